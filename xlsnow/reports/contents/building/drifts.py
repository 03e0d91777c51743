"""A building's accumulations: their tables, and the working of each."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from xlsnow.core.db23.buildings.accumulations import DRIFT_CASES, KIND_TITLES, Accumulation
from xlsnow.core.db23.buildings.model import Building
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.figures import fixed
from xlsnow.core.result import line
from xlsnow.reports.book import Block, Heading, Paragraph, Schedule
from xlsnow.reports.contents.common import Workings, heading
from xlsnow.reports.drawings.plan import tag
from xlsnow.reports.wording import joined, words

_Group = dict[int, Accumulation]  # by their numbers

_LOAD_COLUMNS = ("μ", "宽度(m)", "峰值(kN/m²)", "末端(kN/m²)", "堆积2(kN/m²)")
_CUT_COLUMN = "截断处(m)"
_NONE = "—"


class Drifts:
    """Those on one roof that have the same working are taken together."""

    def __init__(self, building: Building) -> None:
        self._building = building
        groups: dict[object, _Group] = {}
        for number, each in enumerate(building.accumulations, start=1):
            key = (each.roof, each.kind, each.base, each.reach, self._others(each), *map(line, each.steps))
            groups.setdefault(key, {})[number] = each
        self._groups = [(group, next(iter(group.values()))) for group in groups.values()]
        self._columns = (*_LOAD_COLUMNS, *[_CUT_COLUMN] * any(each.is_cut for each in building.accumulations))

    def table(self) -> Schedule:
        rows = [
            (
                each.roof.name,
                KIND_TITLES[each.kind].zh,
                "\n".join(map(tag, group)),
                "\n".join(str(one.edge) for one in group.values()),
                *self._loads(each),
            )
            for group, each in self._groups
        ]
        columns = ("所在屋面", "类别", "编号", "起始线(m)", *self._columns)
        return Schedule(list(map(heading, columns)), rows, "积雪堆积一览", merged=2)

    def summary(self) -> Schedule:
        rows = [
            (_tags(group), each.roof.name, KIND_TITLES[each.kind].zh, *self._loads(each)[:4])
            for group, each in self._groups
        ]
        return Schedule(("堆积", "所在屋面", "类别", *_LOAD_COLUMNS[:4]), rows)

    def for_the_plan(self) -> list[Sequence[str]]:
        rows = (
            (tag(number), each.roof.name, KIND_TITLES[each.kind].zh, *self._loads(each))
            for number, each in enumerate(self._building.accumulations, start=1)
        )
        return [("编号", "所在屋面", "类别", *self._columns), *rows]

    def workings(self, workings: Workings) -> Iterator[Block]:
        for group, each in self._groups:
            yield Heading(f"{_tags(group)}　{each.roof.name}上的{KIND_TITLES[each.kind].zh}堆积", 2)
            alike = (dict(run) for _, run in groupby(group.items(), key=lambda item: item[1].cause))
            causes = (words("{a}：{b}", a=_tags(run), b=run[min(run)].cause) for run in alike)
            yield Paragraph(words("{causes}。", causes=joined("；", causes)))
            titles = {each.mu.symbol: "堆积处的分布系数", each.length.symbol: "堆积宽度"}
            yield from (workings.step(titles.get(step.symbol, ""), step) for step in each.steps)
            yield workings.step("峰值", self._building.peak(each))
            yield self._shape(each)

    def _loads(self, each: Accumulation) -> list[str]:
        cs = self._building.cs(each.roof)
        loads = (_NONE if mu is None else fixed(mu * cs, 3) for mu in (each.mu.value, each.base, each.level))
        cut = fixed(each.reach, 2) if each.is_cut else _NONE
        return [fixed(each.mu.value, 3), fixed(each.length.value, 2), *loads, cut][: len(self._columns)]

    def _shape(self, each: Accumulation) -> Paragraph:
        cs, others = self._building.cs(each.roof), self._others(each)
        told = "工况“{first}”：自起始线的 {peak} kN/m² 起，在 {a} m 内线性变至 {base}×{cs} = {end} kN/m²。"
        told += "工况“{second}”：在 {a} m 内均为 {level}×{cs} = {even} kN/m²。" * (each.level is not None)
        told += "堆积在距起始线 {reach} m 处被截断，该处“{first}”为 {far} kN/m²。" * each.is_cut
        told += "伸到{others}上的部分，μ 不变，改乘该屋面的 cs。" * bool(others)
        first, second = (CASE_TITLES[case] for case in DRIFT_CASES)
        mus = {"peak": each.mu.value, "end": each.base, "even": each.level or 0, "far": each.far_mu}
        values = {"a": each.length.value, "base": each.base, "level": each.level, "reach": each.reach}
        values |= {name: mu * cs for name, mu in mus.items()}
        return Paragraph(words(told, first=first, second=second, cs=cs, others=others, **values))

    def _others(self, each: Accumulation) -> str:
        """The parts with another pressure that it runs on to."""
        building = self._building
        under = {tile.roof for box in each.boxes for tile in building.plan.index.overlapping(box)}
        others = (roof for roof in under if building.cs(roof) != building.cs(each.roof))
        return "、".join(f"“{roof.name}”" for roof in sorted(others, key=lambda roof: roof.row))


def _tags(group: _Group) -> str:
    runs = ([tag(n) for _, n in run] for _, run in groupby(enumerate(group), key=lambda at: at[1] - at[0]))
    return "、".join(f"{run[0]}～{run[-1]}" if run[2:] else "、".join(run) for run in runs)
