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
        if self.count < 2:
            return 0, 0
        # Lines that are in proportion to one another agree in one way, and not in several.
        ratios = set[float]()
        differ = 0
        for each, figure in figures.items():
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
    kept: list[Line] = []
    # A total may be of all the lines, of those since the last total, or of its own season's.
    whole, since, group = _Run(), _Run(), _Run()
    last_season = ""
    for line in part.lines:
        stop_if_asked()
        figures = {f: figure for f in counted if (figure := line.figure(f)) is not None}
        runs = (run.agreement(figures) for run in (whole, since, group))
        agree, differ = max(runs, key=lambda each: each[0] - each[1] if each[0] else -len(counted))
        # Among twelve months with no names, one may be the sum of others by chance.
        if part.table is CLIMATE and len(kept) < len(MONTHS):
            agree = 0
        if _is_total(part, line, agree, differ, remarks):
            label = next((e.text for e in line.entries.values() if not is_number(e.value)), "")
            remarks.tell(f"{line.place}: {quoted(label) if label else 'it'} is skipped as a total.")
            since = _Run()
            continue
        kept.append(line)
        season = line.season or line.text(part.field_for("season"))
        if season != last_season:
            group = _Run()
            last_season = season
        for run in (whole, since, group):
            run.add(figures)
    part.keep(kept)


def is_total_name(text: str) -> bool:
    words, totals = plain(text).split(), listed_as("totals")
    ends = (words[:1], words[:2], words[-1:], words[-2:])
    return any(" ".join(end) in totals for end in ends)


def _is_total(part: Part, line: Line, agree: int, differ: int, remarks: Remarks) -> bool:
    """`agree` of its figures are sums or means of other lines, and `differ` are not."""
    name = line.text(part.field_for("name"))
    labels = _labels_of(part, line)
    is_plainly_named = any(map(_is_just_total, labels))
    is_named = is_plainly_named or any(map(is_total_name, labels))
    if part.is_as_saved:
        # Here such a row is more likely one that is hardly begun.
        return is_named and bool(agree or (part.sheet.has_formulas and not name.isalpha()))
    adds_up = agree > 0 and not differ
    if is_plainly_named or (part.table is CROPS and adds_up and agree > 2):
        return True
    if part.table is not CROPS or not name:
        return is_named or (adds_up and not any(labels))
    if is_named and (agree or _is_at_the_foot(part, line) or "total" in plain(name)):
        return True
    mostly_adds_up = agree > 1 and agree >= 3 * differ
    return (is_named or mostly_adds_up) and _is_said_to_be_a_total(name, line, remarks)


def _labels_of(part: Part, line: Line) -> list[str]:
    """The texts of a line that might call it a total."""
    names = part.field_for("name")
    labels = [entry.text for entry in line.entries.values() if not is_number(entry.value)]
    if line.text(names):
        labels = [line.text(names)]
    elif not names:
        # Further right, "Media" is a demand or a quality, and no average.
        labels = labels[:1]
    return [*labels, line.text(part.field_for("item"))]


def _is_just_total(label: str) -> bool:
    return is_one_of(label, "totals") or is_one_of(label, "bare_totals")


def _is_at_the_foot(part: Part, line: Line) -> bool:
    """Whether it is the last line, of a table whose crops are not all named like totals."""
    first_name = part.lines[0].text(part.field_for("name"))
    return line is part.lines[-1] and not is_total_name(first_name)


def _is_said_to_be_a_total(name: str, line: Line, remarks: Remarks) -> bool:
    wording = "this row looks like a total or an average of others. What is it?"
    choices = [_A_CROP, _A_TOTAL]
    return remarks.ask(f"total:{slug(name)}", wording, choices, line.place, [name]) == _A_TOTAL


def _is_rounded(figure: float, exact: float) -> bool:
    if abs(figure - exact) > 0.02 * abs(exact):
        return False
    decimals = next((count for count in range(4) if round(figure, count) == figure), 6)
    return abs(figure - exact) <= 0.51 * 10.0**-decimals
