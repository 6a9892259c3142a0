"""One farmer's page: their land, what to buy, keep and sell, and their money, in their language."""

import math
from datetime import date

from acp_engine.model.plan import FoodUse, Plan, Reaped
from acp_engine.model.scheme import Lever
from acp_engine.model.stays import months_of
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold, per_unit
from acp_engine.notation.number_format import money, money_rounded
from acp_engine.report.farmer_money import Entry, money_of
from acp_engine.report.household import loan_of
from acp_engine.report.monthly_limits import monthly_limits_of, purchases_of
from acp_engine.report.nearest import months_short
from acp_engine.report.shopping import Purchase, crop_purchases, has_shopping_list, is_a_top_up
from acp_engine.report.what_if_verdicts import changes_of
from acp_engine.writing.handout.farmer_land import LandDrawing
from acp_engine.writing.handout.farmer_words import FarmerWords
from acp_engine.writing.handout.paper import WARNING, Paper
from acp_engine.writing.handout.room import Room
from acp_engine.writing.shortening import shortened

# A longer list of things to buy is set in two columns.
_MOST_IN_ONE_COLUMN = 6


def _write_top(paper: Paper, plan: Plan, room: Room) -> None:
    words, scheme, today = FarmerWords(plan), plan.scheme, date.today()
    name = shortened(plan.farmer or scheme.name or words.say("What to plant"), 200)
    paper.paragraph(name, room.size * (1.8 if len(name) < 45 else 1.2), bold=True)
    own_area = words.land(scheme.area.count(scheme.total_area) / words.parts)
    land = f"{words.say('Your land')}: {own_area}"
    made = words.say.time(f"{today.day} {MONTHS[today.month - 1]} {today.year}")
    facts = [land, shortened(scheme.name, 200) if plan.farmer else "", made]
    paper.paragraph("  ·  ".join(filter(None, facts)), room.size)
    if plan.under:
        what_if = plan.under.what_if
        # Its sums and areas are the whole scheme's, so only its percentages are given.
        changes = changes_of(what_if.only(*(each for each in Lever if each.is_percent)), scheme)
        case = per_unit(what_if.name, changes) if what_if.name else changes
        said = ": ".join(filter(None, [words.say("This plan is only for this case"), case]))
        paper.paragraph(shortened(said), room.size, WARNING, bold=True)
    if scheme.doubts:
        paper.paragraph(
            words.say("Ask the officer before you buy or plant."), room.size, WARNING, True
        )
    if scheme.note:
        paper.paragraph(scheme.note, 0.75 * room.size if len(scheme.note) < 300 else 7)


def _write_land(paper: Paper, plan: Plan, room: Room) -> None:
    paper.heading(FarmerWords(plan).say("What to plant"), room.size)
    LandDrawing(paper, plan, room).draw()


def _write_purchases(paper: Paper, plan: Plan, room: Room) -> None:
    words, items = FarmerWords(plan), [item for item in crop_purchases(plan) if item.amount]
    if not (items and has_shopping_list(plan.scheme)):
        return
    if len(items) > room.lines + 1:
        dearest = sorted(items, key=lambda item: -item.amount)
        # Each as it would have been printed, so that the list still adds up to what is spent.
        printed = (
            round(item.amount / words.parts, words.decimals) for item in dearest[room.lines :]
        )
        rest = math.fsum(printed) * words.parts
        items = [*dearest[: room.lines], Purchase("The officer has the rest.", "", "", None, rest)]
    items.sort(key=lambda item: _turn_of(plan, item.when))
    count = len(items) if len(items) <= _MOST_IN_ONE_COLUMN else math.ceil(len(items) / 2)
    paper.heading(words.say("What to buy, and when"), room.size)
    halves = [_purchase_rows(plan, half) for half in (items[:count], items[count:]) if half]
    paper.grids_side_by_side(halves, 2, 0.9 * room.size)


def _purchase_rows(plan: Plan, items: list[Purchase]) -> list[list[str]]:
    words, last = FarmerWords(plan), None
    rows = [["", "", words.say("About"), plan.scheme.currency or words.say("Cost")]]
    for item in items:
        when = "" if item.when == last else words.say.time(item.when) or "–"
        name, _, crop = item.name.removesuffix(")").partition(" (")
        name = (
            per_unit(words.say(name), words.say(crop))
            if item.name.endswith(")")
            else words.say(item.name)
        )
        rows.append(
            [when, name, words.purchase(item.quantity, item.unit), words.figure(item.amount)]
        )
        last = item.when
    return rows


