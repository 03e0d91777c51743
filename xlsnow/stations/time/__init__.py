"""From stamps to days, months or winters."""
