"""Takes out the rows that are totals or averages, known by their names or their arithmetic."""

from collections import defaultdict
from dataclasses import dataclass, field

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.entries import is_number
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.words import is_one_of, listed_as, plain

# In the others, such as Limits, a row may well be called "Total labour".
_HAVE_TOTALS = (CROPS, PLOT_TYPES, COSTS, CLIMATE, CALENDAR, FARMERS)
_A_TOTAL, _A_CROP = "A total", "A crop"


@dataclass
class _Run:
    """The figures of some lines in a row."""

    count: int = 0
    sums: dict[Field, float] = field(default_factory=lambda: defaultdict(float))
    largest: dict[Field, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, figures: dict[Field, float]) -> None:
        self.count += 1
        for each, figure in figures.items():
            self.sums[each] += figure
            self.largest[each] = max(self.largest[each], figure)

    def agreement(self, figures: dict[Field, float]) -> tuple[int, int]:
        """How many figures are a sum or a mean of these lines, and how many are neither."""
        # Lines that are in proportion to one another agree in one way, and not in several.
        ratios, differ = set[float](), 0
        for each, figure in figures.items() if self.count > 1 else ():
            total = self.sums[each]
            if _is_rounded(figure, total) or _is_rounded(figure, total / self.count):
                # A figure that is the same on every line shows nothing.
                ratios.add(round(figure / (self.largest[each] or 1), 6) if figure else 1.0)
            else:
                differ += 1
        return len(ratios - {1.0}), differ


def drop_totals(part: Part, remarks: Remarks) -> None:
    if part.table not in _HAVE_TOTALS or part.is_budget:
        return
    names = map(part.field_for, ("name", "item"))
    labels = (entry.text for each in names if each for entry in part.entries(each))
    if part.is_as_saved and not any(map(is_total_name, set(labels))):
        return
    counted = [f for f in part.fields if (f.column.is_number if f.column else not f.is_settled)]
    kept, whole, since, group, last = list[Line](), _Run(), _Run(), _Run(), ""
    for line in part.lines:
        stop_if_asked()
        figures = {f: figure for f in counted if (figure := line.figure(f)) is not None}
        runs = (run.agreement(figures) for run in (whole, since, group))
        agree, differ = max(runs, key=lambda each: each[0] - each[1] if each[0] else -len(counted))
        # Among twelve months with no names, one may be the sum of others by chance.
        agree *= part.table is not CLIMATE or len(kept) >= len(MONTHS)
        if _is_total(part, line, agree, differ, remarks):
            label = next((e.text for e in line.entries.values() if not is_number(e.value)), "")
            remarks.tell(f"{line.place}: {quoted(label) if label else 'it'} is skipped as a total.")
            since = _Run()
            continue
        kept.append(line)
        season = line.season or line.text(part.field_for("season"))
        group, last = (group if season == last else _Run()), season
        for run in (whole, since, group):
            run.add(figures)
    part.keep(kept)


def is_total_name(text: str) -> bool:
    words, totals = plain(text).split(), listed_as("totals")
    ends = (words[:1], words[:2], words[-1:], words[-2:])
    return any(" ".join(end) in totals for end in ends)


def _is_total(part: Part, line: Line, agree: int, differ: int, remarks: Remarks) -> bool:
    name = line.text(part.field_for("name"))
    labels = [name] if name else [e.text for e in line.entries.values() if not is_number(e.value)]
    if not part.field_for("name"):
        # Further right, "Media" is a demand or a quality, and no average.
        labels = labels[:1]
    labels += [line.text(part.field_for("item"))]
    is_plainly_named = any(is_one_of(t, "totals") or is_one_of(t, "bare_totals") for t in labels)
    is_named = is_plainly_named or any(map(is_total_name, labels))
    if part.is_as_saved:
        # Here such a row is more likely one that is hardly begun.
        return is_named and bool(agree or (part.sheet.has_formulas and not name.isalpha()))
    if part.table is not CROPS or not name:
        return (
            is_named
            or (not any(labels) and agree > 0 and not differ)
            or (part.table is CROPS and agree > 2 and not differ)
        )
    is_evident = agree > 2 and not differ
    is_last = line is part.lines[-1] and not is_total_name(
        part.lines[0].text(part.field_for("name"))
    )
    is_surely_named = is_named and (agree or is_last or "total" in plain(name))
    if is_plainly_named or is_evident or is_surely_named:
        return True
    if not (is_named or (agree > 1 and agree >= 3 * differ)):
        return False
    wording = "this row looks like a total or an average of others. What is it?"
    choices = [_A_CROP, _A_TOTAL]
    return remarks.ask(f"total:{slug(name)}", wording, choices, line.place, [name]) == _A_TOTAL


def _is_rounded(figure: float, exact: float) -> bool:
    if abs(figure - exact) > 0.02 * abs(exact):
        return False
    decimals = next((count for count in range(4) if round(figure, count) == figure), 6)
    return abs(figure - exact) <= 0.51 * 10.0**-decimals