def _turn_of(plan: Plan, when: str) -> tuple[int, str]:
    """A sort key for times, from the start of the farming year."""
    scheme, month = plan.scheme, when.partition(" ")[0]
    seasons = [season for plot in scheme.plot_types for season in plot.seasons]
    if month not in MONTHS:
        return len(MONTHS) + (seasons.index(when) if when in seasons else len(seasons)), when
    firsts = [own[0] for own in months_of(scheme) if 0 < len(own) < len(MONTHS)]
    start = MONTHS.index(scheme.cash_from) if scheme.cash_from else next(iter(firsts), 0)
    return (MONTHS.index(month) - start) % len(MONTHS), when


def _write_hiring_and_loan(paper: Paper, plan: Plan, room: Room) -> None:
    words, by_month = (
        FarmerWords(plan),
        {each.name: each.bought for each in monthly_limits_of(plan)},
    )
    say, said = words.say, []
    for use in purchases_of(plan)[: room.lines]:
        months = sorted(by_month.get(use.name, {}).items(), key=lambda at: _turn_of(plan, at[0]))
        hired = ", ".join(_runs_of_months(words, months, use.unit)) or words.work(
            use.bought, use.unit
        )
        title = "Cost on top of the list above" if is_a_top_up(plan.scheme, use) else "Cost"
        cost = f"{say(title)}: {words.money(use.bought_for)}"
        said.append(f"{say('Hire')} ({say(use.name)}): {hired}  ·  {cost}")
    if plan.purse and (loan := loan_of(plan.purse)):
        when = ", ".join(" – ".join(dict.fromkeys(map(say, spell))) for spell in loan.spells)
        most = say.numbers(
            money(money_rounded(loan.most / words.parts, up=True), plan.scheme.currency)
        )
        interest = f"{say('Interest')}: {words.money(plan.purse.interest)}"
        said.append(f"{say('Borrow')}: {most}, {when}  ·  {interest}")
    for sentence in said:
        paper.paragraph(sentence, room.size, bold=True)


def _runs_of_months(words: FarmerWords, months: list[tuple[str, float]], unit: str) -> list[str]:
    """Months in a row with the same amount are said together."""
    runs: list[tuple[list[str], str]] = []
    for month, count in months:
        amount = words.work(count, unit)
        if runs and (runs[-1][0][-1], runs[-1][1]) == (MONTHS[MONTHS.index(month) - 1], amount):
            runs[-1][0].append(month)
        else:
            runs.append(([month], amount))
    say = words.say
    return [
        f"{say(own[0])} – {say(own[-1])} {amount} {say('each month')}"
        if own[1:]
        else f"{say(own[0])} {amount}"
        for own, amount in runs
    ]


def _write_harvests(paper: Paper, plan: Plan, room: Room) -> None:
    words, products = FarmerWords(plan), dict[str, list[Reaped]]()
    for each in (each for planting in plan.plantings for each in planting.reaped if each.output):
        products.setdefault(fold(each.harvest.product), []).append(each)
    foods = {fold(use.food.name): use for use in plan.food}
    rows = [
        _harvest_row(plan, products.get(name, []), foods.get(name))
        for name in {**foods, **products}
    ]
    if not rows:
        return
    titles = ["", "Keep for food", "Sell", "Expected price", "Buy for food"]
    columns = zip(map(words.say, titles), *rows[: room.lines + 2], strict=True)
    filled = [column for column in columns if any(column[1:])]
    paper.heading(words.say("Your harvest"), room.size)
    paper.grid(list(zip(*filled, strict=True)), 1, 0.9 * room.size)
    notes = ["The officer has the rest."] if len(rows) > room.lines + 2 else []
    reaped = (each for own in products.values() for each in own)
    if any(each.harvest.sale.count(each.surplus) > 0.005 for each in reaped):
        notes.append(f"* {words.say('Not all will sell at this price.')}")
    notes += _where_to_keep_from(plan)
    for note in notes:
        paper.paragraph(words.say(note), 0.8 * room.size)


def _where_to_keep_from(plan: Plan) -> list[str]:
    """For a food with several harvests, which ones to keep. The purse needs the rest sold."""
    words, said = FarmerWords(plan), []
    if plan.purse is None:
        return []
    for use in plan.food:
        harvests = [
            (planting.crop, each)
            for planting in plan.plantings
            for each in planting.reaped
            if each.output and fold(each.harvest.product) == fold(use.food.name)
        ]
        kept = [
            f"{words.say(crop.name)} ({words.say.time(crop.season)}) {amount}"
            for crop, each in harvests
            if (amount := words.harvest(each.eaten, use.food.sale))
        ]
        if kept and len(harvests) > 1 and any(each.sold for _, each in harvests):
            title = per_unit(words.say("Keep for food"), words.say(use.food.name))
            said.append(f"{title}: {', '.join(kept)}")
    return said


