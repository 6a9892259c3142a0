"""Budgets of the same crops for several regions or years, each on its own form."""

from collections.abc import Callable, Iterable

from acp_engine.notation.names import fold
from acp_engine.reading.detectors.budgets.form_labels import VARIETY, head_facts
from acp_engine.reading.detectors.sheets.alternatives import KEEP_ALL
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.repeats import BLANK
from acp_engine.reading.entries import Entry
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.senses import GROUP, NAME, YEAR

_NAMING = (NAME.key, VARIETY, "season")


def of_one_group(budgets: list[Part], remarks: Remarks) -> list[Part]:
    """Budgets that name one crop twice are told apart by a region or a year, or else by name."""
    for id_ in dict.fromkeys(f.id for part in budgets for f in part.fields_for(GROUP, YEAR)):
        fields = {part: next((f for f in part.fields if f.id == id_), None) for part in budgets}
        texts = {part: part.lines[0].text(each) or BLANK for part, each in fields.items()}
        if len({(_crop_of(part), texts[part]) for part in budgets}) > len(
            set(map(_crop_of, budgets))
        ):
            first = next(filter(None, fields.values()))
            answer = _ask_which_group(first.at, texts.values(), remarks)
            if answer == KEEP_ALL:
                _tell_apart(budgets, texts.__getitem__)
            else:
                for part in (part for part in budgets if texts[part] != answer):
                    part.left_out |= {
                        (part.sheet.name, row, at)
                        for row in part.extents[0].rows
                        for at in part.sheet.rows[row]
                    }
                budgets = [part for part in budgets if texts[part] == answer]
    _tell_apart(budgets, _variety_of)
    _tell_apart(budgets, lambda part: part.sheet.name)
    return budgets


def sheets_of_one_group(sheets: list[Sheet], remarks: Remarks) -> list[Sheet]:
    """Asks for the region of a workbook of forms first, so that the others need not be read."""
    forms = {sheet: facts for sheet in sheets if (facts := head_facts(sheet))}
    groups = {f.label: f for own in reversed(forms.values()) for f in own if f.key == GROUP.key}

    for label, fact in groups.items():
        crops = {
            s: tuple(f.value.text for f in own if f.key in _NAMING) for s, own in forms.items()
        }
        texts = {
            s: next((f.value.text for f in own if f.label == label), BLANK)
            for s, own in forms.items()
        }
        if all(crops.values()) and len({(crops[s], texts[s]) for s in forms}) > len(
            set(crops.values())
        ):
            at = fact.value._replace(value=label, column=fact.label_at)
            answer = _ask_which_group(at, texts.values(), remarks)
            others = {s for s in forms if answer not in (KEEP_ALL, texts[s])}
            sheets = [sheet for sheet in sheets if sheet not in others]
            forms = {sheet: facts for sheet, facts in forms.items() if sheet not in others}
    return sheets


def _ask_which_group(label: Entry, values: Iterable[str], remarks: Remarks) -> str:
    wording = "the same crops have budgets under more than one. Which is the plan for?"
    choices = [*values, KEEP_ALL]
    return remarks.ask(slug(label.text), wording, choices, label.place, [label.text], decides=True)


def _crop_of(budget: Part) -> tuple[str, ...]:
    (line,), names = budget.lines, map(budget.field_for, ("name", "season", "plot_type"))
    return line.season, *(fold(line.text(each)) for each in names)


def _variety_of(budget: Part) -> str:
    return heading.text if (heading := budget.lines[0].heading) else budget.sheet.name


def _tell_apart(budgets: list[Part], text_of: Callable[[Part], str]) -> None:
    twins: dict[tuple[str, ...], list[Part]] = {}
    for part in budgets:
        twins.setdefault(_crop_of(part), []).append(part)
    for part in (p for own in twins.values() if len(set(map(text_of, own))) > 1 for p in own):
        if names := part.field_for("name"):
            entry = part.lines[0].entries[names]
            part.lines[0].entries[names] = entry._replace(value=f"{entry.text} ({text_of(part)})")
