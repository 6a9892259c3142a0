"""A farmer's land, drawn to scale in patterns that survive a black-and-white copy."""

import math
from dataclasses import dataclass

from acp_engine.model.plan import Plan
from acp_engine.model.scheme import ALL_YEAR
from acp_engine.model.stays import WHOLE_YEAR, has_own_days
from acp_engine.notation.dates import DAYS_IN, FIRST_DAYS, MONTHS, YEAR
from acp_engine.notation.names import fold
from acp_engine.report.allocation import AllocationEntry, Band, allocation_of
from acp_engine.report.land_calendar import patches_of
from acp_engine.writing.handout.farmer_words import FarmerWords
from acp_engine.writing.handout.paper import INK, LINE, Paper
from acp_engine.writing.handout.room import Room

# Each pattern is some runs of lines: their slope, the gap between them, and whether they are dots.
_PATTERNS: tuple[tuple[tuple[float, float, bool], ...], ...] = (
    ((1, 3.0, False),),
    ((0, 2.2, True),),
    ((0, 1.8, False),),
    ((1, 4.0, False), (-1, 4.0, False)),
    ((math.inf, 1.8, False),),
    ((-1, 1.6, False),),
    ((0, 3.0, False), (math.inf, 3.0, False)),
    ((0, 1.2, True),),
    ((-1, 5.5, False),),
    ((1, 1.8, False), (-1, 1.8, False)),
)
_REST = "Leave to rest"
_SWATCH = 8


@dataclass(frozen=True)
class _Piece:
    """A planting, or land that rests, as one farmer has it."""

    name: str
    area: float
    # None for land that rests, which is left white.
    pattern: int | None
    dates: str = ""


