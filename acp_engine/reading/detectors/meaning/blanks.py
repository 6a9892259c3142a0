"""What a table leaves out: names that are written only once, and figures behind a margin."""

from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.senses import COST_SENSES, MARGIN, PRICE, REVENUE, YIELD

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


def offer_sums(part: Part, remarks: Remarks) -> None:
    """A file may give a revenue or a margin in place of the figures that it is made of."""
    revenue, margin = part.field_for(REVENUE.key), part.field_for(MARGIN.key)
    has_harvest = part.fields_for(YIELD, PRICE)
    used = margin if has_harvest else revenue or margin
    if used and not (has_harvest and part.fields_for(*COST_SENSES)):
        lacking = "costs" if has_harvest else "yield and price"
        wording = f"the file gives no {lacking}. Work from this column?"
        answer = remarks.ask("by-sums", wording, ["Yes", "No"], used.at.place, [used.name])
        part.works_from_sums = answer == "Yes"
