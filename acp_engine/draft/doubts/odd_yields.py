"""A yield far outside what its crop gives."""

import csv
import re
import unicodedata
from functools import cache, lru_cache

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.doubts.slips import Slips
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import brief
from acp_engine.places import resource

_MOST_OF_ANY_CROP = 800
_LEAST_SHARE_OF_THE_MOST = 1 / 400


def odd_yields(slips: Slips) -> None:
    area = slips.sound.area
    for row, crop in slips.crops():
        if not (crop.sale.size and crop.crop_yield) or slips.is_doubted(row, "crop_yield"):
            continue
        known = _most_yield(crop.name)
        most, least = known or _MOST_OF_ANY_CROP, min(known, 100) * _LEAST_SHARE_OF_THE_MOST
        if least <= crop.crop_yield <= most:
            continue
        is_high = crop.crop_yield > most
        slips_of = _yield_slips(crop.sale, is_high)
        by = next((by for by in slips_of if 8 * least <= crop.crop_yield / by <= most), None)
        typed = crop.sale.count(area.rate(crop.crop_yield))
        text = (
            f"{crop.name}: a yield of {brief(typed)} {crop.sale.plural} {area.one} is far "
            f"{'above' if is_high else 'below'} what {'this' if known else 'any'} crop gives. "
            f"{slips_of[by] if by else 'Check its unit.'}"
        )
        slips.doubt(CROPS, row, "crop_yield", text, {row: float(f"{typed / by:.6g}")} if by else {})


def _yield_slips(sale: Measure, is_high: bool) -> dict[float, str]:
    """By how many times a yield may be too large, and why. The likeliest is first."""
    size = float(sale.scale)
    slips = {1000 * size: "It may be in kg."} if is_high else {size: "It may be in tonnes."}
    for times in (1000, 10, 100):
        slips.setdefault(times if is_high else 1 / times, "The decimal mark may have slipped.")
    return slips


@lru_cache(maxsize=8192)
def _most_yield(name: str) -> float:
    """The most that a crop yields, in t/ha, or 0 if it is not listed.

    "Maize silage" gives what silage does.
    """
    plain = unicodedata.normalize("NFKD", fold(name)).encode("ascii", "ignore").decode()
    words = re.findall(r"[a-z]+", plain)
    forms = (
        form for word in words for form in (word, word.removesuffix("s"), word.removesuffix("es"))
    )
    return max((_yield_limits().get(form, 0.0) for form in forms), default=0.0)


@cache
def _yield_limits() -> dict[str, float]:
    lines = resource("yield_limits.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {word: float(row["most"]) for row in rows for word in row["words"].split()}
