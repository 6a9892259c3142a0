"""Finds the arithmetic of a table of crops or of one budget, and marks what it proves."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from acp_engine.draft.columns.kinds import Column
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import quoted
from acp_engine.reading.arithmetic.bottom_lines import BottomLine
from acp_engine.reading.arithmetic.figures import Figure, Kind, Side, Term, added, slack
from acp_engine.reading.arithmetic.products import net_price_among
from acp_engine.reading.arithmetic.structure import Structure, structure_of
from acp_engine.reading.detectors.proof.derived_figures import DERIVED, mark_derived
from acp_engine.reading.detectors.proof.hints import figures_of
from acp_engine.reading.detectors.proof.labels import (
    is_called_gross_margin,
    side_of,
    sure_sense,
)
from acp_engine.reading.detectors.proof.missed_lines import mark_missed
from acp_engine.reading.detectors.proof.money_units import (
    give_one_unit,
    read_local_currency,
    read_proven_currency,
    read_unknown_currency,
    turn_negative_costs,
)
from acp_engine.reading.detectors.proof.overheads import gross_margin_among, overheads_in
from acp_engine.reading.detectors.sketch import Field, Line, Part, Proof, Section
from acp_engine.reading.entries import Working, is_number
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.cost_concepts import is_cost_concept
from acp_engine.reading.vocabulary.header_words import header_of, without_unit
from acp_engine.reading.vocabulary.words import mentions

# So many crops show a table's sums as well as all of them would.
_CROPS_TRIED = 12
# A total, the overheads and the net profit, which are still among its crops here.
_ROWS_UNDER_A_TABLE = 3
_A_SUBTOTAL = Proof(None, "it only adds up other lines", is_a_sum=True)


def prove(part: Part) -> None:
    """Sets the `proof` of each field that the part's own sums account for."""
    read_local_currency(part)
    read_unknown_currency(part)
    turn_negative_costs(part)
    lines = list(islice((line for line in part.lines if len(line.entries) > 1), _CROPS_TRIED))
    fields = [each for each in part.fields if any(line.figure(each) is not None for line in lines)]
    # Which of several cost concepts to plan on is for the officer to say.
    if not fields or sum(is_cost_concept(each.header) for each in fields) > 1:
        return
    figures = _with_a_net_price(figures_of(fields, lines), fields)
    figures, structure = _with_sales_as_money(figures)
    prover = _Prover(part, fields, figures, structure)
    if structure.bottom_lines:
        prover.mark_whole_budget()
    else:
        prover.mark_sums()
    if part.proven_costs:
        prover.mark_zeros()


def _with_a_net_price(figures: list[Figure], fields: list[Field]) -> list[Figure]:
    """A price that is another less a charge is the one that the farmer gets."""
    found = net_price_among(figures)
    if found is None:
        return figures
    net, *others = found
    fields[net.at].proof = Proof(senses.PRICE)
    for each in others:
        fields[each.at].proof = Proof(None, f"it is counted in {quoted(fields[net.at].name)}")
    return [replace(each, kind=Kind.OTHER) if each in others else each for each in figures]


def _with_sales_as_money(figures: list[Figure]) -> tuple[list[Figure], Structure]:
    """The figures and their structure. A "Main product" that adds up to the income is no yield."""
    harvests = [each for each in figures if each.kind is Kind.QUANTITY and each.side is Side.INCOME]
    if len(harvests) == 1 and not any(each.kind is Kind.UNIT_PRICE for each in figures):
        as_money = [
            replace(each, kind=Kind.MONEY) if each in harvests else each for each in figures
        ]
        structure = structure_of(as_money)
        incomes = [line.income for line in structure.bottom_lines if len(line.income.lines) > 1]
        if any(harvests[0].at in income.places for income in incomes):
            return as_money, structure
    return figures, structure_of(figures)


