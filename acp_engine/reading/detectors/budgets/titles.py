"""What the titles of a budget say: its crop, its area, its season, and whether it is rain-fed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from acp_engine.draft.edits.season_names import season_in_heading
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.budgets.columns import Columns
from acp_engine.reading.detectors.budgets.crop_names import crop_in
from acp_engine.reading.detectors.budgets.form_labels import AREA, area_text
from acp_engine.reading.detectors.budgets.headers import AMOUNT, FIGURES, key_of, roles_in
from acp_engine.reading.detectors.budgets.rows import Kind, Row, is_a_setting
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.tables.header_rows import Texts
from acp_engine.reading.entries import Entry
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import without_unit
from acp_engine.reading.vocabulary.noted_sizes import area_in, plot_in
from acp_engine.reading.vocabulary.senses import NAME
from acp_engine.reading.vocabulary.words import mentions, singular

_PIECES = re.compile(r"[(),:]| [-–] ")
# As "Time to harvest: 9 months" is.
_A_REMARK = re.compile(r": *\d")
# A shorter piece of a title is no season, though S and W are in a column of seasons.
_SHORTEST_SEASON = 4


@dataclass(frozen=True)
class Titles:
    """The words around one budget."""

    sheet: Sheet
    # By row, the texts above its first item.
    rows: Texts
    # The headers of its labels and its amounts, which may be the crop's name.
    headers: tuple[str, ...]
    # The unit and the count of the area that its figures are for.
    area: tuple[str, float] | None
    # A form's label gives the crop's name.
    has_a_name: bool
    # The size of the whole farm, which the figures may or may not be for.
    farm: tuple[str, float] | None = None

    def give_to(self, part: Part, over_all: "Titles", is_alone: bool, remarks: Remarks) -> None:
        """Names and describes a budget. `over_all` are the titles of the sheet's first budget."""
        (line,) = part.lines
        self.describe(line)
        if over_all is not self:
            over_all.above_its_name().describe(line)
        if not line.area and (farm := self.farm or over_all.farm):
            line.area, line.area_count = _plot_on(farm, part, remarks)
        variant = self._variant()
        if self.has_a_name:
            line.heading = Entry(variant, self.sheet, line.row, 0) if variant else line.heading
            return
        names = self._names(is_alone)
        if variant and (is_crop(variant) or not any(map(is_crop, names))):
            names = [without_unit(variant)]
        elif variant:
            names = [f"{names[0]} ({variant})"]
        id_ = f"crop:{slug(part.title)}"
        name = remarks.given(id_) or next(iter(names), "")
        if not names:
            name = remarks.ask_text(id_, "Which crop is this budget for?", part.title)
        row = next(iter(self._named_rows()), line.row)
        at = Entry(name or "Crop", self.sheet, row, min(self.sheet.rows[row]))
        part.fields.append(Field(NAME.name, at, is_an_item=True))
        line.entries[part.fields[-1]] = at

    def describe(self, line: Line) -> None:
        """Gives a line the area, the season and the water that it does not have yet."""
        if self.area and not line.area:
            line.area, line.area_count = self.area
        texts = list(self.rows.values())
        line.is_rain_fed = line.is_rain_fed or any(mentions(text, "rain_fed") for text in texts)
        pieces = [piece for text in texts for piece in _PIECES.split(text)]
        seasons = [season_in_heading(p) for p in pieces if len(p.strip()) >= _SHORTEST_SEASON]
        seasons = [line.season, season_in_heading(self.sheet.variant), *seasons]
        line.season = next(filter(None, seasons), "")

    def above_its_name(self) -> "Titles":
        """The titles above the one that names the crop, which hold for the whole sheet."""
        crops = [row for row, text in self.rows.items() if is_crop(text)]
        is_named_below = self.has_a_name or any(map(is_crop, self.headers))
        end = max(self.rows, default=0)
        if crops:
            end = crops[0]
        elif is_named_below:
            end += 1
        rows = {row: text for row, text in self.rows.items() if row < end}
        area = next(filter(None, map(area_in, rows.values())), None)
        return Titles(self.sheet, rows, (), area, has_a_name=False)

    def _variant(self) -> str:
        """The heading of the set of columns that the budget stands in, unless it is a season."""
        variant = "" if season_in_heading(self.sheet.variant) else self.sheet.variant
        label, colon, rest = variant.partition(":")
        if colon and key_of(label) == NAME.key:
            variant = rest.strip()
        if is_crop(variant) and plot_in(variant):
            return crop_in(variant)
        return variant

    def _named_rows(self) -> Texts:
        """The name in each title: first one that calls itself a budget, and then the nearest."""
        rows = sorted(
            self.rows, key=lambda row: (not mentions(self.rows[row], "title_words"), -row)
        )
        rows = [row for row in rows if not _A_REMARK.search(self.rows[row])] or rows
        names = {row: crop_in(self.rows[row]) for row in rows}
        return {row: name for row, name in names.items() if name}

    def _names(self, is_alone: bool) -> list[str]:
        """What the crop may be called, the likeliest first."""
        in_titles = list(self._named_rows().values())
        if not is_alone:
            # The title of the whole sheet names no crop, though it may call itself a budget.
            nearest = self._named_rows().get(max(self.rows, default=-1), "")
            in_titles.insert(0, nearest)
        names = [crop_in(header) for header in self.headers]
        # A text file's name is no statement about what is in it.
        tab = crop_in(self.sheet.name) if is_alone and not self.sheet.field_counts else ""
        if any(fold(tab) in fold(title) for title in self.rows.values()):
            names.append(tab)
        names += [*in_titles, tab]
        return sorted(dict.fromkeys(filter(None, names)), key=lambda name: not is_crop(name))


