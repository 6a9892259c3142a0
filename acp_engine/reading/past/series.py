"""Sorts a file's dated figures into one series for each crop's yield and price."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache
from statistics import fmean

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.season_names import season_named
from acp_engine.draft.rows import Draft, text_in
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.formats.book import Book, Percent, Sheet
from acp_engine.reading.meaning.senses import PRICE, YIELD
from acp_engine.reading.pairing import paired
from acp_engine.reading.past.layouts import Dated, Labels, dated_on
from acp_engine.reading.past.subjects import OTHER, Subject, figure_in, subject_of
from acp_engine.reading.questions import LEAVE_OUT, MEAN, Remarks, slug
from acp_engine.reading.shape.parts import Entry, is_number
from acp_engine.reading.values.figures import Figures
from acp_engine.reading.words import is_one_of, mentions

# A crop, its season or none, and the key of Yield or Price.
Key = tuple[str, str, str]
_FAILED, _NO_RECORD = "The crop failed", "No record"
_SANE = (1e-9, 1e30)


@dataclass(frozen=True)
class Past:
    """One figure of the file."""

    dated: Dated
    subject: Subject
    season: str = ""

    @property
    def key(self) -> Key:
        return self.subject.crop, self.season, self.subject.figure

    @property
    def year(self) -> int:
        return int(self.dated.year[:4])

    @property
    def entry(self) -> Entry:
        return self.dated.entry


def past_in(sheets: list[Sheet], current: Draft) -> list[Past]:
    crops = tuple(dict.fromkeys(text_in(crop, "name") for crop in current.rows(CROPS)))
    crops, subject, found = tuple(filter(None, crops)), cache(subject_of), []
    for sheet in (each for each in sheets if not each.is_hidden):
        # A text file's name is no statement about what is in it.
        name = "" if sheet.field_counts else sheet.name
        found += [Past(each, subject(each.labels, name, crops)) for each in dated_on(sheet)]
    found = [each for each in found if not isinstance(each.entry.value, Percent)]
    # Beside a column that is surely the price, one such as "usdprice" is not asked about.
    named = {(p.entry.sheet, p.entry.row) for p in found if p.subject.figure not in ("", OTHER)}
    found = [p for p in found if p.subject.figure or (p.entry.sheet, p.entry.row) not in named]
    return found + _yields_from_production(found)


def _yields_from_production(found: list[Past]) -> list[Past]:
    """A crop with no yields gets them from each year's production and area."""
    has_yields = {each.subject.crop for each in found if each.subject.figure == YIELD.key}
    sums: dict[tuple[object, ...], dict[str, Past]] = {}
    for each in (
        p for p in found if p.subject.figure == OTHER and p.subject.crop not in has_yields
    ):
        words = " ".join(each.dated.labels.above[:1])
        kind = (
            "made" if mentions(words, "production") else "area" if mentions(words, "areas") else ""
        )
        sums.setdefault((each.entry.sheet, each.entry.row, each.subject.crop, each.year), {})[
            kind
        ] = each
    yields = []
    for made, area in ((own.get("made"), own.get("area")) for own in sums.values()):
        if made and area and made.entry.figure is not None and area.entry.figure:
            entry = made.entry._replace(value=made.entry.figure / area.entry.figure)
            subject = replace(made.subject, figure=YIELD.key, is_in_crop_table=False)
            yields.append(Past(made.dated._replace(entry=entry), subject))
    return yields


def series_in(
    found: list[Past], book: Book, current: Draft, remarks: Remarks
) -> tuple[dict[Key, dict[int, float]], list[Past]]:
    """Each series by year, under the scheme's own names, and the figures that it is made of."""
    found = _with_figures_named([p for p in found if p.subject.figure != OTHER], remarks)
    found = _one_for_a_year(_of_our_crops(found, current, remarks), remarks)
    texts = [each.entry.value for each in found if isinstance(each.entry.value, str)]
    figures, groups = Figures(book, [], texts, False, remarks), dict[Key, list[Past]]()
    for each in found:
        groups.setdefault(each.key, []).append(each)
    series, used = {}, []
    for key, own in groups.items():
        written = [each.entry.value for each in own if isinstance(each.entry.value, str)]
        mark, by_year = figures.mark_for(written, own[0].entry.place), dict[int, list[float]]()
        for each in own:
            if (figure := _figure_of(each, mark, remarks)) is not None:
                by_year.setdefault(each.year, []).append(figure)
                used.append(each)
        series[key] = {year: fmean(by_year[year]) for year in sorted(by_year)}
    return series, used


def _with_figures_named(found: list[Past], remarks: Remarks) -> list[Past]:
    unnamed = {p.dated.labels.table: p for p in found if not p.subject.figure}
    answers = {}
    for count, (table, each) in enumerate(unnamed.items(), start=1):
        keys = {"Yields": YIELD.key, "Prices": PRICE.key, LEAVE_OUT: OTHER}
        hint = figure_in(each.entry.sheet.name.rpartition(".")[0])
        choices = sorted(keys, key=lambda choice: keys[choice] != hint or hint == OTHER)
        id_ = "figures" if count == 1 else f"figures-{count}"
        answers[table] = keys[remarks.ask(id_, "what are these figures?", choices, table)]
    named = (
        replace(p, subject=replace(p.subject, figure=answers[p.dated.labels.table]))
        if not p.subject.figure
        else p
        for p in found
    )
    return [each for each in named if each.subject.figure != OTHER]


