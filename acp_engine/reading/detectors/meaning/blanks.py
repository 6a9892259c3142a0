"""What a table leaves out: names that are written only once, and figures behind a margin."""

from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import listed, quoted
from acp_engine.reading.arithmetic.figures import Side
from acp_engine.reading.detectors.proof.labels import is_called_an_overhead, side_of
from acp_engine.reading.detectors.sketch import Field, Line, Part, Section
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.senses import (
    BY_PRODUCT,
    COST_SENSES,
    MARGIN,
    PRICE,
    REVENUE,
    YIELD,
)
from acp_engine.reading.vocabulary.words import mentions

_SAME_AS_ABOVE, _LEAVE_BLANK = "Same as above", "Not filled in yet"


def fill_down(part: Part, remarks: Remarks) -> None:
    """People write a season once above a run of crops, but may also have forgotten one."""
    for key in ("name", "plot_type", "season"):
        field = part.field_for(key)
        if not (field and field.column and field.column.needs):
            continue
        blanks = [at for at, line in enumerate(part.lines) if field not in line.entries]
        blanks = [at for at in blanks if key != "season" or not part.lines[at].season]
        if not (blanks and blanks[0]) or len(blanks) < len(part.lines) / 3:
            continue
        first, wording = part.lines[blanks[0]], f"what does a blank {field.column.name} mean?"
        place = first.place if part.is_budget else first.sheet.place(first.row, field.at.column)
        choices = [_SAME_AS_ABOVE, _LEAVE_BLANK]
        if remarks.ask(f"blank:{field.id}", wording, choices, place) == _SAME_AS_ABOVE:
            for line, above in ((part.lines[at], part.lines[at - 1]) for at in blanks):
                if field in above.entries:
                    line.entries[field] = above.entries[field]._replace(row=line.row)


def drop_rows_with_no_figures(part: Part, remarks: Remarks) -> None:
    """A list may name crops that no one has a budget for, and end in sums of the whole farm."""
    figures = part.fields_for(YIELD, PRICE, REVENUE, MARGIN, *COST_SENSES)
    names = part.field_for("name")
    kept = []
    blank = []
    for line in part.lines:
        if _is_a_farm_sum(part, line):
            remarks.tell(
                f"{line.place}: {quoted(line.text(names))} is not a crop, and is left out."
            )
        elif any(each in line.entries for each in figures):
            kept.append(line)
        else:
            blank.append(line.text(names))
    if not kept:
        return
    part.keep(kept)
    if blank:
        remarks.warn(f"Left out, having no yield, price or cost: {listed(blank, most=12)}.")


def _is_a_farm_sum(part: Part, line: Line) -> bool:
    """As "Less overheads" and "Net farm profit" are, below the crops."""
    name = line.text(part.field_for("name"))
    if any(each in line.entries for each in part.fields_for(YIELD, PRICE)) or is_crop(name):
        return False
    return side_of(name, Section.NONE) is Side.RESULT or is_called_an_overhead(name)


def offer_sums(part: Part, remarks: Remarks) -> None:
    """A file may give a revenue or a margin in place of the figures that it is made of."""
    revenue = part.field_for(REVENUE.key)
    margin = part.field_for(MARGIN.key)
    if not part.fields_for(PRICE):
        used = revenue or margin
        lacking = "price" if part.fields_for(YIELD) else "yield and price"
    elif part.fields_for(YIELD) and not part.fields_for(*COST_SENSES):
        used = margin
        lacking = "costs"
    else:
        return
    if used:
        wording = f"the file gives no {lacking}. Work from this column?"
        answer = remarks.ask("by-sums", wording, ["Yes", "No"], used.at.place, [used.name], "Yes")
        part.works_from_sums = answer == "Yes"
        if part.works_from_sums:
            used.note = f"it stands in for the {lacking}, which the file does not give"
            _doubt_further_incomes(part, used)


def _doubt_further_incomes(part: Part, used: Field) -> None:
    """An income that stands after the revenue may be inside it, or may come on top."""
    is_known = used.proof or used.is_main_sales or mentions(used.header, "main_words")
    is_all = mentions(used.header, "totals") or mentions(used.header, "variable_words")
    if used.column is not REVENUE or is_known or is_all:
        return
    later = part.fields[part.fields.index(used) :]
    names = [quoted(each.name) for each in later if each.column is BY_PRODUCT]
    if names:
        text = f"{used.at.place}: {quoted(used.name)} is taken to include {listed(names)}."
        part.doubts.append((used.name, f"{text} If it does not, raise the crop's price to match."))
