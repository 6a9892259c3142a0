"""A plan's reasons, in plain sentences. Each comes true when it is acted on."""

import math
from dataclasses import dataclass

from acp_engine.model.plan import Plan
from acp_engine.model.reasons import Bound, Move, Reasons
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import money, money_rounded
from acp_engine.report.group import group_reasons
from acp_engine.report.step_sentences import StepSentences

_LEADING = 3
_NOT_WORKED_OUT = "The price that it needs was not worked out: try one on the What if page."


@dataclass(frozen=True)
class Topic:
    """Some sentences under one heading."""

    title: str
    sentences: list[str]
    # Shown only when it is asked for, where there is a way to ask.
    is_folded: bool = False


def reason_sections(plan: Plan) -> list[Topic]:
    """A plan's reasons by topic. Empty unless it is proven best, since they hold for no other."""
    if plan.farmers:
        return [Topic("What holds the farmers back", said)] if (said := group_reasons(plan)) else []
    if plan.status != "optimal" or plan.reasons is None:
        return []
    steps = StepSentences(plan, plan.reasons)
    gaining, rest = steps.gaining(), steps.the_rest()
    leading, others = (gaining[:_LEADING], gaining[_LEADING:] + rest) if gaining else (rest, [])
    sections = (
        Topic("What holds the profit back", leading),
        Topic("The other limits", others, True),
        Topic("Crops left out or at their minimum", _entry_prices(plan, plan.reasons, steps), True),
        Topic("How far prices can move", _price_ranges(plan, plan.reasons), True),
    )
    return [section for section in sections if section.sentences]


def _entry_prices(plan: Plan, reasons: Reasons, steps: StepSentences) -> list[str]:
    """A sentence for each crop that is left out or at its minimum, the closest first."""
    said, currency = [], plan.scheme.currency
    for row, (each, label) in enumerate(zip(plan.plantings, plan.scheme.labels(), strict=True)):
        if not each.is_at_its_least:
            continue
        state = f"{label} is {'at its minimum' if each.area > 0 else 'left out'}."
        now, price = each.crop.price, reasons.prices[row].highest if row in reasons.prices else None
        if row in reasons.kept_out:
            said.append((math.inf, f"{state} {_kept_out(reasons.kept_out[row])}"))
        elif not each.crop.has_own_harvest:
            said.append((math.inf, f"{state} {_margin_needed(plan, reasons, row)}".strip()))
        elif not each.crop.crop_yield:
            said.append((math.inf, f"{state} It has no yield, so its price does not matter."))
        elif price is None:
            said.append((math.inf, f"{state} {_NOT_WORKED_OUT}"))
        elif math.isinf(price):
            cause = _shut_out(reasons.shut_out.get(row, ()), steps)
            said.append((math.inf, f"{state} No price would give it more land{cause}."))
        elif price <= now * (1 + 1e-9):
            said.append((0, f"{state} A plan with more of it would earn just the same."))
        else:
            sale = each.crop.sale
            entry = money(money_rounded(sale.rate(price), up=True), currency)
            needs = f"above {entry} {sale.one} (now {money(sale.rate(now), '')})"
            said.append((price / (now or 1e-9), f"{state} It would get more land {needs}."))
    return [sentence for _, sentence in sorted(said, key=lambda pair: pair[0])]


def _kept_out(names: tuple[str, ...]) -> str:
    if not names:
        return "Even with no limit but land, more of it would add nothing."
    return f"It would get more land without {listed(names, most=99)}."


def _margin_needed(plan: Plan, reasons: Reasons, row: int) -> str:
    """What would bring in a row that has no one price. Empty if that was not worked out."""
    if row not in reasons.margins_needed:
        return ""
    area, needed = plan.scheme.area, reasons.margins_needed[row]
    rise = money(money_rounded(area.rate(needed), up=True), plan.scheme.currency)
    return f"It would get more land if it earned over {rise} more {area.one}."


def _shut_out(moves: tuple[Move, ...], steps: StepSentences) -> str:
    many = {
        Bound.CROP_MIN: "the other crops' minimum areas",
        Bound.PLOT_MIN: "the plot types' minimum areas",
    }
    names = dict.fromkeys(
        many.get(move.bound)
        or (f"the limit on {move.name}" if move.bound is Bound.AT_MOST else steps.name_of(move))
        for move in moves
    )
    return f", because of {listed(list(names), most=99)}" if names else ""


def _price_ranges(plan: Plan, reasons: Reasons) -> list[str]:
    said, currency, labels = [], plan.scheme.currency, plan.scheme.labels()
    for row, prices in sorted(reasons.prices.items(), key=lambda at: -plan.plantings[at[0]].profit):
        each = plan.plantings[row]
        if each.is_at_its_least or prices.lowest is None or prices.highest is None:
            continue
        sale = each.crop.sale
        low = money_rounded(sale.rate(prices.lowest), up=True)
        high = money_rounded(sale.rate(prices.highest), up=False)
        end = "upward" if math.isinf(high) else f"to {money(high, currency)}"
        if low < high:
            said.append(
                f"{labels[row]}: the plan stays best at any price {sale.one} from "
                f"{money(low, currency)} {end} (now {money(sale.rate(each.crop.price), '')})."
            )
    return said
