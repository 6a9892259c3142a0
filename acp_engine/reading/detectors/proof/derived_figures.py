"""Marks the ratios, the further totals and the net margins that follow from a budget's figures."""

from collections.abc import Iterator, Sequence

from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.arithmetic.bottom_lines import BottomLine
from acp_engine.reading.arithmetic.derived import is_derived
from acp_engine.reading.arithmetic.figures import Figure, Kind, Side, added
from acp_engine.reading.arithmetic.structure import Structure
from acp_engine.reading.detectors.proof.labels import sure_sense
from acp_engine.reading.detectors.sketch import Field, Part, Proof
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import header_of

DERIVED = Proof(None, "it is worked out from the other figures")
# One figure for each crop.
_Values = tuple[float, ...]


def mark_derived(
    part: Part,
    fields: Sequence[Field],
    figures: Sequence[Figure],
    structure: Structure,
    margin: BottomLine,
) -> None:
    """A figure's place is that of its field in `fields`."""
    main = [margin.income.values, margin.costs.values, margin.figure.values]
    main += [each.values for line in margin.income.lines for each in line.factors]
    main += [each.values for each in figures if each.kind is Kind.AREA]
    main += filter(any, _harvests_of(part, fields, margin))
    main += _overheads_of(fields, figures, structure)
    # Twice, since a ratio may stand above the total that it is made from.
    for _ in range(2):
        for figure in figures:
            field = fields[figure.at]
            if _may_be_derived(field, figure, margin) and is_derived(figure.values, main):
                field.proof = DERIVED
                if figure.kind is Kind.MONEY:
                    main.append(figure.values)


def _harvests_of(part: Part, fields: Sequence[Field], margin: BottomLine) -> Iterator[_Values]:
    """The quantity and the price of each harvest that has a row of its own."""
    lines = part.lines[: len(margin.figure.values)]
    for term in margin.income.lines:
        entries = [line.entries.get(fields[term.at]) for line in lines]
        quantities = [entry.quantity if entry else None for entry in entries]
        prices = [entry.unit_price if entry else None for entry in entries]
        for cells in (quantities, prices):
            yield tuple(part.sheet.figure(cell) or 0.0 for cell in cells)


def _overheads_of(
    fields: Sequence[Field], figures: Sequence[Figure], structure: Structure
) -> Iterator[_Values]:
    """The totals of overheads that the file gives, and what its overheads add up to."""
    for field, figure in zip(fields, figures, strict=True):
        if sure_sense(field.header) is senses.OVERHEAD_TOTAL:
            yield figure.values
    overheads = []
    for amount in structure.amounts:
        proof = fields[amount.at].proof
        if proof and proof.column is senses.OVERHEAD:
            overheads.append(amount)
    if overheads:
        yield added(overheads)


def _may_be_derived(field: Field, figure: Figure, margin: BottomLine) -> bool:
    """A cost or one of the crop's own figures that follows from others does so by chance."""
    if field.proof or figure.is_priced or figure.at in margin.places:
        return False
    sense = sure_sense(field.header)
    # A gross margin checks the crop, unless it is for each bag or each day.
    if sense is senses.MARGIN and "per" not in header_of(field.header).unit:
        return False
    if figure.is_called_a_total or figure.side is Side.RESULT or sense in senses.SUMS:
        return True
    if figure.kind is Kind.MONEY and figure.side is not Side.UNKNOWN:
        return False
    meaning = meaning_in(CROPS, field.header)
    is_ours = meaning is not None and meaning.column not in (senses.YIELD, senses.PRICE)
    return not is_ours and figure.at > min(margin.costs.places) and figure.kind is not Kind.AREA