def titles_of(sheet: Sheet, rows: Sequence[Row], columns: Columns) -> Titles:
    head = list(takewhile(lambda row: row.kind is not Kind.ITEM, rows))
    titles = {row.at: row.text for row in head if row.kind is Kind.TITLE}
    facts = [fact for row in rows for fact in row.facts]
    headers = [row.text for row in head if row.kind is Kind.HEADER]
    # The likeliest first: a header, a title, a form's label, and then a heading.
    stated = [columns.header(role) for role in FIGURES]
    stated += titles.values()
    sizes = [fact for fact in facts if fact.key == AREA]
    stated += [area_text(fact.label, fact.value) for fact in sizes if not is_a_setting(fact.label)]
    stated += [row.text for row in rows if row.kind in (Kind.HEADING, Kind.HEADER)]
    # The heading over its own set of columns says more than a title that others share.
    area = plot_in(sheet.variant) or next(filter(None, map(area_in, stated)), None)
    names = [text for text in headers if is_crop(text)]
    names += [text for text in (columns.header(AMOUNT), *headers) if not _is_a_header(text)]
    has_a_name = any(fact.key == NAME.key for fact in facts)
    farms = [area_text(fact.label, fact.value) for fact in sizes if is_a_setting(fact.label)]
    return Titles(sheet, titles, tuple(names), area, has_a_name, area_in(" ".join(farms)))


def _plot_on(farm: tuple[str, float], part: Part, remarks: Remarks) -> tuple[str, float]:
    """The area of a budget that gives only its farm's size. Its figures may name their own."""
    unit, count = farm
    if count == 1 or any(
        "per " in each.own_unit and area_in(each.own_unit) for each in part.fields
    ):
        return "", 1.0
    plots = {f"All {count:g} {unit}": farm, f"Each {singular(unit)}": (unit, 1.0)}
    wording = "The budget gives the size of the farm. What area are its figures for?"
    return plots[remarks.ask("plot", wording, plots, part.title)]


def _is_a_header(text: str) -> bool:
    return not text or bool(roles_in({0: text}) or key_of(text)) or mentions(text, "cost_section")
