"""Numbers of table 2 that stand in its figures, which our copy of the standard lacks.

They are those of GB 50009-2012 table 7.2.1, from which table 2 derives. DB23 changed other items of that
table, so these may differ too: whoever has the printed standard should check this file against it.
"""

from collections.abc import Sequence

from xlsnow.core.text import Text

# Item 3, uniform case: μr = l/(8f), within these bounds.
ARCH_SPAN_DIVISOR = 8
ARCH_MU_BOUNDS = (0.4, 1.0)

# The uniform case of items 4 to 7, and the lower roof of item 8.
PLAIN = 1.0

# Items 4 and 5, uneven case; and the steepest slope that they cover.
ON_SKYLIGHT = 0.8
BESIDE_SKYLIGHT = 1.1
BEHIND_BAFFLE = 1.4
STEEPEST_SKYLIGHT_ROOF = 25

# Items 6 and 7: the valley in case 1 and in case 2, and the upper half of a tooth in case 1.
VALLEY = 1.4
VALLEY_PEAK = 2.0
TOOTH_TOP = 0.6

# Item 8, case 2.
BELOW_STEP = 2.0

FIGURES_LOST = Text(
    "所据标准文本缺附图，积雪分布的形状和部分系数取自 GB 50009-2012 表 7.2.1，请与正式文本核对",
    "our copy of the standard lacks its figures, so the shapes of the cases and some coefficients are those "
    "of GB 50009-2012 table 7.2.1; check them against the printed standard",
)


class _Checked(Text):
    __slots__ = ()


def checked_by(name: str) -> Text:
    return _Checked(
        "积雪分布的形状和部分系数取自 GB 50009-2012 表 7.2.1，已由 {who} 与本标准正式文本的附图核对",
        "the shapes of the cases and some coefficients are those of GB 50009-2012 table 7.2.1; {who} has "
        "checked them against the figures of the printed standard",
        who=name,
    )


def as_checked(notes: Sequence[Text]) -> Sequence[Text]:
    """With a note of `checked_by` in the place of `FIGURES_LOST`, and nowhere else."""
    if not (checked := next((note for note in notes if isinstance(note, _Checked)), None)):
        return notes
    return [checked if note == FIGURES_LOST else note for note in notes if not isinstance(note, _Checked)]
