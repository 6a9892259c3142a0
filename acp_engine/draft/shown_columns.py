"""Which columns are in sight. What a scheme does not use is not."""

from acp_engine.draft.checks.review import Review
from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.crop_dates import DATE_KEYS
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.scheme import HARVEST, is_all_year
from acp_engine.notation.names import fold, split_list

ALWAYS_SHOWN = ("name", "crop_yield", "price")
WATER_KEYS = ("water_requirement", "rainfall", "net_irrigation", "irrigated_fraction")
# A column that is out of sight has its faults and doubts marked in the one that stands for it.
STANDS_FOR = {"crop_yield": ("sold_as",)}
WEATHER_KEYS = ("humidity", "wind", "sunshine")
FLOODING_KEYS = ("land_preparation", "seepage")
_RULE_KEYS = ("smallest_planting", "market_size", "surplus_price")
# As many as fit beside a crop's panel, which has its water figures and dates too.
_MOST_COLUMNS = 9


def is_rule(column: Column) -> bool:
    """Whether a crop's column belongs with the limits."""
    return column.key in _RULE_KEYS or column.counts is not None


def is_given_elsewhere(column: Column) -> bool:
    """Whether a crop's column is of a limit whose uses are by month, or in the budgets."""
    return column.counts is not None and column.advanced


def budget_keys(draft: Draft) -> tuple[str, ...]:
    """When, Uses and Paid through, where a budget has need of them."""
    lines = draft.rows(COSTS)
    has_uses = any("uses" in line for line in lines)
    has_when = any("when" in line for line in lines) or (has_uses and draft.monthly_limits)
    has_free = any("paid_through" in line for line in lines)
    needed = {"when": has_when, "uses": has_uses, "paid_through": has_free}
    return tuple(key for key, is_needed in needed.items() if is_needed)


def has_water_to_show(draft: Draft) -> bool:
    has_climate = bool(draft.rows(CLIMATE) or draft.rows(CALENDAR)) or "latitude" in draft.settings
    return has_climate or not draft.is_rain_fed


def has_products_to_show(draft: Draft) -> bool:
    """Whether any product is more than one crop's own harvest."""
    return bool(draft.rows(PRODUCTS)) or any(
        line.get("kind") == HARVEST for line in draft.rows(COSTS)
    )


def questioned_keys(review: Review, table: Table) -> set[str]:
    """The columns with a fault or a doubt."""
    keys = {fault.key for fault in review.faults if fault.table is table}
    doubts = [doubt for doubt in review.doubts if doubt.table is table]
    return keys | {doubt.key for doubt in doubts} | {key for d in doubts for _, key in d.others}


def place_keys(draft: Draft) -> set[str]:
    """The keys of Plot type and Season, where there is more than one to choose from."""
    plots = draft.rows(PLOT_TYPES)
    seasons = [season for plot in plots for season in split_list(text_in(plot, "seasons"))]
    keys = {key for key, each in (("plot_type", plots), ("season", seasons)) if len(each) != 1}
    names = [fold(text_in(crop, "name")) for crop in draft.rows(CROPS)]
    has_twins = draft.plots_by_date and len(set(names)) < len(names)
    stands = any(is_all_year(text_in(crop, "season")) for crop in draft.rows(CROPS))
    return (
        keys | {"season"} if has_twins or (stands and not all(map(is_all_year, seasons))) else keys
    )


def crop_keys(draft: Draft, review: Review) -> set[str]:
    """The crop table's columns, the computed ones among them."""
    crops, questioned = draft.rows(CROPS), questioned_keys(review, CROPS)
    in_panel = {"sold_as", "other_costs", *WATER_KEYS}
    keys = {*ALWAYS_SHOWN, "margin", *place_keys(draft)}
    for column in CROPS.columns:
        if column.key not in in_panel and not is_rule(column):
            is_used = any(crop.get(column.key) not in (None, column.default) for crop in crops)
            if column.key in questioned or (is_used and not column.needs):
                keys.add(column.key)
    if draft.plots_by_date:
        keys |= set(DATE_KEYS)
    if draft.plots_by_date and len(draft.plots_by_date) == len(draft.rows(PLOT_TYPES)):
        # The dates tell the rows apart, and the labels are in the crop's panel.
        keys -= {"season"} - questioned
    has_lump_sums = not draft.rows(COSTS) or any(crop.get("other_costs") for crop in crops)
    keys.add("other_costs" if has_lump_sums or "other_costs" in questioned else "cost")
    if keys >= {"min_area", "max_area"}:
        # It would push the margin out of sight, and the crop's budget has it too.
        keys.discard("cost")
    if not draft.is_rain_fed:
        keys.add("water")
    if len(keys) > _MOST_COLUMNS and questioned.isdisjoint(DATE_KEYS):
        keys -= set(DATE_KEYS)
    with_figures = keys | _water_keys(draft)
    if marked := questioned.intersection(WATER_KEYS):
        # A cell that is marked must be one that can be typed in.
        return with_figures | marked
    return with_figures if len(with_figures) <= _MOST_COLUMNS else keys


def _water_keys(draft: Draft) -> set[str]:
    keys = set() if draft.rows(CROPS) else {"water_requirement", "rainfall"}
    for crop in draft.rows(CROPS):
        if (share := crop.get("irrigated_fraction")) != 0:
            is_net = "net_irrigation" in crop
            keys |= {"net_irrigation"} if is_net else {"water_requirement", "rainfall"}
            keys |= set() if share in (None, 1) else {"irrigated_fraction"}
    return keys
