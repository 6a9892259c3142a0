"""Gives each field the meaning that its header surely has, or that the officer gave it."""

from collections import Counter
from functools import lru_cache, partial

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column, Table, in_units
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.errors import InputError
from acp_engine.notation.addresses import column_letters
from acp_engine.notation.currencies import is_currency
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.detectors.sketch import Field, Part, Proof, Section
from acp_engine.reading.questions import LEAVE_OUT, Remarks, slug
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Meaning, Rank, known_meaning
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.stated_units import (
    fits,
    is_harvest,
    measures_something,
    stated,
    states_unit,
)
from acp_engine.reading.vocabulary.words import is_one_of, mentions

COLUMN, UNIT = "column:", "unit:"
A_VARIABLE_COST = "A variable cost"
_EARLIER_ANSWERS = {
    LEAVE_OUT: None,
    A_VARIABLE_COST: senses.COST_ITEM,
    **{each.name: each for each in (senses.COST_ITEM, senses.BY_PRODUCT, senses.OVERHEAD)},
}


def name_fields(part: Part, uses: tuple[Column, ...], area: Measure, remarks: Remarks) -> None:
    """`uses` are the columns of the named limits, and `area` the scheme's own unit."""
    uses = uses if part.table is CROPS else ()
    columns, names = _offered(part.table, uses, area)
    # Two limits may share a name in unfinished work, and each takes its column in turn.
    exact = {header: list(own) for header, own in columns.items()}
    seen = Counter[str]()
    for field in part.fields:
        remarks.samples[field.at.place, field.name] = partial(part.samples, field)
        field.senses = names
        if field.is_settled:
            continue
        _give_id(part, field, seen, remarks)
        said = remarks.given(COLUMN + field.id)
        if part.table is FARMERS and said and fold(said) not in map(fold, (*names, LEAVE_OUT)):
            # It may be a limit, a plot type or a product, which are known only later.
            continue
        if said and not _is_a_sum_of_costs(field, said):
            _as_said(field, said, senses.senses_of(part.table) + uses)
            remarks.given(f"is:{field.id}")
        else:
            _as_found(part, field, exact.get(fold(field.header), []), uses, remarks)
        if field.sure_unit is not None:
            field.unit = field.sure_unit
        if field.proof and not (field.is_settled or _is_overruled(field.proof, remarks)):
            _as_proven_harvest(field, field.proof)
    _drop_loose_rivals(part)


def _as_found(
    part: Part, field: Field, same: list[Column], uses: tuple[Column, ...], remarks: Remarks
) -> None:
    """By the sums, or else by the header. `same` are our columns that have just this header."""
    if field.proof and field.proof.column not in (senses.YIELD, senses.PRICE, senses.NAME):
        _as_proven(field, field.proof, remarks)
    elif same:
        column = same.pop(0) if len(same) > 1 else same[0]
        unit = header_of(field.header).unit if column.unit else ""
        field.mean(Meaning(column, Rank.EXACT, unit or field.unit))
    elif _numbers_the_rows(part, field):
        field.settle(None, "it only numbers the rows")
    else:
        _by_name(part, field, uses)
        if field.column is senses.COST_ITEM and remarks.given(f"is:{field.id}") == LEAVE_OUT:
            field.settle(None)


def _drop_loose_rivals(part: Part) -> None:
    """A header that only may mean a column gives way to one that surely does."""
    sure = [each.column for each in part.fields if each.rank < Rank.LOOSE_NAME]
    for field in part.fields:
        column = field.column
        if field.rank is not Rank.LOOSE_NAME or column is None or column not in sure:
            continue
        if column is senses.MARGIN:
            # A net profit may stand beside the gross margin, and each checks the crop.
            continue
        # "Variety" beside "Crop" may yet tell its rows apart.
        field.column = None
        if column.is_water and any(each.rank is Rank.EXACT for each in part.fields_for(column)):
            # The window's own table, copied with the water that it works out.
            field.settle(None)
        elif column.is_number:
            field.pass_over()


@lru_cache(maxsize=64)
def _offered(
    table: Table, uses: tuple[Column, ...], area: Measure
) -> tuple[dict[str, list[Column]], tuple[str, ...]]:
    """A table's columns by their own folded headers, and the names of all its senses."""
    exact: dict[str, list[Column]] = {}
    for column in table.columns + uses:
        for header in {in_units(column, area, by_row).header for by_row in (False, True)}:
            exact.setdefault(fold(header), []).append(column)
    # A cost comes first, since that is what an unknown figure most often is.
    offered = sorted(senses.senses_of(table) + uses, key=lambda c: c is not senses.COST_ITEM)
    return exact, tuple(column.name for column in offered)


def sense_named(said: str, columns: tuple[Column, ...], what: str) -> Column | None:
    """The sense that the officer gives `what`, or None to leave it out. Raises InputError."""
    column = next((each for each in columns if fold(each.name) == fold(said)), None)
    if column is None and fold(said) != fold(LEAVE_OUT):
        names = listed([LEAVE_OUT, *(each.name for each in columns)], "or", most=99)
        raise InputError(f"{what} cannot be {quoted(said)}. Give {names}.")
    return column


