"""Roofs seen from above: which is on top where, where they meet, and how far one can go across them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from xlsnow.core.db23.buildings.geometry import AXES, HAIR, Box, Edge, Index, shared, snapped
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.roofs.drifted import counts

_LOW = 1


@dataclass(frozen=True, eq=False, slots=True)
class Tile:
    """A rectangle of a roof that no other covers. A piece of one of a plan's tiles has that as `whole`."""

    box: Box
    roof: Placed
    whole: "Tile | None" = None


class Stretch(NamedTuple):
    """Seen from `roof`, looking at the roof `beyond`, if any. A joint is two stretches, one from each side.

    `least` and `greatest` are the heights of `roof` over `beyond`, along it.
    """

    edge: Edge
    roof: Placed
    beyond: Placed | None
    least: float = 0
    greatest: float = 0

    @property
    def steps_down(self) -> bool:
        return counts(self.greatest)

    @property
    def steps_up(self) -> bool:
        return counts(-self.least)

    @property
    def is_level(self) -> bool:
        return self.beyond is not None and not (self.steps_down or self.steps_up)

    @property
    def is_low(self) -> bool:
        return self.beyond is not None and max(self.greatest, -self.least) < _LOW

    @property
    def box(self) -> Box:
        return self.edge.swept(-HAIR)


class Reach(NamedTuple):
    distance: float
    is_all_flat: bool


class _Contact(NamedTuple):
    start: float
    end: float
    before: Tile | None
    after: Tile | None


class _Exit(NamedTuple):
    """Part of a tile's side, and what lies past it."""

    start: float
    end: float
    tile: Tile | None
    lets_drifts_pass: bool


class _Run(NamedTuple):
    """All lines from `start` to `end` meet a free edge at `stop`."""

    start: float
    end: float
    stop: float
    is_all_flat: bool = True


@dataclass(eq=False)
class Plan:
    tiles: tuple[Tile, ...]
    stretches: list[Stretch] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.index = Index(self.tiles)
        self._exits: dict[tuple[Tile, int, int], list[_Exit]] = defaultdict(list)
        self._runs: dict[tuple[int, int], dict[Tile, list[_Run]]] = {}
        for axis in AXES:
            for at, contacts in _contacts(self.tiles, axis):
                for contacts_of_a_pair in _by_pair(contacts):
                    self._add(axis, at, contacts_of_a_pair)

    @classmethod
    def of(cls, covers: Mapping[Placed, Sequence[Placed]]) -> "Plan":
        """From each roof, and those that cover some of it."""
        return cls(
            tuple(
                Tile(box, roof)
                for roof, higher in covers.items()
                for box in roof.box.less([each.box for each in higher])
            )
        )

    def reach(self, edge: Edge) -> Reach:
        """The greatest distance to a free edge, over any steps; and whether every roof on the way is flat."""
        runs = self._runs_to_free_edges(edge.axis, edge.direction)
        met = [run for tile in self._ahead(edge) for run in runs[tile] if shared(run[:2], edge.extent)]
        return Reach(
            snapped(max(abs(run.stop - edge.at) for run in met)), all(run.is_all_flat for run in met)
        )

    def band(self, edge: Edge, length: float) -> tuple[Box, ...]:
        """Where a drift of that length lies: it runs on over low stretches, and is cut off at all others."""
        axis, direction = edge.axis, edge.direction
        end, runs = snapped(edge.at + direction * length), []
        waiting = [(tile, edge.extent) for tile in self._ahead(edge)]
        while waiting:
            tile, extent = waiting.pop()
            far = tile.box.on(axis)[direction > 0]
            for each in self._exits[tile, axis, direction]:
                if not (lines := shared(each[:2], extent)):
                    continue
                if direction * (end - far) <= 0:
                    runs.append(_Run(*lines, end))
                elif each.tile and each.lets_drifts_pass:
                    waiting.append((each.tile, lines))
                else:
                    runs.append(_Run(*lines, far))
        return tuple(
            Box.of(axis, (min(edge.at, run.stop), max(edge.at, run.stop)), run[:2]) for run in _joined(runs)
        )

    def _ahead(self, edge: Edge) -> list[Tile]:
        return self.index.overlapping(edge.swept(HAIR))

    def _add(self, axis: int, at: float, contacts: list[_Contact]) -> None:
        before, after = (tile.roof if tile else None for tile in contacts[0][2:])
        edge = Edge(axis, at, contacts[0].start, contacts[-1].end, 1)
        stretches = [] if before is after else _seen_from_both_sides(edge, before, after)
        self.stretches += stretches
        passes = all(stretch.is_low for stretch in stretches)
        for start, end, first, second in contacts:
            if first:
                self._exits[first, axis, 1].append(_Exit(start, end, second, passes))
            if second:
                self._exits[second, axis, -1].append(_Exit(start, end, first, passes))

    def _runs_to_free_edges(self, axis: int, direction: int) -> dict[Tile, list[_Run]]:
        """Worked back from the far side, so that a row of roofs is crossed once, not from each step."""
        if (axis, direction) not in self._runs:
            runs = self._runs[axis, direction] = {}
            for tile in sorted(self.tiles, key=lambda tile: -direction * tile.box.on(axis)[0]):
                is_flat, far = tile.roof.roof.type == "flat", tile.box.on(axis)[direction > 0]
                runs[tile] = _joined(
                    [
                        _Run(*lines, run.stop, is_flat and run.is_all_flat)
                        for each in self._exits[tile, axis, direction]
                        for run in (runs[each.tile] if each.tile else [_Run(each.start, each.end, far)])
                        if (lines := shared(run[:2], each[:2]))
                    ]
                )
        return self._runs[axis, direction]


