"""What is said of a what-if: what it changes, and how each plan fares under it."""

from collections.abc import Sequence
from dataclasses import dataclass

from acp_engine.model.like_for_like import like_for_like
from acp_engine.model.outlets import foods_of
from acp_engine.model.plan import NoPlanError, Outlook, Plan, Trial, gap_to
from acp_engine.model.scheme import Change, Lever, Scheme
from acp_engine.model.what_if import WhatIf
from acp_engine.model.years import years_of
from acp_engine.notation.names import first_sentences, listed, per_unit, quoted
from acp_engine.notation.number_format import amount, figure, in_full, money, percent
from acp_engine.report.bad_years import average_year
from acp_engine.report.grid import Figure, Grid, Value
from acp_engine.report.group import with_one_plan
from acp_engine.report.rescue import DRY_GIVES_NOTHING, advice_of, cautions_of, needs_more_cash

BASE_PLAN = "Base plan"
AFTER_PLANTING = "If it comes after planting"
NOT_KEPT = "On screen"
_MOST_BREACHES = 4
_LEVER_WORDS = {
    Lever.WATER: "water",
    Lever.RAINFALL: "rainfall",
    Lever.PRICE: "price",
    Lever.ITEM_PRICE: "price",
    Lever.YIELD: "yield",
    Lever.CASH: "cash available",
    Lever.WORST_YEAR: "worst year at least",
}


@dataclass(frozen=True)
class Verdict:
    """How one plan fares under a what-if: a figure, and a remark on it."""

    figure: str
    remark: str
    is_broken: bool = False


def what_if_title(outlook: Outlook) -> str:
    """A what-if in one line, such as: What if "Dry year": water at 60%."""
    name = f" {quoted(outlook.what_if.name)}" if outlook.what_if.name else ""
    return f"What if{name}: {changes_of(outlook.what_if, outlook.scheme) or 'nothing changes'}."


def changes_of(what_if: WhatIf, scheme: Scheme, most: int = 12) -> str:
    return listed([_said(c, scheme) for c in what_if.without(Lever.OWN).changes], most=most)


def _said(change: Change, scheme: Scheme) -> str:
    of, lever = change.ref, Lever(change.lever)
    if lever is Lever.LOCK:
        return f"{of} held at {scheme.area.amount(change.value)}"
    if lever is Lever.WATER_VOLUME:
        return f"{amount(change.value, 'm³')} of water for the year"
    if not lever.is_percent:
        return f"{_LEVER_WORDS[lever]} {money(change.value, scheme.currency)}"
    return f"{of} {_LEVER_WORDS[lever]} at {in_full(change.value, digits=4)}%".strip()


def left_out_of(outlook: Outlook) -> str:
    """What a what-if that moves the rain or a harvest does not reach."""
    what_if, crops, said = outlook.what_if, outlook.scheme.crops, []
    if what_if.factor(Lever.RAINFALL) != 1:
        rain_fed = list(dict.fromkeys(crop.name for crop in crops if crop.is_rain_fed))
        fixed = list(
            dict.fromkeys(c.name for c in crops if c.is_net_irrigation and not c.is_rain_fed)
        )
        said.append("Rainfall changes the irrigation that is needed, and not yields.")
        if rain_fed:
            said.append(
                f"For rain-fed {listed(rain_fed, most=4)}, move the yield to see a dry year."
            )
        if fixed:
            said.append(f"The irrigation figure of {listed(fixed, most=4)} stays as it is.")
    is_water_moved = what_if.only(Lever.WATER, Lever.WATER_VOLUME).changes
    if what_if.only(Lever.YIELD).changes and not (outlook.scheme.is_rain_fed or is_water_moved):
        said.append("It assumes that the water still comes.")
    return " ".join(said)


def comes_after_planting(outlook: Outlook) -> bool:
    """Whether the answer to lead with is the base plan's. Prices and yields are not known ahead."""
    is_late = outlook.what_if.only(Lever.PRICE, Lever.YIELD).changes
    return bool(is_late) and outlook.if_planted is not None


def both_answers(outlook: Outlook) -> str:
    """What it comes to after planting and if known before, with the one that fits first."""
    if outlook.base is None or not outlook.what_if.moves_the_plan:
        return only_the_floor(outlook)
    currency, planted = outlook.scheme.currency, outlook.if_planted
    after = "If it comes after planting, the base plan would not fit."
    if planted is not None:
        against = _against(outlook, planted, outlook.base.profit, "now")
        after = (
            f"If it comes after planting, the base plan earns {money(planted, currency)}: {against}"
        )
        after = f"{after} {after_planting_remarks(outlook)}".strip()
    elif outlook.rescue:
        earned = money(outlook.rescue.profit, currency)
        against = _against(outlook, outlook.rescue.profit, outlook.base.profit, "now")
        after = (
            f"If it comes after planting, what can be saved earns {earned}: {against} "
            f"{after_planting_remarks(outlook)}"
        )
    before = only_the_floor(outlook) or "If it is known before planting, no plan is possible."
    if isinstance(outlook.new, Trial):
        profit = outlook.new.totals.profit
        against = _compared(outlook, outlook.new, outlook.base, "now")
        before = (
            f"If it is known before planting, a new plan earns {money(profit, currency)}: {against}"
        )
    said = (after, before) if comes_after_planting(outlook) else (before, after)
    return " ".join(said).replace(": The same", ": the same").replace(": Leaving", ". Leaving")


