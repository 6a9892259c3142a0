"""The hand-out's first page: one farmer's own land, purchases and money, in plain words."""

import math
from datetime import date

from acp_engine.model.plan import Plan
from acp_engine.model.years import GUESS
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.measures import in_plural
from acp_engine.notation.names import listed, per_unit, quoted
from acp_engine.notation.number_format import amount, figure, in_full, money
from acp_engine.notation.unit_words import plural_of
from acp_engine.report.allocation import AllocationEntry, allocation_of, is_plain, products_text
from acp_engine.report.monthly_limits import monthly_limits_of
from acp_engine.report.shopping import Purchase, has_shopping_list, shopping_list
from acp_engine.report.what_if_verdicts import what_if_title
from acp_engine.writing.doubt_sentences import doubt_sentences
from acp_engine.writing.handout.paper import INK, QUIET, WARNING, Paper
from acp_engine.writing.handout.room import Room
from acp_engine.writing.shortening import shortened
from acp_engine.writing.workbook.pages import GREEN


def _write_top(paper: Paper, plan: Plan, room: Room) -> None:
    scheme, today = plan.scheme, date.today()
    name = shortened(scheme.name or "Crop plan", 200)
    paper.paragraph(name, room.size * (1.7 if len(name) < 45 else 1.2), GREEN, bold=True)
    made = f"Plan made on {today.day} {MONTHS[today.month - 1]} {today.year}"
    land = scheme.area.amount(scheme.total_area / _parts(plan))
    whose = f"one farmer with {land}" if scheme.farmers else f"the whole {land}"
    paper.paragraph(f"{made}, for {whose}.", room.size)
    if plan.under:
        paper.paragraph(shortened(what_if_title(plan.under)), room.size, WARNING, bold=True)
        paper.paragraph(
            "This plan, and its sums, are for that case only.", 0.8 * room.size, WARNING
        )
    if sentences := doubt_sentences(scheme, min(3, room.lines)):
        ask = "Ask the officer before you buy or plant."
        paper.paragraph(f"{sentences[0]} {ask}", room.size, WARNING, bold=True)
        for sentence in sentences[1:]:
            paper.paragraph(shortened(sentence), 0.8 * room.size, WARNING)
    if scheme.note:
        paper.paragraph(scheme.note, 0.8 * room.size if len(scheme.note) < 300 else 8, QUIET)


def _write_plantings(paper: Paper, plan: Plan, room: Room) -> None:
    shown, rest = room.split(allocation_of(plan))
    paper.heading("What to plant", room.size)
    if not shown:
        paper.paragraph("This plan plants nothing. Page 2 says why.", room.size)
        return
    crops = [entry.planting.crop for entry in shown]
    dates = {
        "Plant on": [entry.stay.dates[0] if entry.stay else "" for entry in shown],
        "Harvest by": [entry.stay.dates[1] if entry.stay else "" for entry in shown],
    }
    by_date = {plot.name for plot in plan.scheme.plot_types if plot.is_by_date}
    plots = [crop.plot_type for crop in crops]
    names = {
        **({"Plot": plots} if len(set(plots)) > 1 else {}),
        **({} if by_date.issuperset(plots) else {"Season": [crop.season for crop in crops]}),
        "Crop": [crop.name for crop in crops],
        **(dates if any(dates["Plant on"]) else {}),
    }
    figures = {
        "Your land" if plan.scheme.farmers else "Land": [_land(plan, [each]) for each in shown],
        "Harvest": [_harvest(plan, entry) for entry in shown],
    }
    rows = [[*names, *figures], *zip(*names.values(), *figures.values(), strict=True)]
    paper.grid(rows, len(names), paper.size_for_grid(rows, room.size, least=10))
    if rest:
        said = f"{len(rest)} smaller plantings take {_land(plan, rest)}. The officer has the list."
        paper.paragraph(said, room.size)
    bands = [band for band in allocation_of(plan).bands if band.area]
    if len(bands) == 1 and (bare := [each.name for each in bands[0].seasons if not each.entries]):
        paper.paragraph(shortened(f"Plant nothing in {listed(bare, 'or')}."), room.size)
    reaped = (each for planting in plan.plantings for each in planting.reaped)
    if glut := [r.harvest.product for r in reaped if r.harvest.sale.count(r.surplus) > 0.005]:
        said = f"Not all of the {listed(list(dict.fromkeys(glut)))} will sell at the full price."
        paper.paragraph(shortened(said), 0.8 * room.size)