def could_be_money(field: Field) -> bool:
    return not measures_something(field.unit)


def is_per_harvest(field: Field) -> bool:
    return "per" in field.unit and fits(field.unit, senses.PRICE)


def _give_id(part: Part, field: Field, seen: Counter[str], remarks: Remarks) -> None:
    """A column goes by its header, or by its letter if it has none or an answer calls it so."""
    letter = column_letters(field.at.column).lower()
    is_called_so = not field.is_an_item and remarks.has_answer_about(letter)
    # A header such as "y" goes before the column of that letter.
    is_called_so = is_called_so and all(slug(each.header) != letter for each in part.fields)
    stem = letter if is_called_so or not field.header else slug(field.header)
    stem = stem if part.table is CROPS else f"{slug(part.table.sheet)}.{stem}"
    seen[stem] += 1
    field.id = stem if seen[stem] == 1 else f"{stem}-{seen[stem]}"


def _numbers_the_rows(part: Part, field: Field) -> bool:
    is_first = field is part.fields[0] and part.table is CROPS and len(part.lines) > 2
    return (
        is_first
        and part.figures(field) == list(range(1, len(part.figures(field)) + 1))
        and part.has_figures(field)
    )


def _as_said(field: Field, said: str, columns: tuple[Column, ...]) -> None:
    column = sense_named(said, columns, field.label)
    # A header of one letter is a name, though c might be cents and t tonnes.
    is_a_letter = len(field.header) == 1 and field.header.isalpha()
    field.unit = "" if is_a_letter else field.own_unit
    field.rank = Rank.OWN_NAME
    field.is_said = True
    field.settle(column)


def _as_proven(field: Field, proof: Proof, remarks: Remarks) -> None:
    """The answer to a question that the arithmetic has made needless still holds."""
    column = proof.column
    if column is senses.COST_ITEM and mentions(field.header, "water"):
        column = senses.WATER_COST
    field.unit = field.own_unit
    field.rank = Rank.OWN_NAME if proof.is_named else Rank.LOOSE_NAME
    field.settle(column, proof.note)
    field.is_passed_over = proof.is_doubted
    answer = remarks.given(f"is:{field.id}")
    if answer in _EARLIER_ANSWERS and not _is_a_sum_of_costs(field, answer):
        field.settle(_EARLIER_ANSWERS[answer])


def _as_proven_harvest(field: Field, proof: Proof) -> None:
    """A yield or a price keeps the unit and the rank that its own name gave it, if any."""
    if field.column is not proof.column:
        field.unit = field.own_unit
    field.rank = min(field.rank, Rank.OWN_NAME)
    field.settle(proof.column)


def _is_a_sum_of_costs(field: Field, said: str) -> bool:
    """Whether the officer calls a cost what only adds up others, which would count them twice."""
    is_a_sum = field.proof is not None and field.proof.is_a_sum
    return is_a_sum and fold(said) == fold(senses.COST_ITEM.name)


def _is_overruled(proof: Proof, remarks: Remarks) -> bool:
    """Whether the officer has chosen among the yields or the prices."""
    if proof.column not in (senses.YIELD, senses.PRICE):
        return False
    return bool(remarks.given_under("which:") or remarks.given(slug(proof.column.name)))


def _by_name(part: Part, field: Field, uses: tuple[Column, ...]) -> None:
    field.unit = field.own_unit
    use = known_meaning(field.header, uses, part.table.sheet) if uses else None
    if use and (not header_of(field.header).currency or is_currency(use.column.counts or "")):
        field.mean(Meaning(use.column, Rank.OWN_NAME, field.unit))
        return
    has_unit = header_of(field.header).unit or not field.unit
    text = field.header if has_unit else f"{field.header} ({field.unit})"
    meaning = known_meaning(text, senses.senses_of(part.table), part.table.sheet)
    if meaning and not _is_unlike(part, field, meaning):
        is_stated = states_unit(meaning.unit) or states_unit(header_of(field.header).unit)
        unit = meaning.unit if is_stated else field.unit or meaning.unit
        field.mean(Meaning(meaning.column, max(meaning.rank, Rank.OWN_NAME), unit))
    is_a_cost = field.section is Section.COSTS or (
        field.is_an_item and mentions(field.header, "cost_items")
    )
    if part.table is CROPS and (
        part.has_figures(field)
        or mentions(field.header, "durations")
        or is_a_cost
        or header_of(field.header).currency
    ):
        _as_money(part, field)


