"""The checks on the list of farmers, and on the planting step."""

import math

from acp_engine.draft.checks.faults import Inspection, subject
from acp_engine.draft.checks.household_checks import NEED_THE_MONTH, needs_the_month
from acp_engine.draft.columns.farmer_tables import FARMERS, LAND_OF, PHRASES, is_own_key, own_key
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES, SETTINGS
from acp_engine.draft.rows import Draft, Row, number_in, text_in
from acp_engine.model.own_scheme import whole_steps
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.notation.number_format import in_full

_WHAT = {"limits": "a limit", "land": "a plot type", "food": "a product"}


def check_farmers(inspection: Inspection) -> None:
    draft = inspection.draft
    cure = "Give each their own name, or keep one row and fill in its Count."
    inspection.check_unique(FARMERS, lambda row: fold(text_in(row, "name")), cure)
    inspection.check_unique(PHRASES, lambda row: fold(text_in(row, "name")), "Keep one row.")
    if not draft.rows(FARMERS):
        _check_step(inspection)
        return
    for at, farmer in enumerate(draft.rows(FARMERS)):
        _check_land(inspection, at, farmer)
        _check_purse(inspection, at, farmer)
    _check_own_columns(inspection)
    stated, total = number_in(draft.settings, "total_area"), listed_area(draft)
    is_whole = all(inspection.is_sound(FARMERS, at) for at in range(len(draft.rows(FARMERS))))
    if is_whole and stated is not None and not math.isclose(stated, total, rel_tol=1e-6):
        message = (
            f"Total area is {in_full(stated, digits=9)}, and the list of farmers adds up to "
            f"{in_full(total, digits=9)}. Mend the list or, if it is right, clear Total area."
        )
        inspection.report(SETTINGS, 0, "total_area", message)


def listed_area(draft: Draft) -> float:
    rows = draft.rows(FARMERS)
    return math.fsum((number_in(r, "count") or 1) * (number_in(r, "area") or 0) for r in rows)


def _check_land(inspection: Inspection, at: int, farmer: Row) -> None:
    name, area = subject(FARMERS, farmer), number_in(farmer, "area")
    if area is not None and inspection.draft.area.rate(area) < 1e-4:
        inspection.report(FARMERS, at, "area", f"{name} has no land. Type it, or delete this row.")
        return
    keys = [own_key(LAND_OF, text_in(plot, "name")) for plot in inspection.draft.rows(PLOT_TYPES)]
    own = {key: figure for key in keys if (figure := number_in(farmer, key)) is not None}
    if area and (total := math.fsum(own.values())) > area * (1 + 1e-9):
        message = (
            f"{name}: their land by plot type comes to {in_full(total, digits=9)}, and their Area "
            f"is {in_full(area)}. Lower the one or raise the other."
        )
        inspection.report(FARMERS, at, next(iter(own)), message)


def _check_purse(inspection: Inspection, at: int, farmer: Row) -> None:
    settings = inspection.draft.settings
    if "cash_from" not in settings:
        for key in (key for key in NEED_THE_MONTH if farmer.get(key)):
            inspection.report(
                FARMERS, at, key, f"{subject(FARMERS, farmer)}: {needs_the_month(key)}"
            )
    elif "cash" not in settings and "cash" not in farmer:
        message = (
            f"{subject(FARMERS, farmer)} needs a purse for cash by month. Fill in their Cash "
            "available, or the scheme's."
        )
        inspection.report(FARMERS, at, "cash", message)


def _check_own_columns(inspection: Inspection) -> None:
    draft, rows = inspection.draft, inspection.draft.rows(FARMERS)
    for column in (each for each in draft.used_columns(FARMERS) if is_own_key(each.key)):
        meant = draft.own_columns_named(column.name)
        kinds = [_WHAT[each.key.partition(":")[0]] for each in meant]
        if len(set(kinds)) > 1:
            message = (
                f"The column {quoted(column.name)} could be {listed(kinds, 'or')}. Rename one."
            )
            first = next(at for at, row in enumerate(rows) if column.key in row)
            inspection.report(FARMERS, first, column.key, message)


def _check_step(inspection: Inspection) -> None:
    draft = inspection.draft
    step = (number_in(draft.settings, "planting_step") or 0) * (
        number_in(draft.settings, "farmers") or 1
    )
    for at, crop in enumerate(draft.rows(CROPS) if 0 < step < math.inf else ()):
        least, most = number_in(crop, "min_area"), number_in(crop, "max_area")
        if least and most and least < most and math.isfinite(least + most):
            smallest = number_in(crop, "smallest_planting") or 0
            low, high = whole_steps(max(least, smallest), most, step)
            if low > high:
                message = (
                    f"{subject(CROPS, crop)}: its area must be a multiple of {in_full(step)}, and "
                    "none lies between its Min area and its Max area. Widen those, or choose a "
                    "smaller Planting step."
                )
                inspection.report(CROPS, at, "min_area", message)
