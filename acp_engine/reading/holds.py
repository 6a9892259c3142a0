"""What a file holds: crop budgets, prices, past years or farmers."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.farmer_tables import FARMERS as FARMERS_TABLE
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.errors import InputError
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.questions import Remarks
from acp_engine.reading.recipe import Recipe
from acp_engine.reading.vocabulary.list_senses import PRICE_LIST
from acp_engine.reading.vocabulary.senses import PAST

# The id of the answer, and its choices.
HOLDS = "holds"
CROP_BUDGETS = "Crop budgets"
PRICES = "Prices"
PAST_YEARS = "Past years"
FARMERS = "Farmers"
KINDS = (CROP_BUDGETS, PRICES, PAST_YEARS, FARMERS)

# A file with several of these tables is named after the first.
_KIND_OF_TABLE = (
    (CROPS, CROP_BUDGETS),
    (PAST, PAST_YEARS),
    (PRICE_LIST, PRICES),
    (FARMERS_TABLE, FARMERS),
    (COSTS, CROP_BUDGETS),
)


class WrongKindError(InputError):
    """A file that cannot be read as the kind that the officer says it is."""


def holds_of(recipe: Recipe) -> str:
    """What the file was read as. Empty if it is none of the kinds, as a climate file is."""
    for table, kind in _KIND_OF_TABLE:
        if recipe.tables_of(table):
            return kind
    return ""


def kind_said(remarks: Remarks) -> str:
    """What the officer says that the file holds, or nothing. Raises InputError."""
    said = remarks.given(HOLDS)
    if not said:
        return ""
    for kind in KINDS:
        if fold(kind) == fold(said):
            return kind
    raise InputError(f"A file cannot hold {quoted(said)}. Give {listed(KINDS, 'or')}.")