class _Prover:
    """Marks the fields of one part. A figure's place is that of its field in `fields`."""

    def __init__(
        self, part: Part, fields: list[Field], figures: list[Figure], structure: Structure
    ) -> None:
        self._part = part
        self._fields = fields
        self._figures = figures
        self._structure = structure

    def mark_whole_budget(self) -> None:
        """Follows the gross margin back to its harvests and its costs."""
        lines = self._structure.bottom_lines
        margin = gross_margin_among(lines, self._fields)
        field = self._fields[margin.figure.at]
        is_gross = is_called_gross_margin(field.header)
        field.proof = Proof(senses.MARGIN, is_named=is_gross)
        self._part.crops_closed = _crops_closed(margin, self._part)
        self._mark_income(margin.income)
        self._mark_costs(margin.costs, [] if is_gross else overheads_in(margin.costs, self._fields))
        for other in lines:
            self._mark_further_costs(other, margin, is_gross)
        for total in self._structure.sums:
            self._mark_overheads_apart(total)
        mark_derived(self._part, self._fields, self._figures, self._structure, margin)
        if margin.costs.parts:
            mark_missed(self._fields, self._figures, margin.costs, has_a_margin=True)
        for figure in self._figures:
            if figure.kind is Kind.AREA:
                self._prove_figure(figure, Proof(None, "it is the area that is planted now"))
        give_one_unit(self._part, self._money_in(margin.places))

    def mark_sums(self) -> None:
        """With no bottom line, a sum still shows what is a total and what is in it."""
        costs = []
        for total in self._structure.sums:
            side = _side_of_sum(total)
            if side is Side.INCOME:
                self._mark_income(total)
            elif _may_be_chance(total):
                self._fields[total.at].may_be_a_total = True
            elif side is Side.COST and not self._mark_overheads_apart(total):
                costs.append(total)
        for total in costs:
            self._mark_costs(total, overheads_in(total, self._fields))
            if len(costs) > 1 or self._has_costs_beside(total):
                self._mark_as_subtotal(total)
            elif self._part.is_budget:
                mark_missed(self._fields, self._figures, total, has_a_margin=False)
            give_one_unit(self._part, self._money_in(total.places))
        for amount in self._structure.amounts:
            if amount.figure and amount.factors and amount.side is Side.INCOME:
                self._mark_lone_harvest(amount)
        self._mark_unsure_sums()

    def mark_zeros(self) -> None:
        """A form's lines that no crop uses are in no sum, and are no question either."""
        for figure, field in zip(self._figures, self._fields, strict=True):
            is_unused = figure.kind is Kind.MONEY and not any(self._part.figures(field))
            if is_unused and not field.proof and figure.side in (Side.UNKNOWN, Side.COST):
                field.proof = Proof(None if figure.is_called_a_total else senses.COST_ITEM)
                field.sure_unit = ""

    def _mark_income(self, income: Term) -> None:
        lines = income.lines
        main = min(lines, key=self._unlikeness_as_harvest)
        for term in income.walk():
            if term.parts and term.figure:
                self._prove(term, Proof(senses.REVENUE) if term is income else _A_SUBTOTAL)
        for line in lines:
            if line is main and line.factors:
                self._mark_harvest(line)
            elif line is main and not line.is_priced:
                self._prove(line, Proof(senses.REVENUE))
                self._fields[line.at].is_main_sales = len(lines) > 1
            else:
                # Which row of a quantity and a price is the harvest is settled for each crop.
                self._mark_line(line, senses.BY_PRODUCT)

    def _unlikeness_as_harvest(self, line: Term) -> tuple[bool, bool, int]:
        label = self._fields[line.factors[0].at if line.factors else line.at].header
        is_extra = mentions(label, "by_products") or mentions(label, "premiums")
        return is_extra, not line.is_priced, line.at

    def _mark_harvest(self, product: Term) -> None:
        quantity, price, *_ = product.factors
        self._fields[quantity.at].proof = Proof(senses.YIELD)
        self._fields[price.at].proof = Proof(senses.PRICE)
        if product.figure:
            self._prove(product, Proof(senses.REVENUE))
        if product.figure and product.scale == 1:
            read_proven_currency(self._fields[price.at])

    def _mark_lone_harvest(self, product: Term) -> None:
        """A revenue that is a yield times a price shows which price is meant."""
        has_one = any(each.proof and each.proof.column is senses.YIELD for each in self._fields)
        if not has_one and sure_sense(self._fields[product.at].header) is senses.REVENUE:
            self._mark_harvest(product)

    def _mark_costs(self, costs: Term, overheads: list[Term]) -> None:
        for term in costs.walk():
            if term.parts and term.figure:
                self._prove(term, _A_SUBTOTAL)
        for line in overheads:
            self._mark_line(line, senses.OVERHEAD)
        # The file may have a sum of just the variable costs.
        variable = set(costs.lines) - set(overheads)
        costs = next((each for each in costs.walk() if set(each.lines) == variable), costs)
        overheads = [line for line in costs.lines if line in overheads]
        field = self._fields[costs.at]
        if not costs.parts and not costs.is_priced:
            # What its name says of one sum still holds, and what lies beside it is asked about.
            if side_of(field.header, Section.NONE) is not Side.COST:
                field.proof = Proof(senses.VARIABLE_TOTAL)
            return
        for line in costs.lines:
            if line not in overheads:
                self._mark_line(line, senses.COST_ITEM)
        self._part.proven_costs += [self._fields[line.at] for line in costs.lines]
        if costs.parts and costs.figure:
            field.proof = Proof(
                senses.TOTAL_COST if overheads else senses.VARIABLE_TOTAL, is_a_sum=True
            )
            self._part.proven_total = field

    def _mark_line(self, line: Term, sense: Column) -> None:
        """Makes a line of the budget. One that has two fields becomes that of its amount."""
        field = self._fields[line.at]
        field.proof = Proof(sense)
        if not line.factors:
            return
        quantity, price = (self._fields[factor.at] for factor in line.factors[:2])
        for factor in (quantity, price):
            if factor is not field:
                factor.proof = Proof(None, f"it is counted in {quoted(field.name)}")
        if line.figure is None:
            _multiply(self._part, field, quantity, price, line.scale)

    def _mark_further_costs(self, other: BottomLine, margin: BottomLine, is_gross: bool) -> None:
        """What another bottom line takes off below the gross margin is an overhead."""
        if other is margin or other.income.values != margin.income.values:
            return
        overheads = overheads_in(other.costs, self._fields)
        for term in other.costs.walk():
            if term.at in margin.places or self._fields[term.at].proof:
                continue
            if term.parts and term.figure:
                self._prove(term, _A_SUBTOTAL)
            elif not term.parts and (is_gross or term in overheads):
                self._mark_line(term, senses.OVERHEAD)
        self._prove_figure(other.figure, DERIVED)

    def _mark_overheads_apart(self, total: Term) -> bool:
        """Marks a sum that is all overheads. False for any other."""
        if len(overheads_in(total, self._fields)) < len(total.lines):
            return False
        for term in total.walk():
            if term.parts:
                self._prove(term, _A_SUBTOTAL)
            else:
                self._mark_line(term, senses.OVERHEAD)
        return True

    def _has_costs_beside(self, total: Term) -> bool:
        """Whether a sum that is not called the whole of the costs leaves some out."""
        if sure_sense(self._fields[total.at].header) in (senses.VARIABLE_TOTAL, senses.TOTAL_COST):
            return False
        first, last = min(total.places), max(total.places)
        others = [each for each in self._structure.amounts if not first <= each.at <= last]
        return any(each.side is Side.COST and not self._fields[each.at].proof for each in others)

    def _mark_as_subtotal(self, total: Term) -> None:
        """One that does not hold for every crop is doubted, since nothing else would check it."""
        self._prove(total, _A_SUBTOTAL._replace(is_doubted=not _holds_for_all(total)))
        self._part.proven_total = None

    def _mark_unsure_sums(self) -> None:
        """A heading with a sum over priced lines may be chance once, but hardly twice."""
        unsure = self._structure.unsure_sums
        headings = [each for each in unsure if all(line.is_priced for line in each.lines)]
        for total in unsure:
            if total in headings and len(headings) > 1:
                self._prove(total, _A_SUBTOTAL)
            elif total in headings or (total.side is Side.UNKNOWN and len(total.values) == 1):
                self._fields[total.at].may_be_a_total = True

    def _money_in(self, places: Iterable[int]) -> list[Field]:
        """A product that is not written down has the place of its price, which is no amount."""
        return [self._fields[at] for at in places if self._figures[at].kind is Kind.MONEY]

    def _prove(self, term: Term, proof: Proof) -> None:
        self._fields[term.at].proof = proof

    def _prove_figure(self, figure: Figure, proof: Proof) -> None:
        field = self._fields[figure.at]
        field.proof = field.proof or proof


