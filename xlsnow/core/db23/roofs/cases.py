"""A load case: its name, its μ along the roof, and how far the standard vouches for it."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import Literal

from xlsnow.core.db23.borrowed import FIGURES_LOST
from xlsnow.core.db23.roofs.profile import Profile
from xlsnow.core.result import Clause
from xlsnow.core.text import Text

Member = Literal["purlin", "main", "frame"]

MEMBERS: dict[Member, Text] = {
    "purlin": Text("檩条", "purlins"),
    "main": Text("主体", "the main structure"),
    "frame": Text("框架", "frames"),
}
MEMBER_CLAUSE = Clause("7.2")

_OF_ONE_ROOF = {
    "uniform": "均匀分布",
    "uniform_slope": "均匀分布（按坡度）",
    "uneven1": "不均匀分布1",
    "uneven1_mirror": "不均匀分布1（镜像）",
    "uneven2": "不均匀分布2",
    "uneven2_mirror": "不均匀分布2（镜像）",
    "drift": "堆积",
    "long": "大跨",
    "long_slope": "大跨（按坡度）",
}
# Every case's Chinese name, in the order of listing.
CASE_TITLES = {
    **_OF_ONE_ROOF,
    "drift1": "堆积1",
    "drift2": "堆积2",
    **{
        f"upper_{name}": f"高跨{title}"
        for name, title in _OF_ONE_ROOF.items()
        if name not in ("uniform", "drift")
    },
    "half_left": "左半跨",
    "half_right": "右半跨",
    "half_left_slope": "左半跨（按坡度）",
    "half_right_slope": "右半跨（按坡度）",
}


class Caveat(Enum):
    """What a case rests on besides the standard's text: a mark for its source, and a note."""

    SHAPE = (Text("形状取自 GB 50009", "shape from GB 50009"), FIGURES_LOST)
    NUMBERS = (Text("形状和部分数值取自 GB 50009", "shape and some numbers from GB 50009"), FIGURES_LOST)
    LOCAL_SLOPE = (
        Text("按各点坡度取第 1 项，为 xlsnow 的理解", "item 1 at the local slope, as xlsnow reads it"),
        Text(
            "第 3 项的 μr 有两种读法：l/(8f)，或按各点坡度查第 1 项；"
            "两者都列为工况，后者以每 1° 一段的折线表示",
            "item 3's μr has two readings, l/(8f) and item 1 at the local slope; both are cases, the latter "
            "drawn as a chord for each degree",
        ),
    )
    DOME_PLAN = (
        Text("平面分布为 xlsnow 的理解", "the plan is as xlsnow reads it"),
        Text(
            "球形屋面的附图缺失，按残存的标注理解为：le 以内，背风侧 120° 扇形取 μr,m，"
            "对侧 45° 扇形取 0.5μr,m，"
            "其余为 0；x 和檩条的位置沿穿过两个扇形的直径。风向任意，故 le 以内各点的包络不小于 μr,m",
            "the dome's figure is lost. From its labels we read, within le, μr,m over a 120° sector, 0.5μr,m "
            "over the opposite 45° sector and 0 elsewhere; x, and the purlins' places, run through both. "
            "The wind may come from any side, so the envelope is at least μr,m everywhere within le",
        ),
    )

    def __init__(self, mark: Text, note: Text) -> None:
        self.mark, self.note = mark, note


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    profile: Profile
    clause: Clause
    caveats: tuple[Caveat, ...] = ()

    @property
    def title(self) -> Text:
        return Text(CASE_TITLES[self.name], self.name)

    @property
    def is_uniform(self) -> bool:
        return "uniform" in self.name

    @property
    def is_half(self) -> bool:
        return self.name.startswith("half")

    @property
    def source(self) -> str:
        """For a table, so in Chinese."""
        marks = dict.fromkeys(caveat.mark.zh for caveat in self.caveats if not self._is_implied(caveat))
        return "；".join([Clause(self.clause.place, "").render("zh"), *marks])

    @property
    def notes(self) -> tuple[Text, ...]:
        return tuple(caveat.note for caveat in self.caveats)

    def applies_to(self, member: Member) -> bool:
        return {"purlin": not self.is_half, "main": True, "frame": self.is_uniform}[member]

    def and_mirrored(self) -> tuple["Case", "Case"]:
        return self, replace(self, name=f"{self.name}_mirror", profile=self.profile.mirrored())

    def _is_implied(self, caveat: Caveat) -> bool:
        return caveat is Caveat.SHAPE and Caveat.NUMBERS in self.caveats