def _of_our_crops(found: list[Past], current: Draft, remarks: Remarks) -> list[Past]:
    ours = {fold(name): name for crop in current.rows(CROPS) if (name := text_in(crop, "name"))}
    theirs = dict.fromkeys(each.subject.crop for each in found)
    names = ours | paired(theirs, ours.values(), "crop", remarks)
    if "" in theirs:
        table = next(each.dated.labels.table for each in found if not each.subject.crop)
        choices = [*ours.values(), LEAVE_OUT]
        crop = remarks.ask("crop", "of which crop are these figures?", choices, table)
        names |= {"": crop} if crop != LEAVE_OUT else {}
    if strangers := [name for name in theirs if name and fold(name) not in names]:
        remarks.tell(f"Not in this scheme, and left out: {listed(strangers, most=12)}.")
    seasons = {
        (fold(text_in(crop, "name")), _season_key(season)): season
        for crop in current.rows(CROPS)
        if (season := text_in(crop, "season"))
    }
    kept = []
    for each in found:
        if crop := names.get(fold(each.subject.crop), ""):
            keys = ((fold(crop), _season_key(text)) for _, text in each.dated.labels.beside)
            season = next((seasons[key] for key in keys if key in seasons), "")
            kept.append(Past(each.dated, replace(each.subject, crop=crop), season))
    return kept


@cache
def _season_key(text: str) -> str:
    return fold(season_named(text) or text)


def _one_for_a_year(found: list[Past], remarks: Remarks) -> list[Past]:
    """Asks which district, column or table, where a year has more than one figure."""
    averaged: list[str] = []

    def distinct(aspects: list[str]) -> int:
        return len({(p.key, p.year, *map(_aspects(p).get, aspects)) for p in found})

    for aspect in dict.fromkeys(aspect for each in found for aspect in _aspects(each)):
        count = distinct(averaged)
        if count == len(found):
            return found
        if distinct([*averaged, aspect]) > count:
            values = dict.fromkeys(filter(None, (_aspects(each).get(aspect) for each in found)))
            wording = "a year has figures under more than one. Which are to be used?"
            choices = [*values, MEAN]
            answer = remarks.ask(slug(aspect), wording, choices, about=[aspect], decides=True)
            if answer == MEAN:
                averaged.append(aspect)
            else:
                found = [each for each in found if _aspects(each).get(aspect, answer) == answer]
    if distinct(averaged) < len(found):
        firsts = {(each.key, each.year): each for each in reversed(found)}
        again = next(each for each in found if firsts[each.key, each.year] is not each)
        remarks.warn(
            f"{again.entry.place}: {again.subject.crop} has more than one figure for {again.year}. "
            "Such a year gets their mean."
        )
    return found


def _aspects(past: Past) -> dict[str, str]:
    """What may tell two figures for one crop and year apart."""
    return _aspects_of(past.dated.labels, past.subject)


@lru_cache(maxsize=8192)
def _aspects_of(labels: Labels, subject: Subject) -> dict[str, str]:
    name = CROPS[subject.figure].name
    aspects = {f"{name} table": labels.table}
    aspects |= {
        header or "Rows": text
        for header, text in labels.beside
        if not _is_own(text, subject) and not (is_one_of(header, "unit_column") and _kg_in(text))
    }
    if labels.titles:
        aspects[f"{name} heading"] = labels.titles[0]
    if labels.above and subject.is_in_crop_table:
        aspects[f"{name} column"] = " ".join(reversed(labels.above))
    return aspects


def _weight_of(past: Past) -> float:
    """The kg that a price is for, where a column of units says. It may differ from row to row."""
    units = (text for header, text in past.dated.labels.beside if is_one_of(header, "unit_column"))
    return _kg_in(next(units, "")) or 1.0


@cache
def _kg_in(unit: str) -> float:
    return float(how_many(unit.casefold(), "kg") or 0) if unit else 0.0


def _is_own(text: str, subject: Subject) -> bool:
    """Whether it only names the figure's own crop or kind."""
    return fold(subject.crop) in fold(text) or figure_in(text) == subject.figure


def _figure_of(past: Past, mark: str | None, remarks: Remarks) -> float | None:
    entry = past.entry
    written = read_amount(entry.text) if is_number(entry.value) else None
    figure = entry.value if isinstance(entry.value, float) else written and written.value(mark)
    if (figure == 0 or is_one_of(entry.text, "failed")) and past.subject.figure == YIELD.key:
        choices, wording = [_FAILED, _NO_RECORD], "what does a yield of 0 mean?"
        return 0.0 if remarks.ask("zero", wording, choices, entry.place) == _FAILED else None
    if isinstance(figure, float) and _SANE[0] < figure < _SANE[1]:
        return figure / _weight_of(past) if past.subject.figure == PRICE.key else figure
    if not entry.is_nothing and entry.text.strip(".…"):
        kind = CROPS[past.subject.figure].name.lower()
        remarks.warn(f"{entry.place}: {quoted(entry.text)} is not a {kind}, and counts as a gap.")
    return None
