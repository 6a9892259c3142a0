"""Reads each sentence as an officer would, does what it says, and solves with the oracle."""

import math
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st

from acp_engine import solve
from acp_engine.model.audit import tally
from acp_engine.model.scheme import INCOME, VALUE, BudgetLine
from acp_engine.report.reason_sentences import reason_sections
from tests.oracle import best_profit, days_of, weight_of
from tests.schemes import (
    budgeted_schemes,
    dated_schemes,
    household_schemes,
    ruled_schemes,
    with_years,
)

N = r"(-?[\d,]+(?:\.\d+)?)"
STEP = rf"{N}(?: [^\d ]+)? (more|less)(?: \(with its water quota\))?"
LABEL = r"(plot type )?(\w+(?: \([^)]*\))?)"
OWN = rf"[Tt]he (Max area|Min area|Smallest planting|market) (?:of|for) {LABEL}"
FIELDS = {"Max area": "max_area", "Min area": "min_area", "Smallest planting": "smallest_planting"}
ENDLESS = 1e7
PURSE = {"the cash at the start": "purse", "the credit": "credit"}


def number(text):
    return float(text.replace(",", ""))


class Officer:
    def __init__(self, plan):
        self.plan, self.hectares = plan, float(plan.scheme.area.size)

    def check(self, sentence):
        for pattern, check in self.CHECKS.items():
            if found := re.fullmatch(pattern, sentence):
                return check(self, *found.groups())
        raise AssertionError(f"No check for: {sentence}")

    def moved(self, state, name, by):
        scheme, more = state
        if own := re.fullmatch(OWN, name):
            return self._own(scheme, *own.groups(), by), more
        if name in PURSE:
            return scheme, {**more, PURSE[name]: by}
        if group := re.fullmatch(r"[Tt]he rotation of (\w+)", name):
            rest = tuple(each for each in scheme.rotations if each.name != group[1])
            return replace(scheme, rotations=rest), more
        name = name.removeprefix("the limit on ")
        if name == "Land":
            land = scheme.total_area + min(by, 1e5) * self.hectares
            return replace(scheme, total_area=land), more
        side = "least" if by < 0 else "most"
        return scheme, {**more, (re.sub("^[Tt]he minimum of ", "", name), side): by}

    def _own(self, scheme, what, is_plot, name, by):
        if what == "market":
            crops = (
                replace(c, market_size=c.market_size + by * (c.name == name)) for c in scheme.crops
            )
            products = (
                replace(p, market_size=p.market_size + by) if p.name == name else p
                for p in scheme.products
            )
            return replace(scheme, crops=tuple(crops), products=tuple(products))
        key, rows = FIELDS[what], list(scheme.plot_types if is_plot else scheme.crops)
        at = ([plot.name for plot in rows] if is_plot else scheme.labels()).index(name)
        rows[at] = replace(rows[at], **{key: max(0, getattr(rows[at], key) + by * self.hectares)})
        return replace(scheme, **{"plot_types" if is_plot else "crops": tuple(rows)})

    def gain(self, *steps):
        state = (self.plan.scheme, {})
        for name, size, way in steps:
            state = self.moved(state, name, number(size) * (1 if way == "more" else -1))
        return best_profit(*state) - self.plan.profit

    def step(self, name, size, way, gain):
        assert number(gain) > 0
        assert self.gain((name, size, way)) == pytest.approx(number(gain), abs=0.51)

    def own_step(self, name, _what, _plot, _label, _now, size, way, gain):
        self.step(name, size, way, gain)

    def cost(self, name, _what, _plot, _label, _size, gain):
        self.step(name, "999999", "less", gain)

    def together(self, steps, gain):
        name = rf"{OWN}|the (?:minimum of|rotation of|cash at) [\w ]+?|[A-Z][\w ]*?"
        steps = steps.replace("an end to", "1 less for")
        found = re.findall(rf"{STEP} for ({name})(?:, (?=\d)| and (?=\d)|$)", steps)
        moves = [(each[2], each[0], each[1]) for each in found]
        assert len(moves) > 1
        assert self.gain(*moves) == pytest.approx(number(gain), abs=0.51)
        assert all(self.gain(move) == pytest.approx(0, abs=0.01) for move in moves)

    def every_month(self, limit, size, way, gain):
        names = [name for name in self.plan.limits if name.startswith(f"{limit} in ")]
        assert self.gain(*((n, size, way) for n in names)) == pytest.approx(number(gain), abs=0.51)

    def purse(self, size, what, gain):
        self.step(f"the {what}", size, "more", gain)

    def idle_purse(self, names):
        for name in names.split(" or "):
            assert self.gain((f"the {name}", f"{ENDLESS:f}", "more")) == pytest.approx(0, abs=0.01)

    def rotation(self, name, gain):
        self.step(name, "1", "less", gain)

    def nothing(self, names):
        limit, _, names = re.sub(r" \([^)]*\)", "", names).rpartition(" in ")
        for each in re.split(r", | or ", names):
            name = f"{limit} in {each}" if limit else each
            for size in ("1", f"{ENDLESS:f}"):
                assert self.gain((name, size, "more")) == pytest.approx(0, abs=0.01)

    def richer(self, label, rise):
        scheme = self.plan.scheme
        row = scheme.labels().index(label)
        crop = scheme.crops[row]
        for by, gains in ((number(rise) + 0.5, True), (max(0, number(rise) - 1), False)):
            grant = (crop.name, crop.season, "Grant", None, "", by / self.hectares, INCOME)
            rich = replace(scheme, costs=(*scheme.costs, BudgetLine(*grant, crop.plot_type)))
            assert (self.forgone(rich, {}, row, crop.price) > 1e-5) == gains

    def left_out(self, label):
        scheme = self.plan.scheme
        assert self.plan.plantings[scheme.labels().index(label)].is_at_its_least

    def for_a_tonne(self, label, price):
        scheme = self.plan.scheme
        return number(price) / weight_of(scheme.crops[scheme.labels().index(label)].sold_as)

    def forgone(self, scheme, more, row, price):
        """What the best plan at this price earns over one that gives the crop no more land."""
        crop, area = scheme.crops[row], self.plan.areas[row]
        surplus = crop.surplus_price and min(crop.surplus_price, price)
        priced = scheme.with_crop(row, price=price, surplus_price=surplus)
        held = best_profit(priced.with_crop(row, max_area=area + 1e-9 * bool(area)), more)
        # A commission on a very high price may leave too little cash for any plan.
        return 0 if held is None else best_profit(priced, more) - held

    def entry(self, label, price):
        scheme = self.plan.scheme
        row, step = scheme.labels().index(label), 1 if number(price) >= 1000 else 0.01
        above, below = (self.for_a_tonne(label, str(number(price) + by)) for by in (0.01, -step))
        assert self.forgone(scheme, {}, row, above) > 1e-6
        below = max(scheme.crops[row].price, below)
        assert self.forgone(scheme, {}, row, below) < 1e-3

    def tie(self, label):
        scheme = self.plan.scheme
        row = scheme.labels().index(label)
        assert self.forgone(scheme, {}, row, scheme.crops[row].price + 0.01) > 1e-6

    def shut_out(self, label, causes):
        scheme, more = self.plan.scheme, {}
        row = scheme.labels().index(label)
        assert self.forgone(scheme, {}, row, 1e6) < 1
        for cause in re.split(r", (?=the)| and (?=the)", causes):
            if cause == "the other crops' minimum areas":
                crops = (
                    c if at == row else replace(c, min_area=0) for at, c in enumerate(scheme.crops)
                )
                scheme = replace(scheme, crops=tuple(crops))
            elif cause == "the plot types' minimum areas":
                plots = (replace(plot, min_area=0) for plot in scheme.plot_types)
                scheme = replace(scheme, plot_types=tuple(plots))
            else:
                is_less = "minimum" in cause or "Smallest" in cause
                scheme, more = self.moved((scheme, more), cause, -ENDLESS if is_less else ENDLESS)
        assert self.forgone(scheme, more, row, 1e6) > 1

    def without(self, scheme, row, cause):
        def every(table, **changes):
            return {table: tuple(replace(each, **changes) for each in getattr(scheme, table))}

        if cause == "its Smallest planting":
            return scheme.with_crop(row, smallest_planting=0)
        if cause.startswith("the rotation of"):
            return self.moved((scheme, {}), cause, 0)[0]
        caps = [use for use in scheme.monthly_uses if use.crop]
        changes = {
            "the limit on Water": {"water_quota": ENDLESS, "water_volume": math.inf},
            "the limit on Cash": {"cash": math.inf},
            "the limit on Work": every("limits", at_most=ENDLESS) | {"monthly_uses": tuple(caps)},
            "the floor": {"worst_year": -math.inf},
            "the minimums": every("crops", min_area=0)
            | every("plot_types", min_area=0)
            | every("limits", at_least=-math.inf),
            "the market sizes": every("crops", market_size=math.inf)
            | every("products", market_size=math.inf),
        }
        if cause in changes:
            return replace(scheme, **changes[cause])
        name = cause.removeprefix("the limit on ")
        limits = (replace(e, at_most=ENDLESS) if e.name == name else e for e in scheme.limits)
        return replace(scheme, limits=tuple(limits))

    def kept_out(self, label, causes):
        scheme = self.plan.scheme
        row = scheme.labels().index(label)
        for cause in re.split(r", | and (?=the|its)", causes):
            scheme = self.without(scheme, row, cause)
        assert self.forgone(scheme, {}, row, scheme.crops[row].price) > 1e-5

    def earns_less(self, label):
        scheme = self.plan.scheme
        row = scheme.labels().index(label)
        causes = ["its Smallest planting", "the floor", "the minimums", "the market sizes"]
        causes += [f"the limit on {name}" for name in ("Water", "Cash", "Work")]
        causes += [f"the limit on {each.name}" for each in scheme.limits]
        for cause in causes:
            scheme = self.without(scheme, row, cause)
        scheme = replace(scheme, rotations=())
        assert self.forgone(scheme, {}, row, scheme.crops[row].price) < 1e-2

    def stays(self, label, low, high):
        row = self.plan.scheme.labels().index(label)
        for price in (self.for_a_tonne(label, low), self.for_a_tonne(label, high) if high else 1e6):
            priced = self.plan.scheme.with_crop(row, price=price)
            kept = tally(priced, self.plan.areas)
            assert best_profit(priced) == pytest.approx(kept.profit, rel=1e-7, abs=1e-3)

    def full(self, plot, times):
        spans = re.findall(r"from (\d+ \w+) to (\d+ \w+)", times)
        spans += [(day, day) for day in re.findall(r"on (\d+ \w+)", times)]
        spans += [("1 January", "31 December")] * (times == "all year")
        said = {day for a, b in spans for day in days_of(SimpleNamespace(from_date=a, to_date=b))}
        scheme = self.plan.scheme
        gap = int(next(each for each in scheme.plot_types if each.name == plot).days_between or 0)
        own = [
            (
                {(d + n - 1) % 365 + 1 for d in days_of(p.crop, scheme) for n in range(gap + 1)},
                p.area,
            )
            for p in self.plan.plantings
            if p.crop.plot_type == plot
        ]
        for day in range(1, 366):
            taken = sum(area for days, area in own if day in days)
            assert (taken > self.plan.plot_areas[plot] - 1e-5) == (day in said)

    def not_worked_out(self, _label):
        scheme = self.plan.scheme
        assert (
            scheme.years
            or scheme.cash_from
            or self.plan.food
            or any(line.per == VALUE for line in scheme.costs)
        )

    LEAST = r"(.+) is (?:left out|at its minimum)\."
    CHECKS = {  # noqa: RUF012
        rf".+ hold the profit back only together\. At once, (.+) would add {N}\.": together,
        rf"(\w+) runs out in .+\. {STEP} in every month would add {N}\.": every_month,
        rf"({OWN}) is {N} \S+\.(?: .+ is full .+\.)? {STEP} would add {N}\.": own_step,
        rf"{N} more (cash at the start|credit) would add {N}\.": purse,
        r"More (cash.*|credit) would add nothing\.": idle_purse,
        rf"(The rotation of \w+), once in .+, costs {N}\.": rotation,
        rf"({OWN}), {N} \S+, costs {N}\.": cost,
        rf"([\w ]+?) (?:is at its limit|has|runs out|must come).*\. {STEP} would add {N}\.": step,
        r"More would add nothing for (.+)\.": nothing,
        rf"{LEAST} It would get more land above {N} a (?:tonne|bag) \(now .+\)\.": entry,
        rf"{LEAST} It would get more land if it earned over {N} more an? \w+\.": richer,
        rf"{LEAST} It would get more land without (.+)\.": kept_out,
        rf"{LEAST} Even with no limit but land, more of it would add nothing\.": earns_less,
        LEAST: left_out,
        rf"{LEAST} The price that it needs was not worked out.+": not_worked_out,
        rf"{LEAST} A plan with more of it would earn just the same\.": tie,
        rf"{LEAST} No price would give it more land, because of (.+)\.": shut_out,
        rf"(.+): the plan stays best at any price a \w+ from {N} (?:upward|to {N}) .+": stays,
    }


@settings(max_examples=80, phases=[Phase.generate])
@given(
    ruled_schemes()
    | dated_schemes(True)
    | with_years(ruled_schemes())
    | budgeted_schemes()
    | household_schemes(),
    st.booleans(),
    st.sampled_from(["ha", "acre"]),
)
def test_every_sentence_comes_true(scheme, is_smooth, unit):
    crops = tuple(replace(c, smallest_planting=0) if is_smooth else c for c in scheme.crops)
    scheme = replace(scheme, crops=crops, area_unit=unit)
    if best_profit(scheme) is None:
        return
    officer = Officer(plan := solve(scheme))
    for section in reason_sections(plan):
        for sentence in section.sentences:
            note(sentence)
            officer.check(sentence)
            for plot, times in re.findall(r"(\w+) is full ([^.]+)\.", sentence):
                officer.full(plot, times)
