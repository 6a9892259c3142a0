"""A plan's land through the year: where each crop lies, when it is full, and what clashes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from acp_engine.model.plan import Plan
from acp_engine.model.scheme import Scheme, is_all_year
from acp_engine.model.stays import Stay, holds_of, stays_of
from acp_engine.notation.dates import FIRST_DAYS, YEAR, spans_of
from acp_engine.notation.names import listed

# Its row, its stay and its area.
_Crop = tuple[int, Stay, float]


@dataclass(frozen=True)
class Patch:
    """Some of a crop's land for some of its days. `top` and `area` are in its area's unit."""

    row: int
    first: int
    days: int
    top: float
    area: float


@dataclass(frozen=True)
class Clash:
    """A crop that still stands when the next season's is to be planted."""

    plot_type: str
    sentence: str


def patches_of(crops: list[_Crop], land: float) -> list[Patch]:
    """Lays each row's stay and area on the land, in as few pieces as a few orders allow."""
    crops = [crop for crop in crops if crop[2] > 1e-9 * land]
    whole = sum(len(spans_of(stay.first, stay.days)) for _, stay, _ in crops)
    orders: list[Callable[[_Crop], tuple[float, ...]]] = [
        lambda crop: (-crop[1].days, -crop[2]),
        lambda crop: (-crop[1].days * crop[2],),
        *(partial(_from_day, day) for day in FIRST_DAYS),
    ]
    best: list[Patch] | None = None
    for order in orders:
        patches = _in_strips(sorted(crops, key=order), land)
        if patches is not None and (best is None or len(patches) < len(best)):
            best = patches
        if best is not None and len(best) == whole:
            break
    return _broken_at_new_year(crops, land) if best is None else best


def _from_day(day: int, crop: _Crop) -> tuple[float, ...]:
    """A sort key: first the crops that stand on that day, then the others as planted."""
    _, stay, area = crop
    since = (stay.first - day) % YEAR
    return (0, -since, -area) if day in stay else (1, since, -area)


def _in_strips(crops: list[_Crop], land: float) -> list[Patch] | None:
    """Lays crops so that each keeps its ground throughout. None if one then has no room."""
    patches: list[Patch] = []
    for row, stay, area in crops:
        met = [p for p in patches if p.first in stay or p.first <= stay.first < p.first + p.days]
        strips = _strips(met, area, land)
        if sum(size for _, size in strips) < area - 1e-7 * land:
            return None
        spans = spans_of(stay.first, stay.days)
        patches += [Patch(row, *span, *strip) for span in spans for strip in strips]
    return patches


def _broken_at_new_year(crops: list[_Crop], land: float) -> list[Patch]:
    """Lays crops with a break at New Year, where one may change its ground. This always fits."""
    spans = [
        (*span, row, area) for row, stay, area in crops for span in spans_of(stay.first, stay.days)
    ]
    patches: list[Patch] = []
    for first, days, row, area in sorted(spans, key=lambda span: (span[0], -span[1])):
        standing = [each for each in patches if each.first + each.days > first]
        patches += [Patch(row, first, days, *strip) for strip in _strips(standing, area, land)]
    return patches


def _strips(standing: list[Patch], area: float, land: float) -> list[tuple[float, float]]:
    """The top and size of each strip that an area takes. It is split only if no gap holds it."""
    gaps, strips = _gaps(standing, land), []
    whole = [gap for gap in gaps if gap[1] >= area - 1e-9 * land]
    for top, room in whole[:1] or sorted(gaps, key=lambda gap: -gap[1]):
        if area > 1e-9 * land:
            strips.append((top, min(area, room)))
        area -= room
    return strips


def _gaps(standing: list[Patch], land: float) -> list[tuple[float, float]]:
    gaps, top = [], 0.0
    for patch in sorted(standing, key=lambda patch: patch.top):
        gaps.append((top, patch.top - top))
        top = max(top, patch.top + patch.area)
    return [gap for gap in [*gaps, (top, land - top)] if gap[1] > 1e-9 * land]


def full_times(plan: Plan, plot_type: str) -> list[Stay]:
    """The runs of days on which the crops take all of a plot type that is planned by date."""
    pairs = zip(plan.plantings, holds_of(plan.scheme), strict=True)
    crops = [
        (p.area, stay) for p, stay in pairs if stay and p.area and p.crop.plot_type == plot_type
    ]
    land = plan.plot_areas[plot_type]
    taken = [0.0] * YEAR
    for area, stay in crops:
        for day in range(stay.first, stay.first + stay.days):
            taken[day % YEAR] += area
    is_full = [bool(crops) and area >= land * (1 - 1e-7) for area in taken]
    start = is_full.index(False) if not all(is_full) else 0
    runs = groupby(range(start, start + YEAR), key=lambda day: is_full[day % YEAR])
    days = (list(run) for is_run_full, run in runs if is_run_full)
    return sorted((Stay(run[0] % YEAR, len(run)) for run in days), key=lambda stay: stay.first)


def when_full(plan: Plan, plot_type: str | None = None) -> str:
    """Sentences on when land by date is full: one plot type, or all of them."""
    said = []
    for plot in plan.scheme.plot_types:
        if (
            plot.is_by_date
            and plot_type in (None, plot.name)
            and (times := full_times(plan, plot.name))
        ):
            when = (
                "all year"
                if times[0].days == YEAR
                else listed(
                    [f"from {t}" if t.days > 1 else f"on {t.first_date}" for t in times], most=9
                )
            )
            said.append(f"{plot.name} is full {when}.")
    return " ".join(said)


def clashes_of(plan: Plan) -> list[Clash]:
    """Each crop that still stands when another season's crop is to be planted on its plot type."""
    scheme, stays = plan.scheme, stays_of(plan.scheme)
    by_season = {plot.name for plot in scheme.plot_types if not plot.is_by_date}
    planted = [
        (row, stay)
        for row, (each, stay) in enumerate(zip(plan.plantings, stays, strict=True))
        if stay and each.area > 0 and each.crop.plot_type in by_season
        if not is_all_year(each.crop.season)
    ]
    found = (_clash(scheme, row, stay, planted) for row, stay in planted)
    return [clash for clash in found if clash]


def _clash(scheme: Scheme, row: int, stay: Stay, planted: list[tuple[int, Stay]]) -> Clash | None:
    crop, crops = scheme.crops[row], scheme.crops
    later = [
        f"{crops[other].name} is to be planted on {its.first_date}"
        for other, its in planted
        if crops[other].plot_type == crop.plot_type and crops[other].season != crop.season
        if its.first in stay
    ]
    stands = f"On {crop.plot_type}, {crop.name} stands until {stay.last_date}"
    return Clash(crop.plot_type, f"{stands}, and {listed(later, most=8)}.") if later else None