def _seen_from_both_sides(edge: Edge, before: Placed | None, after: Placed | None) -> list[Stretch]:
    if not (before and after):
        return [Stretch(seen, roof, None) for seen, roof in ((edge, before), (edge.turned, after)) if roof]
    heights = before.levels_at(edge).extremes_above(after.levels_at(edge.turned), *edge.extent)
    least, greatest = (round(float(height), 9) for height in heights)
    return [
        Stretch(edge, before, after, least, greatest),
        Stretch(edge.turned, after, before, -greatest, -least),
    ]


def _contacts(tiles: Sequence[Tile], axis: int) -> Iterator[tuple[float, list[_Contact]]]:
    """For each line on which tiles end or start, what lies on its two sides, in order along it."""
    lines: dict[float, tuple[list[Tile], list[Tile]]] = defaultdict(lambda: ([], []))
    for tile in tiles:
        start, end = tile.box.on(axis)
        lines[end][0].append(tile)
        lines[start][1].append(tile)
    for at, sides in sorted(lines.items()):
        cuts = sorted({cut for side in sides for tile in side for cut in tile.box.on(1 - axis)})
        before, after = (_occupants(side, 1 - axis, cuts) for side in sides)
        contacts = (_Contact(*each, *pair) for each, *pair in zip(pairwise(cuts), before, after, strict=True))
        yield at, [contact for contact in contacts if contact.before or contact.after]


def _occupants(tiles: list[Tile], axis: int, cuts: list[float]) -> Iterator[Tile | None]:
    starting = {tile.box.on(axis)[0]: tile for tile in tiles}
    current = None
    for cut in cuts[:-1]:
        current = starting.get(cut, current if current and cut < current.box.on(axis)[1] else None)
        yield current


def _by_pair(contacts: list[_Contact]) -> Iterator[list[_Contact]]:
    """Each unbroken run of contacts between the same two roofs."""
    for _, same in groupby(contacts, key=lambda contact: [tile and tile.roof for tile in contact[2:]]):
        run: list[_Contact] = []
        for contact in same:
            if run and run[-1].end != contact.start:
                yield run
                run = []
            run.append(contact)
        yield run


def _joined(runs: list[_Run]) -> list[_Run]:
    joined: list[_Run] = []
    for run in sorted(runs):
        if joined and joined[-1].end == run.start and joined[-1][2:] == run[2:]:
            joined[-1] = joined[-1]._replace(end=run.end)
        else:
            joined.append(run)
    return joined