def _is_unlike(part: Part, field: Field, meaning: Meaning) -> bool:
    """A column "Irrigation" that says "drip", or "Production" in tonnes, is not ours."""
    column = meaning.column
    if header_of(field.header).currency and column.unit == "mm" and not states_unit(field.unit):
        return True
    if column is senses.MARGIN:
        return "%" in field.unit or not part.has_figures(field)
    if meaning.rank < Rank.LOOSE_NAME:
        is_words = not (part.has_figures(field) or part.is_empty(field))
        if column is senses.NAME and mentions(field.header, "cost_items"):
            return part.has_figures(field)
        return is_words and (column.key in ("irrigated_fraction", "bag_weight"))
    if field.section in (Section.COSTS, Section.OVERHEADS) and not fits(field.unit, column):
        return not column.is_money
    is_for_a_plot = part.is_budget or any(map(area_in, part.titles))
    if column is senses.YIELD and is_for_a_plot and is_harvest(field.unit):
        return not part.has_figures(field)
    is_other_measure = states_unit(field.unit) and not fits(field.unit, column)
    return (is_other_measure and column.is_number) or column.is_number != part.has_figures(field)


def _as_money(part: Part, field: Field) -> None:
    """Sorts the figures that have no name of ours into costs, income and what is of no use."""
    header, column = field.header, field.column
    if column in (senses.REVENUE, senses.MARGIN, senses.OVERHEAD_TOTAL, senses.TOTAL_COST):
        if column is senses.REVENUE and is_per_harvest(field):
            field.column, field.rank = senses.PRICE, Rank.LOOSE_NAME
        elif stated(field.unit, column) is None or is_per_harvest(field):
            field.settle(None)
    elif column is senses.PLAIN_COST and field.section is not Section.NONE:
        field.column = _TOTAL_OF[field.section] if mentions(header, "totals") else column
    elif column in (senses.PLAIN_COST, senses.VARIABLE_TOTAL) and is_per_harvest(field):
        # Among a budget's totals, "Cost per kg" is a ratio.
        field.column, field.is_settled = None, field.is_an_item
    elif column is None and mentions(header, "durations"):
        field.column = senses.DURATION
    elif column is None and _is_aside(field) and not part.is_priced(field):
        # "Household labour" and "Return to labour" have words of both kinds, and are asked about.
        words = " ".join(header_of(header).words)
        is_cost = mentions(words, "costs") and not mentions(header, "results")
        field.is_settled = not (
            could_be_money(field) and (is_cost or mentions(words, "cost_items"))
        )
    elif column is None and (could_be_money(field) or part.is_priced(field)):
        field.column, field.rank = _money_sense(field), Rank.OTHER_NAME
        if field.column is senses.REVENUE and _is_beside_the_harvest(part, field):
            field.column = senses.BY_PRODUCT
        # One product's sales are no total, and the other incomes come on top of them.
        if field.column is senses.REVENUE and not mentions(header, "totals"):
            field.is_main_sales = True
        if field.is_an_item and not fits(field.unit, senses.COST_ITEM) and part.is_priced(field):
            field.unit = next(part.entries(field)).unit
        elif "per" not in field.unit and stated(field.unit, senses.COST_ITEM) is None:
            # As in "Labour (paid and unpaid)".
            field.unit = " ".join(filter(is_currency, field.unit.split()))


def _is_aside(field: Field) -> bool:
    header = field.header
    if mentions(header, "ratios"):
        return True
    if field.section is Section.COSTS and not mentions(header, "totals"):
        return mentions(header, "results")
    is_bare = is_one_of(" ".join(header_of(header).words) or header, "bare_asides")
    return (is_bare and not header_of(header).currency) or mentions(header, "asides")


def _money_sense(field: Field) -> Column | None:
    header, section = field.header, field.section
    if mentions(header, "totals"):
        return _TOTAL_OF.get(section)
    if section is Section.INCOME:
        return senses.REVENUE if _is_main_product(header) else senses.BY_PRODUCT
    if section is Section.OVERHEADS or (section is Section.NONE and mentions(header, "overheads")):
        return senses.OVERHEAD
    is_cost = section is Section.COSTS or mentions(header, "costs")
    if mentions(header, "water") and (is_cost or header_of(header).currency):
        return senses.WATER_COST
    if section is Section.NONE and header_of(header).words & {"price", "rate", "yield"}:
        return None
    if section is Section.NONE and mentions(header, "by_products"):
        is_money = header_of(header).currency or mentions(header, "income_section")
        return senses.BY_PRODUCT if is_money and not is_cost else None
    is_item = mentions(header, "cost_items") or (is_cost and len(header_of(header).words) > 1)
    return senses.COST_ITEM if section is Section.COSTS or is_item else None


def _is_beside_the_harvest(part: Part, field: Field) -> bool:
    """Whether it is a second row of quantity and price, after the one that gave the yield."""
    if not part.is_priced(field):
        return False
    lines = (line for line in part.lines if field in line.entries)
    return any(entry.product for line in lines for entry in line.entries.values())


def _is_main_product(header: str) -> bool:
    return mentions(header, "main_product") and not mentions(header, "by_products")


_TOTAL_OF = {
    Section.INCOME: senses.REVENUE,
    Section.COSTS: senses.VARIABLE_TOTAL,
    Section.OVERHEADS: senses.OVERHEAD_TOTAL,
}
