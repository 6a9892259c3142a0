"""Chooses among a file's dated figures, for one series of each crop's yields and of its prices."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.crop_join import rows_meant
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.arranging.years import Key
from acp_engine.reading.detectors.lists.columns import spelled
from acp_engine.reading.detectors.past.layouts import Dated, Labels, dated_on
from acp_engine.reading.detectors.past.subjects import OTHER, Subject, figure_in, subject_of
from acp_engine.reading.detectors.units.notations import Notations
from acp_engine.reading.entries import Entry, Working, is_number
from acp_engine.reading.formats.book import Book, Percent, Sheet
from acp_engine.reading.pairing import paired
from acp_engine.reading.questions import LEAVE_OUT, MEAN, Remarks, slug
from acp_engine.reading.reader.figures import figure_of
from acp_engine.reading.recipe import Conversion, Fate, Role, RowRecipe, TableRecipe
from acp_engine.reading.vocabulary.senses import PAST, PRICE, YIELD
from acp_engine.reading.vocabulary.words import is_one_of, mentions

_FAILED, _NO_RECORD = "The crop failed", "No record"
_ALL = "All of them, as one series"
_SANE = (1e-9, 1e30)


@dataclass(frozen=True)
class Past:
    """One figure of the file."""

    dated: Dated
    subject: Subject
    season: str = ""
    plot_type: str = ""

    @property
    def key(self) -> Key:
        return self.subject.crop, self.season, self.plot_type, self.subject.figure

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
    for each in found:
        if each.subject.figure != OTHER or each.subject.crop in has_yields:
            continue
        words = " ".join(each.dated.labels.above[:1])
        own = sums.setdefault((each.entry.sheet, each.entry.row, each.subject.crop, each.year), {})
        if mentions(words, "production"):
            own["made"] = each
        elif mentions(words, "areas"):
            own["area"] = each
    yields = []
    for own in sums.values():
        made = own.get("made")
        area = own.get("area")
        if made and area and made.entry.figure is not None and area.entry.figure:
            entry = made.entry.worked_out(Working((made.entry.value,), (area.entry.value,)))
            subject = replace(made.subject, figure=YIELD.key, is_in_crop_table=False)
            yields.append(Past(made.dated._replace(entry=entry), subject))
    return yields


def table_of(found: list[Past], book: Book, current: Draft, remarks: Remarks) -> TableRecipe:
    """A row for each figure that is to be used, under the scheme's own names."""
    first = found[0]
    found = _with_figures_named([p for p in found if p.subject.figure != OTHER], remarks)
    found = _one_for_a_year(_of_our_crops(found, current, remarks), remarks)
    found = _of_one_kind(found, remarks)
    notations, series = Notations(book, [], _texts(found), False, remarks), dict[Key, list[Past]]()
    for each in found:
        series.setdefault(each.key, []).append(each)
    roles, rows = dict[str, Role](), []
    for (crop, season, plot_type, what), own in series.items():
        column = PAST[what]
        role = roles.setdefault(what, Role(column.name, own[0].entry, column, Fate.CELL))
        conversion = Conversion(column, notations.mark_for(_texts(own), own[0].entry.place))
        for each in own:
            if entry := _as_recorded(each, conversion.mark, remarks):
                given = {
                    "name": each.dated.year,
                    "crop": crop,
                    "season": season,
                    "plot_type": plot_type,
                }
                rows.append(
                    RowRecipe(entry.sheet, entry.row, {role: entry}, {role: conversion}, given)
                )
    sheet = rows[0].sheet if rows else first.entry.sheet
    return TableRecipe(PAST, sheet, first.dated.labels.table, tuple(roles.values()), tuple(rows))


def _texts(found: list[Past]) -> list[str]:
    return [text for each in found for text in each.entry.texts]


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
    kept = []
    places: dict[tuple[str, Labels], tuple[str, str]] = {}
    for each in found:
        crop = names.get(fold(each.subject.crop), "")
        if not crop:
            continue
        labels = each.dated.labels
        if (crop, labels) not in places:
            places[crop, labels] = _season_and_plot_type(crop, labels, current)
        kept.append(Past(each.dated, replace(each.subject, crop=crop), *places[crop, labels]))
    return kept


def _season_and_plot_type(crop: str, labels: Labels, current: Draft) -> tuple[str, str]:
    """The scheme's names for those that stand in a figure's row. Each is empty if none does."""
    index = current.index
    season = plot_type = ""
    for _, text in labels.beside:
        for row in rows_meant(CropRef(crop, season=text), index):
            season = season or index.identities[row].season
        for row in rows_meant(CropRef(crop, plot_type=text), index):
            plot_type = plot_type or index.identities[row].plot_type
    return season, plot_type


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


def _of_one_kind(found: list[Past], remarks: Remarks) -> list[Past]:
    """Asks about a series that goes over from one market, currency or kind of price to another.

    No year has two figures then, but the step between them would pass for a good or a bad year.
    """
    for aspect in dict.fromkeys(aspect for each in found for aspect in _aspects(each)):
        # An aspect with rivals in one year has been asked about already.
        if remarks.prefix + slug(aspect) in remarks.questions:
            continue
        by_series: dict[Key, dict[str, None]] = {}
        for each in (past for past in found if aspect in _aspects(past)):
            by_series.setdefault(each.key, {})[_aspects(each)[aspect]] = None
        mixed = {key: values for key, values in by_series.items() if len(values) > 1}
        values = list(dict.fromkeys(value for own in mixed.values() for value in own))
        if not values or not _changes_the_level(aspect, values):
            continue
        wording = "it changes part of the way through the years. Which figures are to be used?"
        answer = remarks.ask(f"mixed:{slug(aspect)}", wording, [*values, _ALL], about=[aspect])
        if answer != _ALL:
            narrowed = {key for key, own in mixed.items() if answer in own}
            found = [p for p in found if p.key not in narrowed or _aspects(p).get(aspect) == answer]
    return found


def _changes_the_level(aspect: str, values: list[str]) -> bool:
    """Whether figures that differ in this cannot be compared, as a flag or a note allows."""
    kinds = ("price_types", "list_places", "currency_column", "list_units")
    if any(mentions(spelled(aspect), kind) for kind in kinds):
        return True
    return any(mentions(value, "price_types") for value in values)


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


def _as_recorded(past: Past, mark: str | None, remarks: Remarks) -> Entry | None:
    """The figure as a bare number, or for a price as that of one kg. None for a gap."""
    entry, is_price = past.entry, past.subject.figure == PRICE.key
    figure = figure_of(entry.value, mark) if is_number(entry.value) else None
    if (figure == 0 or is_one_of(entry.text, "failed")) and not is_price:
        choices, wording = [_FAILED, _NO_RECORD], "what does a yield of 0 mean?"
        has_failed = remarks.ask("zero", wording, choices, entry.place) == _FAILED
        return entry._replace(value=0.0, working=None) if has_failed else None
    if figure is not None and _SANE[0] < figure < _SANE[1]:
        weight = _weight_of(past) if is_price else 1.0
        return entry._replace(working=entry.working or Working((entry.value,), (weight,)))
    if not entry.is_nothing and entry.text.strip(".…"):
        kind = CROPS[past.subject.figure].name.lower()
        remarks.warn(f"{entry.place}: {quoted(entry.text)} is not a {kind}, and counts as a gap.")
    return None