def _write_purchases(paper: Paper, plan: Plan, room: Room) -> None:
    items, parts = [item for item in shopping_list(plan) if item.amount], _parts(plan)
    if not (items and (has_shopping_list(plan.scheme) or plan.purchases)):
        return
    if len(items) > room.lines + 1:
        dearest = sorted(items, key=lambda item: -item.amount)
        rest = math.fsum(item.amount for item in dearest[room.lines :])
        others = Purchase(f"{len(items) - room.lines} smaller items", "", "", None, rest)
        items = [*dearest[: room.lines], others]
    columns = {
        "Item": [item.name for item in items],
        "When": [item.when for item in items],
        "How much": [
            _about(i.quantity / parts, plural_of(i.unit)) if i.quantity else "" for i in items
        ],
        per_unit("Cost", plan.scheme.currency): [
            figure(i.amount / parts, _decimals(plan)) for i in items
        ],
    }
    filled = {title: texts for title, texts in columns.items() if any(texts)}
    paper.heading("What to buy", room.size)
    paper.grid(
        [list(filled), *zip(*filled.values(), strict=True)], 2 if "When" in filled else 1, room.size
    )


def _write_hiring(paper: Paper, plan: Plan, room: Room) -> None:
    limits = [each for each in monthly_limits_of(plan) if each.bought]
    if limits:
        paper.heading("When to hire or buy extra", room.size)
    for each in limits[: room.lines]:
        months = [
            f"{_about(count / _parts(plan), each.limit.unit)} in {month}"
            for month, count in each.bought.items()
        ]
        paper.paragraph(f"{each.limit.name}: {listed(months, most=12)}.", room.size)
    if len(limits) > room.lines:
        paper.paragraph("The officer has the others.", room.size)


def _write_money(paper: Paper, plan: Plan, room: Room) -> None:
    # Rounded first, so that the three add up as they are printed.
    cost, profit = (
        round(n / _parts(plan), _decimals(plan)) for n in (plan.variable_cost, plan.profit)
    )
    sums = {
        "You spend": cost,
        "Your crops are worth": cost + profit,
        "You keep" if profit >= 0 else "You lose": abs(profit),
    }
    paper.heading("What it should cost and earn in a year", room.size, keep=25)
    tiles = {title: money(value, plan.scheme.currency) for title, value in sums.items()}
    paper.tiles(tiles, 1.25 * room.size)
    said = (
        "These sums hold if the harvests and prices are as expected. Costs that are the same "
        "whatever you plant, such as rent, are not counted."
    )
    paper.paragraph(said, 0.8 * room.size, INK)


def _write_worst_year(paper: Paper, plan: Plan, room: Room) -> None:
    if not plan.years:
        return
    worst, tiles = plan.worst(), {}
    for year, profit in (("a usual year", plan.profit), ("the worst year", worst.profit)):
        own = round(profit / _parts(plan), _decimals(plan))
        title = f"In {year} you {'keep' if own >= 0 else 'lose'}"
        tiles[title] = money(abs(own), plan.scheme.currency)
    paper.heading("If the year goes badly", room.size, keep=25)
    paper.tiles(tiles, 1.25 * room.size)
    name, count = quoted(worst.name.removesuffix(GUESS).strip()), len(plan.years)
    which = f"The worst of the {count} years tried" if count > 1 else "The one year tried"
    guess = (
        " It is the officer's guess, and not from records." if worst.name.endswith(GUESS) else ""
    )
    paper.paragraph(f"{which} is {name}.{guess} A worse one may come.", 0.8 * room.size)


def _parts(plan: Plan) -> float:
    return plan.scheme.farmers or 1


def _decimals(plan: Plan) -> int:
    """The decimals of one farmer's sums of money."""
    return 2 if (plan.variable_cost + abs(plan.profit)) / _parts(plan) < 100 else 0


def _land(plan: Plan, entries: list[AllocationEntry]) -> str:
    """One farmer's land for these plantings. It was rounded to keep the limits, so not again."""
    areas, unit = plan.shares or plan.printed, plan.scheme.area
    area = round(math.fsum(areas.shown[entry.row] for entry in entries), areas.decimals)
    if not area:
        return f"under {in_full(10**-areas.decimals)} {unit.plural}"
    return f"{in_full(area)} {unit.name if area == 1 else unit.plural}"


def _harvest(plan: Plan, entry: AllocationEntry) -> str:
    if not is_plain(entry.planting):
        return products_text(entry.planting, _parts(plan))
    count, sale = _rounded(entry.planting.harvest / _parts(plan)), entry.planting.crop.sale
    return f"{in_full(count)} {sale.text if count == 1 else in_plural(sale)}"


def _about(count: float, unit: str) -> str:
    return amount(_rounded(count), unit)


def _rounded(count: float) -> float:
    """A count rounded to what a farmer would count or weigh."""
    return round(count, 0 if count >= 100 else 1) if count >= 1 else float(f"{count:.2g}")


PARTS = (
    _write_top,
    _write_plantings,
    _write_purchases,
    _write_hiring,
    _write_money,
    _write_worst_year,
)
# The letters get smaller before anything is left out.
ROOMS = (
    *(Room(size, 46, 30) for size in (14, 13, 12, 11, 10, 9, 8)),
    *(
        Room(9, plantings, lines)
        for plantings, lines in ((40, 12), (32, 10), (24, 8), (16, 6), (10, 4))
    ),
    Room(9, 5, 2),
)