def _holds_for_all(total: Term) -> bool:
    pairs = zip(total.values, added(total.parts), strict=True)
    return all(abs(own - parts) <= slack(own, len(total.lines)) for own, parts in pairs)


def _may_be_chance(total: Term) -> bool:
    """Whether nothing but the figures of some crops says that it is a sum."""
    figure = total.figure
    if figure is None or figure.is_called_a_total or figure.refers_to:
        return False
    return not _holds_for_all(total)


def _crops_closed(margin: BottomLine, part: Part) -> int:
    """Of all the part's crops, if it has more than were tried. 0 unless it is most of them."""
    tried = len(margin.figure.values)
    crops = tried if part.sheet.is_turned else tried - _ROWS_UNDER_A_TABLE
    if 2 * margin.crops_agreeing <= crops:
        return 0
    if not part.is_budget and not all(map(_has_a_name, part.lines[: margin.crops_agreeing])):
        # On its side, a budget with a column for each unit of area looks like two crops.
        return 0
    return margin.crops_agreeing * max(1, len(part.lines) // tried)


def _has_a_name(line: Line) -> bool:
    texts = [entry.text for entry in line.entries.values() if not is_number(entry.value)]
    return any(header_of(text).words or is_crop(text) for text in texts)


def _side_of_sum(total: Term) -> Side:
    """A bare "Total" is of whatever its lines are, and otherwise of costs."""
    if total.side is not Side.UNKNOWN:
        return total.side
    named = [each.side for each in total.walk() if each.side is not Side.UNKNOWN]
    if named:
        return named[0]
    return Side.COST if total.figure and total.figure.is_called_a_total else Side.UNKNOWN


def _multiply(part: Part, field: Field, quantity: Field, price: Field, scale: float) -> None:
    """Makes `field`, one of two factors, stand for their product."""
    counted_in, _, area = f" {quantity.own_unit}".partition(" per ")
    for line in part.lines:
        count, cost = line.entries.get(quantity), line.entries.get(price)
        if count and cost and count.figure is not None and cost.figure is not None:
            product = line.entries[field].worked_out(Working((count.value, cost.value, scale)))
            line.entries[field] = product._replace(
                quantity=count.value,
                counted_in=counted_in.strip(),
                unit_price=cost.value if scale == 1 else None,
            )
        else:
            line.entries.pop(field, None)
    field.sure_unit = f"per {area}" if area else ""
    field.item = without_unit(quantity.header)