class LandDrawing:
    """Draws a bar for each season of each plot type, or a calendar for land by date."""

    def __init__(self, paper: Paper, plan: Plan, room: Room) -> None:
        self._paper, self._room, self._words = paper, room, FarmerWords(plan)
        self._scheme = plan.scheme
        self._allocation, self._say = allocation_of(plan), self._words.say
        # Neighbours compare their pages, so a crop keeps its pattern if there are enough for all.
        names = dict.fromkeys(fold(crop.name) for crop in plan.scheme.crops)
        if len(names) > len(_PATTERNS):
            names = dict.fromkeys(fold(e.planting.crop.name) for e in self._allocation.entries)
        self._patterns = {name: at % len(_PATTERNS) for at, name in enumerate(names)}
        self._named = {entry.row for entry in room.split(self._allocation)[0]}
        self._line = 0.46 * room.size

    def draw(self) -> None:
        allocation, parts = self._allocation, self._words.parts
        bands = [band for band in allocation.bands if band.area]
        widest = max([allocation.idle, *(band.area for band in bands)]) / parts or 1.0
        for band in bands:
            if len(bands) > 1 or allocation.idle:
                self._title(
                    f"{self._say(band.plot_type)}: {self._words.land(band.area / parts)}", 1.1
                )
            if band.is_by_date:
                self._calendar(band)
            else:
                self._seasons(band, widest)
        if allocation.idle:
            self._title(self._say(ALL_YEAR))
            self._bar([_Piece(self._say(_REST), allocation.idle / parts, None)], widest, "")
        if len(self._named) < len(allocation.entries):
            self._paper.paragraph(self._say("The officer has the rest."), self._room.size)

    def _piece(self, entry: AllocationEntry) -> _Piece:
        name, area = entry.planting.crop.name, self._words.areas.shown[entry.row]
        shown = self._say(name) if entry.row in self._named else ""
        return _Piece(shown, area, self._patterns[fold(name)], self._dates(entry))

    def _seasons(self, band: Band, widest: float) -> None:
        standing = [e for each in band.seasons if each.is_throughout for e in each.entries]
        for season in (each for each in band.seasons if not each.is_throughout):
            pieces = [self._piece(entry) for entry in (*standing, *season.entries)]
            if season.idle:
                left = band.area / self._words.parts - math.fsum(each.area for each in pieces)
                pieces.append(_Piece(self._say(_REST), max(0.0, left), None))
            dates = {self._dates(entry) for entry in season.entries}
            shared = dates.pop() if len(dates) == 1 else ""
            self._title(self._say(season.name), aside=shared)
            self._bar(pieces, widest, shared)

    def _title(self, text: str, scale: float = 1.0, aside: str = "") -> None:
        paper, size = self._paper, scale * self._room.size
        top = paper.room_for(2 * self._line + self._room.picture) + (scale - 1) * 10
        y, half = top + (self._line - LINE) / 2, paper.epw * 0.4
        paper.write_in(paper.l_margin, y, half if aside else paper.epw, text, size, bold=True)
        paper.write_in(paper.l_margin + half, y, paper.epw - half, aside, 0.9 * size, side="R")
        paper.set_y(top + self._line + 0.4)

    def _dates(self, entry: AllocationEntry) -> str:
        if entry.stay is None or entry.stay == WHOLE_YEAR:
            return ""
        first, last = map(self._say.time, entry.stay.dates)
        if not has_own_days(self._scheme, entry.row):
            # A season says when the land is taken. It does not say on which day to sow or reap.
            return f"{first} – {last}"
        return f"{self._say('Plant')}: {first}  ·  {self._say('Harvest')}: {last}"

    def _bar(self, pieces: list[_Piece], widest: float, shared: str) -> None:
        paper, height, unnamed = self._paper, self._room.picture, []
        x, y = paper.l_margin, paper.room_for(height)
        for piece in pieces:
            width = paper.epw * piece.area / widest
            is_named = self._block(piece, x, y, width, height)
            if piece.name and (not is_named or piece.dates not in ("", shared)):
                unnamed.append(piece)
            x += width
        paper.set_y(y + height + 1.2)
        self._key(unnamed, shared)

    def _calendar(self, band: Band) -> None:
        paper, entries = self._paper, band.seasons[0].entries
        pieces, height = {e.row: self._piece(e) for e in entries}, 3.2 * self._room.picture
        top = paper.room_for(height + LINE) + LINE
        for month, first, days in zip(MONTHS, FIRST_DAYS, DAYS_IN, strict=True):
            x, width = paper.l_margin + paper.epw * first / YEAR, paper.epw * days / YEAR
            paper.write_in(x, top - LINE, width - 0.5, self._say(month), 7.5, side="C")
            paper.block(x, top - 1, 0.2, 1, INK)
        self._block(_Piece("", 0, None), paper.l_margin, top, paper.epw, height)
        for patch in patches_of([(e.row, e.stay, e.area) for e in entries if e.stay], band.area):
            x, width = (
                paper.l_margin + paper.epw * patch.first / YEAR,
                paper.epw * patch.days / YEAR,
            )
            y, tall = top + height * patch.top / band.area, height * patch.area / band.area
            self._block(pieces[patch.row], x, y, width, tall)
        paper.set_y(top + height + 1.2)
        self._key([each for each in pieces.values() if each.name], "")

    def _block(self, piece: _Piece, x: float, y: float, width: float, height: float) -> bool:
        """Draws a piece of land, and says whether its name and area fit on it."""
        paper, size = self._paper, self._room.size
        paper.patterned(
            x, y, width, height, () if piece.pattern is None else _PATTERNS[piece.pattern]
        )
        area = self._words.land(piece.area)
        for lines, scale in (
            ([piece.name, area], 1.0),
            ([f"{piece.name} {area}"], 0.9),
            ([piece.name, area], 0.8),
        ):
            paper.use(scale * size, bold=True)
            wide, line = max(map(paper.width_of, lines)) + 2, scale * self._line
            if piece.name and wide <= width - 2 and line * len(lines) <= height - 1.5:
                left, top = x + (width - wide) / 2, y + (height - line * len(lines)) / 2
                paper.block(left, top, wide, line * len(lines), "#FFFFFF")
                for at, text in enumerate(lines):
                    middle = top + at * line + (line - LINE) / 2
                    paper.write_in(left, middle, wide, text, scale * size, bold=True, side="C")
                return True
        return False

    def _key(self, pieces: list[_Piece], shared: str) -> None:
        """Names the pieces that are too small to carry their names, or have their own dates."""
        paper, size, line = self._paper, 0.9 * self._room.size, self._line + 0.8
        x, y = paper.l_margin + paper.epw, paper.y - line
        for piece in pieces:
            dates = "" if piece.dates == shared else piece.dates
            text = "  ·  ".join(
                filter(None, [f"{piece.name} {self._words.land(piece.area)}", dates])
            )
            paper.use(size)
            width = min(paper.epw, paper.width_of(text) + _SWATCH + 6)
            if x + width > paper.l_margin + paper.epw + 0.01:
                paper.set_y(y + line)
                x, y = paper.l_margin, paper.room_for(line)
            pattern = () if piece.pattern is None else _PATTERNS[piece.pattern]
            paper.patterned(x, y, _SWATCH, line - 0.8, pattern)
            paper.write_in(
                x + _SWATCH + 1.5, y + (self._line - LINE) / 2, width - _SWATCH - 2, text, size
            )
            x += width
        paper.set_y(y + line + 0.6)
