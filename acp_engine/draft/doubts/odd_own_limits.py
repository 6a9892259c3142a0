"""The doubt about a farmer's own figure for each month that looks like one for the year."""

from acp_engine.draft.columns.farmer_tables import FARMERS, LIMITS_OF, own_key
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.rows import number_in, text_in
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import amount, brief

_MONTHS = 12
# A large family on little land may well have a few times its share.
_FAR = 6


def odd_own_limits(slips: Slips) -> None:
    draft, farmers = slips.draft, slips.draft.rows(FARMERS)
    heads = sum(number_in(farmer, "count") or 1.0 for farmer in farmers)
    for limit in draft.rows(LIMITS) if farmers else ():
        name, most = text_in(limit, "name"), number_in(limit, "at_most")
        if not most or fold(name) not in draft.monthly_limits:
            continue
        key, unit = own_key(LIMITS_OF, name), text_in(limit, "unit")
        own = {at: figure for at, row in enumerate(farmers) if (figure := number_in(row, key))}
        odd = {at: figure for at, figure in own.items() if figure > _FAR * most / heads}
        if odd:
            first = next(iter(odd))
            # If most of a column is for the year, so is the rest.
            odd = own if 2 * len(odd) > len(own) else odd
            text = (
                f"{text_in(farmers[first], 'name')} has {amount(odd[first], unit)} of {name} in "
                f"each month, and the average farmer {brief(most / heads)}. Is it the year's?"
            )
            slips.doubt(
                FARMERS, first, key, text, {at: round(n / _MONTHS, 2) for at, n in odd.items()}
            )
