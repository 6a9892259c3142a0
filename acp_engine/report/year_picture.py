"""The picture of the year as boxes, for the window and the PDF to draw alike.

A band's height follows its plot type's area, and a block's width its share of that plot type.
Land that is planned by date is a calendar: there a block's height is its share, and a planting
that is too small to carry its name is drawn again in a lane beneath.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache, cached_property

from acp_engine.model.scheme import ALL_YEAR
from acp_engine.notation.dates import DAYS_IN, FIRST_DAYS, MONTHS, YEAR, spans_of
from acp_engine.notation.number_format import figure
from acp_engine.report.allocation import Allocation, AllocationEntry, Band, Season
from acp_engine.report.land_calendar import Patch, patches_of
from acp_engine.report.palette import Palette

IDLE = "Idle"
# In lines: the least that a calendar's land takes, and one lane of small plantings beneath it.
_CALENDAR, _LANE = 4, 1.15


class BoxKind(Enum):
    """What a box of the picture is."""

    HEADING = auto()
    CAPTION = auto()
    BLOCK = auto()
    IDLE = auto()


@dataclass(frozen=True)
class Box:
    """A rectangle to draw, with its lines of text."""

    kind: BoxKind
    x: float
    y: float
    width: float
    height: float
    lines: tuple[str, ...] = ()
    colour: str = ""
    # What the box stands for, in full.
    meaning: str = ""


class Picture:
    """Lays an allocation out as boxes.

    `measure` gives the width of a text and `line` the height of one, in the drawing's units.
    """

    def __init__(
        self, allocation: Allocation, palette: Palette, measure: Callable[[str], float], line: float
    ) -> None:
        self._allocation, self._palette = allocation, palette
        self._measure, self._line = cache(measure), line
        self._area = cache(self._area_text)
        self._bands = [band for band in allocation.bands if band.area > 0]
        self._patches = {
            band.plot_type: patches_of(
                [(e.row, e.stay, e.area) for e in band.seasons[0].entries if e.stay], band.area
            )
            for band in self._bands
            if band.is_by_date
        }
        if allocation.idle:
            all_year = Season(ALL_YEAR, (), allocation.idle)
            self._bands.append(Band("Unused land", allocation.idle, (all_year,)))

    @property
    def least_height(self) -> float:
        lanes = sum(min(2, count) for count in self._likely_lanes)
        return self._line * (
            2.6 * len(self._bands) + 3 + _CALENDAR * len(self._patches) + _LANE * lanes
        )

    @property
    def best_height(self) -> float:
        """The height that has room to name every crop of a calendar."""
        lanes = sum(max(0, count - 2) for count in self._likely_lanes)
        return self.least_height + self._line * (_LANE * lanes + 3 * len(self._patches))

    def boxes(self, width: float, height: float) -> list[Box]:
        line = self._line
        names = [self._measure(band.plot_type) for band in self._bands]
        margin = min(0.2 * width, max([self._measure(self._area(1000)), *names]) * 1.15 + line)
        # A calendar needs room whatever its area, so it takes what the seasons do not need.
        for_seasons = line * (2.6 * len(self._bands) + 3)
        for_calendars = max(0.0, height - for_seasons) if self._patches else 0.0
        needs = [_CALENDAR + _LANE * count for count in self._likely_lanes]
        extras = {
            name: min(for_calendars * need / sum(needs), line * (need + 3))
            for name, need in zip(self._patches, needs, strict=True)
        }
        spare = height - line * 2.6 * len(self._bands) - sum(extras.values())
        total = sum(band.area for band in self._bands)
        boxes, top = [], 0.0
        for band in self._bands:
            body = max(0.25 * line, (spare + 0.9 * line) * band.area / total)
            boxes.append(Box(BoxKind.HEADING, 0, top, margin - 0.4 * line, line, (band.plot_type,)))
            boxes.append(
                Box(BoxKind.CAPTION, 0, top + line, margin, line, (self._area(band.area),))
            )
            seasons = _in_turn(band)
            pitch = (width - margin + 0.6 * line) / len(seasons)
            if band.is_by_date:
                body += extras[band.plot_type]
                room = Box(BoxKind.IDLE, margin, top + 1.15 * line, width - margin, body)
                boxes += self._calendar(band, room)
            for index, season in enumerate(() if band.is_by_date else seasons):
                column = Box(
                    BoxKind.BLOCK,
                    margin + index * pitch,
                    top + 1.15 * line,
                    pitch - 0.6 * line,
                    body,
                )
                blocks = self._blocks(band, season, column)
                boxes += [
                    *blocks,
                    *self._title(
                        season.name,
                        self._nameless(season, blocks),
                        replace(column, y=top, height=line),
                    ),
                ]
            top += max(2.4 * line, body + 1.7 * line)
        return boxes

    def _blocks(self, band: Band, season: Season, column: Box) -> list[Box]:
        shares = [(entry.planting.crop.name, entry.area, BoxKind.BLOCK) for entry in season.entries]
        shares += [(IDLE, season.idle, BoxKind.IDLE)] if season.idle else []
        blocks, left = [], column.x
        for name, area, kind in shares:
            width = column.width * area / band.area
            one_line = (f"{name} · {self._area(area)}",)
            lines = self._fitting(name, area, width, column.height)
            colour = self._palette[name] if kind is BoxKind.BLOCK else ""
            blocks.append(
                Box(kind, left, column.y, width, column.height, lines, colour, one_line[0])
            )
            left += width
        return blocks

    @cached_property
    def _likely_lanes(self) -> list[int]:
        """How many lanes each calendar would need at a usual size."""
        land = Box(BoxKind.IDLE, 0, 0, 42 * self._line, 9 * self._line)
        bands = (band for band in self._bands if band.is_by_date)
        return [len(self._lanes(self._plantings(band, land)[1], land)) for band in bands]

    def _calendar(self, band: Band, room: Box) -> list[Box]:
        """Draws land by date: months across, and each crop a block from planting to harvest."""
        line, pitch = self._line, _LANE * self._line
        most = max(0, int((room.height - _CALENDAR * line) / pitch))
        count = 0
        # Lanes take their room from the land, where more crops may then be too small.
        while True:
            for_lanes = pitch * count + 0.3 * line if count else 0.0
            land = replace(room, height=room.height - for_lanes)
            blocks, small = self._plantings(band, land)
            if len(lanes := self._lanes(small, land)) <= count or count == most:
                break
            count = min(most, len(lanes))
        boxes = []
        for month, first, days in zip(MONTHS, FIRST_DAYS, DAYS_IN, strict=True):
            x, width = _across(land, first, days)
            idle = replace(land, x=x, width=width, meaning=f"{IDLE} · {month}")
            title = replace(
                idle, kind=BoxKind.CAPTION, y=land.y - 1.15 * line, height=line, meaning=""
            )
            inset = max(0.0, (title.width - self._measure(month[:3])) / 2)
            boxes += [
                idle,
                replace(title, x=title.x + inset, width=title.width - inset, lines=(month[:3],)),
            ]
        boxes += blocks
        top, margin = land.y + land.height + 0.45 * line, land.x - 0.3 * line
        for at, lane in enumerate(lanes[:count]):
            boxes += [
                replace(box, y=top + at * pitch) for boxes_of_one in lane for box in boxes_of_one
            ]
        if lanes and count:
            boxes.append(Box(BoxKind.CAPTION, 0, top, margin, line, ("Enlarged",)))
        if unnamed := sum(map(len, lanes[count:])):
            y = room.y + room.height - line if count != 1 else top - 1.15 * line
            boxes.append(Box(BoxKind.CAPTION, 0, y, margin, line, (f"+{unnamed} more",)))
        side, y = 0.6 * line, land.y + 1.15 * line
        boxes.append(Box(BoxKind.IDLE, 0, y + 0.2 * line, side, side, meaning=IDLE))
        return [*boxes, Box(BoxKind.CAPTION, 0.8 * line, y, margin - 0.8 * line, line, (IDLE,))]

    def _plantings(self, band: Band, land: Box) -> tuple[list[Box], list[AllocationEntry]]:
        """The blocks on the land, and the crops of which no block carries the name."""
        entries = {entry.row: entry for entry in band.seasons[0].entries}
        blocks, named, scale = [], set[int](), land.height / band.area
        for patch in sorted(self._patches[band.plot_type], key=_largest_first):
            entry = entries[patch.row]
            name, (x, width) = entry.planting.crop.name, _across(land, patch.first, patch.days)
            y, height = land.y + scale * patch.top, scale * patch.area
            lines = self._fitting(name, entry.area, width, height)
            # A second piece with the area on it would read as a second planting.
            lines = (name,) if lines and patch.row in named else lines
            blocks.append(Box(BoxKind.BLOCK, x, y, width, height, lines, *self._looks[patch.row]))
            named |= {patch.row} if lines else set()
        return blocks, [entry for row, entry in entries.items() if row not in named]

    @cached_property
    def _looks(self) -> dict[int, tuple[str, str]]:
        """The colour and the meaning of each crop row's blocks in a calendar."""
        named = ((each, each.planting.crop.name) for each in self._allocation.entries)
        return {
            entry.row: (self._palette[name], f"{name} · {self._area(entry.area)} · {entry.stay}")
            for entry, name in named
        }

    def _lanes(self, entries: list[AllocationEntry], land: Box) -> list[list[list[Box]]]:
        """The boxes of each crop in each lane. Crops that do not meet share a lane."""
        lanes: list[list[list[Box]]] = []
        for entry in entries:
            own = self._bar(entry, land)
            free = (
                lane
                for lane in lanes
                if not any(_meet(a, b) for other in lane for a in other for b in own)
            )
            if lane := next(free, None):
                lane.append(own)
            else:
                lanes.append([own])
        return lanes

    def _bar(self, entry: AllocationEntry, lane: Box) -> list[Box]:
        """One crop's bar in a lane, with its name on it or else beside it."""
        assert entry.stay is not None
        spans = sorted(spans_of(entry.stay.first, entry.stay.days), key=lambda span: -span[1])
        bar, *rest = (
            Box(BoxKind.BLOCK, x, 0, width, self._line, (), *self._looks[entry.row])
            for x, width in (_across(lane, *span) for span in spans)
        )
        name, gap = entry.planting.crop.name, 0.2 * self._line
        if lines := self._fitting(name, entry.area, bar.width, bar.height):
            return [replace(bar, lines=lines), *rest]
        before, after = bar.x - lane.x, lane.x + lane.width - bar.x - bar.width
        width = min(self._measure(name) + 2 * gap, max(before, after) - gap)
        if width < bar.width:
            return [replace(bar, lines=(name,)), *rest]
        x = bar.x + bar.width + gap if width + gap <= after + 1e-9 else bar.x - width
        return [bar, *rest, Box(BoxKind.CAPTION, x, 0, width, bar.height, (name,), "", bar.meaning)]

    def _fitting(self, name: str, area: float, width: float, height: float) -> tuple[str, ...]:
        """The most of a name and an area that fits in a block."""
        for lines in ((name, self._area(area)), (f"{name} · {self._area(area)}",), (name,)):
            is_narrow = max(map(self._measure, lines)) + 0.4 * self._line <= width
            if is_narrow and len(lines) * self._line <= height:
                return lines
        return ()

    def _nameless(self, season: Season, blocks: list[Box]) -> list[tuple[str, Box]]:
        names = [entry.planting.crop.name for entry in season.entries] + [IDLE]
        return [
            (name, block) for name, block in zip(names, blocks, strict=False) if not block.lines
        ]

    def _title(self, title: str, nameless: list[tuple[str, Box]], row: Box) -> list[Box]:
        """The season's name, then a key to the blocks that are too small to carry theirs."""
        line = self._line
        used = min(row.width, 1.15 * self._measure(title) + 0.8 * line)
        boxes = [Box(BoxKind.HEADING, row.x, row.y, used, line, (title,))]
        for index, (name, block) in enumerate(nameless):
            rest = f"+{len(nameless) - index} more"
            width = self._measure(name) + 1.3 * line
            reserve = self._measure(rest) if index + 1 < len(nameless) else 0
            left = row.x + used
            if used + width + reserve > row.width:
                if used + self._measure(rest) <= row.width:
                    boxes.append(Box(BoxKind.CAPTION, left, row.y, row.width - used, line, (rest,)))
                break
            side = 0.6 * line
            boxes.append(replace(block, x=left, y=row.y + 0.2 * line, width=side, height=side))
            text = Box(BoxKind.CAPTION, left + 0.8 * line, row.y, width - 0.8 * line, line, (name,))
            boxes.append(replace(text, meaning=block.meaning))
            used += width
        return boxes

    def _area_text(self, area: float) -> str:
        return f"{figure(area, self._allocation.decimals)} {self._allocation.scheme.area.plural}"


def _in_turn(band: Band) -> list[Season]:
    """A plot type's seasons, with the crops that stand all year drawn first in each."""
    standing = [entry for each in band.seasons if each.is_throughout for entry in each.entries]
    seasons = (each for each in band.seasons if not each.is_throughout)
    return [replace(each, entries=(*standing, *each.entries)) for each in seasons]


def _across(year: Box, first: int, days: int) -> tuple[float, float]:
    """Where some days start, and their width."""
    return year.x + year.width * first / YEAR, year.width * days / YEAR


def _meet(one: Box, other: Box) -> bool:
    return one.x < other.x + other.width - 1e-6 and other.x < one.x + one.width - 1e-6


def _largest_first(patch: Patch) -> float:
    return -patch.days * patch.area