def after_planting_remarks(outlook: Outlook) -> str:
    """What must be done or found for the figure after planting to come true."""
    rescue, scheme = outlook.rescue, outlook.scheme
    if rescue and outlook.base:
        said = [advice_of(rescue, scheme, outlook.base), cautions_of(rescue, scheme)]
        if any(row.dry for row in rescue.rows):
            said.append(DRY_GIVES_NOTHING)
        return " ".join(filter(None, said))
    if outlook.cash_short_if_planted:
        return needs_more_cash(outlook.cash_short_if_planted, scheme)
    return ""


def what_if_sentences(plan: Plan) -> list[str]:
    """Each what-if that stands beside a plan, with its answers and what it leaves out."""
    return [
        " ".join(filter(None, [what_if_title(each), both_answers(each), left_out_of(each)]))
        for each in plan.outlooks
        if each.what_if.moves_the_plan
    ]


def only_the_floor(outlook: Outlook) -> str:
    if (safest := outlook.safest) is None:
        return ""
    usual, worst = (
        money(n, outlook.scheme.currency) for n in (safest.profit, safest.worst().profit)
    )
    return (
        f"Only the floor is in the way of a new plan. The safest one earns {usual} in a usual "
        f"year, and {worst} in its worst."
    )


def kept_verdict(outlook: Outlook) -> Verdict:
    kept, profit = outlook.kept, outlook.if_planted
    if kept is None:
        return Verdict("–", "The scheme's own figures allow no plan.")
    if rescue := outlook.rescue:
        remark = f"{_against_base(outlook, rescue.profit)} {cautions_of(rescue, outlook.scheme)}"
        earned = money(rescue.profit, outlook.scheme.currency)
        return Verdict(earned, remark.strip(), bool(rescue.cash_short))
    if profit is None:
        return Verdict("No longer fits", _breaks(kept) or "It is not at the locked areas.", True)
    remark = f"{_against_base(outlook, profit)} {_breaks(kept)}".strip()
    return Verdict(money(profit, outlook.scheme.currency), remark, bool(kept.breaches))


def new_verdict(outlook: Outlook) -> Verdict:
    new = outlook.new
    if outlook.safest:
        return Verdict(
            money(outlook.safest.profit, outlook.scheme.currency), only_the_floor(outlook)
        )
    if isinstance(new, NoPlanError):
        return Verdict(_no_plan(new), " ".join(new.sentences[:2]), True)
    remarks = []
    if outlook.base:
        remarks.append(_compared(outlook, new, outlook.base, "the base plan earns now"))
    if outlook.unlocked:
        remarks.append(_compared(outlook, new, outlook.unlocked, "with no area locked"))
    remarks.append(_breaks(new))
    if new.plan and not new.plan.is_optimum_proven:
        remarks.append("A better one may exist.")
    return Verdict(_profit(outlook, new), " ".join(filter(None, remarks)), bool(new.breaches))


def own_verdict(outlook: Outlook) -> Verdict:
    own, new = outlook.own, outlook.new
    if own is None:
        return Verdict("–", "Type their areas under Farmers' plan to compare it.")
    against = _compared(outlook, own, new, "the new plan") if isinstance(new, Trial) else ""
    remark = f"{against} {_breaks(own) or 'It keeps all the rules.'}".strip()
    return Verdict(_profit(outlook, own), remark, bool(own.breaches))


def plantings_sentence(plan: Plan) -> str:
    labels, unit, printed = plan.scheme.labels(), plan.scheme.area.plural, plan.printed
    rows = sorted(
        (row for row, a in enumerate(printed.shown) if a), key=lambda r: -printed.shown[r]
    )
    areas = [f"{labels[row]} {figure(printed.shown[row], printed.decimals)}" for row in rows]
    return f"Planted, in {unit}: {listed(areas, most=9)}." if areas else "Nothing is planted."