def _harvest_row(plan: Plan, reaped: list[Reaped], use: FoodUse | None) -> list[str]:
    words = FarmerWords(plan)
    name, sale = (
        (use.food.name, use.food.sale)
        if use
        else (reaped[0].harvest.product, reaped[0].harvest.sale)
    )
    prices = sorted({sale.rate(each.harvest.price) for each in reaped})
    price = " – ".join(
        dict.fromkeys(words.say.numbers(money(each, "")) for each in prices[:1] + prices[-1:])
    )
    sold = words.harvest(math.fsum(each.sold for each in reaped), sale)
    price = f"{price} / {words.one(sale.text)}" if sold else ""
    mark = " *" if any(sale.count(each.surplus) > 0.005 for each in reaped) else ""
    bought = words.harvest(use.bought, sale) if use else ""
    return [
        words.say(name),
        words.harvest(use.grown, sale) if use else "",
        sold,
        price + mark,
        f"{bought}: {words.figure(use.paid)}" if use and bought else "",
    ]


def _write_money(paper: Paper, plan: Plan, room: Room) -> None:
    words = FarmerWords(plan)
    sums = money_of(plan, words.parts, words.decimals)
    paper.heading(words.say("Your money"), room.size)
    paper.grids_side_by_side([_sum_rows(plan, each) for each in sums if each], 1, 0.9 * room.size)
    last = (sums.purse or sums.year)[-1]
    tiles = {last.phrase: abs(last.amount) * words.parts}
    if plan.years:
        in_hand = plan.worst().profit - plan.food_value
        tiles["Left in a bad year" if in_hand >= 0 else "Loss in a bad year"] = abs(in_hand)
    if plan.food:
        tiles["Your food is worth"] = plan.food_value
    paper.ln(1.5)
    figures = {words.say(title): words.money(sum_) for title, sum_ in tiles.items()}
    losses = [words.say(title) for title in tiles if title.startswith(("Loss", "Debt"))]
    paper.tiles(figures, 1.15 * room.size, losses)
    if short := _short_in_a_bad_year(plan):
        paper.paragraph(f"{words.say('More food to buy in a bad year')}: {short}", 0.9 * room.size)
    cautions = ["Harvests and prices may be worse. Rent is not counted."]
    if plan.years and plan.water_m3:
        cautions.append("Even the bad year counts on all the water.")
    if plan.under and plan.under.what_if.factor(Lever.RAINFALL) < 1:
        cautions.append("Less rain may lower these harvests.")
    paper.paragraph(" ".join(map(words.say, cautions)), 0.8 * room.size)


def _sum_rows(plan: Plan, entries: list[Entry]) -> list[list[str]]:
    words = FarmerWords(plan)
    rows = [["", plan.scheme.currency]]
    for entry in entries:
        sign = "−" if entry.amount < 0 else ""
        lead = "= " if entry is entries[-1] else ""
        figure = words.figure(abs(entry.amount) * words.parts)
        rows.append([lead + words.say(entry.phrase), sign + figure])
    return rows


def _write_what_is_short(paper: Paper, plan: Plan, room: Room) -> None:
    words, nearest = FarmerWords(plan), plan.falls_short
    if nearest is None:
        return
    say = words.say
    said = [say("There is not enough. This is the nearest plan.")]
    foods = [f"{say(food.name)} {words.harvest(lack, food.sale)}" for food, lack in nearest.foods]
    if foods:
        said.append(f"{say('Food that is short')}: {', '.join(foods)}")
    if months := [f"{say(month)} {words.money(cut)}" for month, cut in months_short(nearest)]:
        said.append(f"{say('Money for the home that is short')}: {'; '.join(months)}")
    if nearest.cash_for_all:
        more = words.money(money_rounded(nearest.cash_for_all, up=True))
        said.append(f"{say('More cash needed to plant it all')}: {more}")
    for sentence in said:
        paper.paragraph(sentence, room.size, WARNING, bold=True)


def _short_in_a_bad_year(plan: Plan) -> str:
    words, short = FarmerWords(plan), []
    for usual, bad in zip(plan.food, plan.worst().food if plan.years else (), strict=False):
        if amount := words.harvest(bad.bought - usual.bought, usual.food.sale):
            short.append(f"{words.say(usual.food.name)} {amount}")
    return ", ".join(short)


PARTS = (
    _write_top,
    _write_what_is_short,
    _write_land,
    _write_purchases,
    _write_hiring_and_loan,
    _write_harvests,
    _write_money,
)
# The drawing and the letters get smaller before anything is left out.
ROOMS = (
    *(
        Room(size, 46, 40, bar)
        for size, bar in ((13, 22), (12, 16), (11, 13), (10, 11), (9, 10), (8, 9))
    ),
    *(
        Room(8, plantings, lines, 5.5)
        for plantings, lines in ((46, 30), (46, 16), (46, 10), (20, 10), (10, 5))
    ),
    Room(7, 4, 2, 4),
)
