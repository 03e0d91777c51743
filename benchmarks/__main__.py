"""python tasks.py benchmark [NAME]…; on Linux, with nothing else running."""

import compileall
import sys
import tempfile
from importlib import import_module
from pathlib import Path

compileall.compile_dir(Path(__file__).parents[1] / "xlsnow", quiet=1)  # as installing does
for name in sys.argv[1:] or ("com", "workbook", "building", "report", "records", "research"):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        import_module(f"benchmarks.{name}").run(Path(scratch))