def side_by_side(
    base: Plan | None, outlooks: tuple[Outlook, ...], with_profits: bool = True
) -> Grid | None:
    """The plans compared: a column for the base plan, each what-if and each farmers' plan."""
    if not outlooks:
        return None
    scheme, columns = outlooks[0].scheme, compared_trials(base, outlooks)
    area, trials = scheme.area, [trial for _, trial in columns]
    decimals = base.printed.decimals if base else 2

    def line(title: str, values: list[float | None], places: int = 0) -> list[Value]:
        return [title, *(None if value is None else Figure(value, places) for value in values)]

    def totals(key: str) -> list[float | None]:
        return [getattr(trial.totals, key) if trial else None for trial in trials]

    known = line(per_unit("Gross profit", scheme.currency), totals("profit"))
    known[1:] = [text or "No plan" for text in known[1:]]
    rows = [known] if with_profits else []
    if base:
        pairs = [like_for_like(trial, base) if trial else None for trial in trials]
        changes = [each.one - each.other if each else None for each in pairs]
        rows.append(line("Against the base plan", [None, *changes[1:]]))
        if any(each and each.left_out for each in pairs):
            names = [listed(each.left_out) if each else None for each in pairs]
            rows.append(["Not counted in that, with no plan in one", *names])
    if base and with_profits:
        known[0] = f"{known[0]}, if known before planting"
        late = [AFTER_PLANTING, *profits_if_planted(base, outlooks)]
        rows.insert(0 if any(map(comes_after_planting, outlooks)) else len(rows), late)
    if foods_of(scheme):
        rows.append(line("Of the profit, money in hand", totals("money_in_hand")))
        rows.append(line("Of the profit, food eaten", totals("food_value")))
    rows.append(line(per_unit("Variable cost", scheme.currency), totals("variable_cost")))
    if scheme.years:
        rows.append(line("Worst year", [t.totals.worst().profit if t else None for t in trials]))
    if any(trial and len(trial.totals.years) > 1 for trial in trials):
        rows.append(line("Average year", [average_year(t.totals) if t else None for t in trials]))
    if not scheme.is_rain_fed:
        rows.append(line("Water (m³)", totals("water_m3")))
    if any(trial and trial.breaches for trial in trials):
        rows.append(line("Rules broken", [len(t.breaches) if t else None for t in trials]))
    shown = [trial and _shown_areas(trial, scheme) for trial in trials]
    for row, label in enumerate(scheme.labels()):
        if any(areas and areas[row] for areas in shown):
            each = [areas[row] if areas else None for areas in shown]
            rows.append(line(f"{label}, {area.plural}", each, decimals))
    for at, year in enumerate(years_of(scheme)):
        rows.append(
            line(f"Profit in {year}", [t.totals.years[at].profit if t else None for t in trials])
        )
    return Grid(
        "What-ifs side by side", ["", *(name for name, _ in columns)], rows, [0] * len(columns)
    )


def profits_if_planted(base: Plan, outlooks: tuple[Outlook, ...]) -> list[Value]:
    """For each column of `compared_trials`, what the base plan would earn under its changes."""
    profits: list[Value] = [base.profit]
    for each in outlooks:
        if each.rescue:
            profits.append(each.rescue.profit)
        elif each.what_if.moves_the_plan:
            profits.append("Does not fit" if each.if_planted is None else each.if_planted)
        if each.own:
            profits.append(None)
    return profits


def _shown_areas(trial: Trial, scheme: Scheme) -> Sequence[float]:
    if trial.plan:
        return trial.plan.printed.shown
    return [scheme.area.count(area) for area in trial.totals.areas]


def compared_trials(
    base: Plan | None, outlooks: tuple[Outlook, ...]
) -> list[tuple[str, Trial | None]]:
    columns = [(BASE_PLAN, Trial(base, [], base) if base else None)]
    for outlook in outlooks:
        name = outlook.what_if.name or NOT_KEPT
        if safest := outlook.safest:
            columns.append((f"{name} (its safest plan)", Trial(safest, [], safest)))
        elif outlook.what_if.moves_the_plan:
            columns.append((name, outlook.new if isinstance(outlook.new, Trial) else None))
        if outlook.own:
            columns.append((f"{name}: farmers' plan", outlook.own))
    return columns


def _no_plan(error: NoPlanError) -> str:
    return "No plan is possible" if error.shortfalls else "No plan was found"


def _against_base(outlook: Outlook, earned: float) -> str:
    base = outlook.base
    return _against(outlook, earned, base.profit, "the base plan earns now") if base else ""


def _compared(outlook: Outlook, one: Trial, other: Plan | Trial, what: str) -> str:
    pair = like_for_like(one, other)
    against = _against(outlook, pair.one, pair.other, what)
    if not pair.left_out:
        return against
    return f"Leaving out {with_one_plan(pair.left_out)}, it is {against.replace('The', 'the', 1)}"


def _against(outlook: Outlook, earned: float, profit: float, what: str) -> str:
    if _is_same(earned, profit):
        return f"The same as {what}."
    change = earned - profit
    gap = gap_to(profit, profit - abs(change))
    share = f" ({percent(gap, 1)})" if gap and gap >= 0.0005 else ""
    size = money(abs(change), outlook.scheme.currency)
    return f"{size}{share} {'more' if change > 0 else 'less'} than {what}."


def _is_same(profit: float, other: float) -> bool:
    return abs(profit - other) < 0.005 + 1e-12 * abs(other)


def _profit(outlook: Outlook, trial: Trial) -> str:
    return money(trial.totals.profit, outlook.scheme.currency)


def _breaks(trial: Trial) -> str:
    return " ".join(first_sentences(trial.breaches, _MOST_BREACHES))
