"""The ribbon's buttons that read and write files: to Excel's dialogs what `cli` is to a terminal."""
