"""Settles which of a crop table's columns give its water, and in which way."""

from acp_engine.draft.columns.tables import CROPS, NET_IRRIGATION
from acp_engine.draft.edits.season_names import season_named
from acp_engine.model.scheme import ALL_YEAR
from acp_engine.reading.detectors.meaning.naming import could_be_money
from acp_engine.reading.detectors.meaning.unsure_fields import ask_meaning, is_unknown
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.entries import Working
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import AMOUNTS, WATER_APPLIED, WATER_COST
from acp_engine.reading.vocabulary.stated_units import fits, states_unit
from acp_engine.reading.vocabulary.words import is_one_of, mentions, plain

NEED, RAIN, SHARE = CROPS["water_requirement"], CROPS["rainfall"], CROPS["irrigated_fraction"]
_NO_RAIN, _APPLIED, _RAIN_FED = "No rain", "Irrigation applied", "Rain-fed"
_SHARED, _AS_IT_IS = "Share it among the seasons", "Use it as it is"


def settle_water(part: Part, is_update: bool, remarks: Remarks) -> None:
    _mark_rain_fed(part)
    for field in part.fields:
        is_vague = (
            field.column in AMOUNTS and field.rank is Rank.LOOSE_NAME and not field.is_settled
        )
        if is_vague and any(f.rank < field.rank for f in part.fields_for(*AMOUNTS)):
            field.pass_over()
        elif is_vague and not states_unit(field.unit) and not part.fields_for(RAIN):
            is_share = max(part.figures(field), default=0) <= 1
            ask_meaning(field, [*[SHARE] * is_share, *AMOUNTS, WATER_COST, None], remarks)
    for field in filter(is_unknown, part.fields):
        is_depth = fits(field.unit, NEED) and not could_be_money(field) and part.has_figures(field)
        lacks_rain = part.fields_for(NEED) and not part.fields_for(RAIN)
        if is_depth and (lacks_rain or not part.fields_for(*AMOUNTS)):
            ask_meaning(field, [RAIN, None] if lacks_rain else [*AMOUNTS, RAIN, None], remarks)
        elif part.fields_for(*AMOUNTS) and could_be_money(field) and part.has_figures(field):
            is_cost = mentions(field.header, "water") and not mentions(field.header, "counts")
            field.column = WATER_COST if is_cost else None
    _choose_way(part)
    need, rain = part.field_for(NEED.key), part.field_for(RAIN.key)
    if need and not rain and not is_update:
        _without_rainfall(part, need, remarks)
    elif need and rain and mentions(rain.header, "yearly"):
        _with_a_years_rain(part, rain, remarks)


def _mark_rain_fed(part: Part) -> None:
    """From a column of words such as "Dryland", or of yes and no under "Irrigated"."""
    for field in part.fields:
        is_free = field.column is None and not part.has_figures(field)
        if not (is_free or field.column in (*AMOUNTS, SHARE)):
            continue
        asks_if_dry = mentions(field.header, "rain_fed")
        asks_if_wet = not asks_if_dry and plain(field.header).startswith(("irrig", "rieg", "rega"))
        for line in part.lines:
            text = line.text(field) if line.figure(field) is None else ""
            answers = (
                is_one_of(text, "no") if asks_if_wet else asks_if_dry and is_one_of(text, "yes")
            )
            if text and (is_one_of(text, "rain_fed") or answers):
                line.is_rain_fed = True
                field.note = field.note or "it says which crops are rain-fed" * is_free
                del line.entries[field]


def _choose_way(part: Part) -> None:
    """An irrigation figure stands in for requirement and rainfall, and is not used beside them."""
    ways = [part.fields_for(NEED, RAIN), *map(part.fields_for, (NET_IRRIGATION, WATER_APPLIED))]
    if not (part.fields_for(NEED) and part.fields_for(RAIN)):
        ways.append(ways.pop(0))
    ways = [way for way in ways if way]
    for line in part.lines if len(ways) > 1 else ():
        own = next((way for way in ways if all(each in line.entries for each in way)), ways[0])
        for field in (each for way in ways if way is not own for each in way):
            line.entries.pop(field, None)
    for field in (each for way in ways[1:] for each in way if part.is_empty(each)):
        field.settle(None, "it is left out, since the water is given in another way")


def _without_rainfall(part: Part, need: Field, remarks: Remarks) -> None:
    share = part.field_for(SHARE.key)
    lines = [
        line
        for line in part.lines
        if need in line.entries and not line.is_rain_fed and line.figure(share) != 0
    ]
    if not lines:
        return
    # No crop grows on no water at all, so a 0 shows that the rain is not counted in it.
    answer = _APPLIED
    if 0 not in part.figures(need):
        wording = "no rainfall is given to set against it. What does it mean?"
        choices = [_NO_RAIN, _APPLIED, _RAIN_FED]
        answer = remarks.ask("rain", wording, choices, need.at.place, [need.name])
    for line in lines if answer == _RAIN_FED else ():
        line.is_rain_fed = True
    if answer != _RAIN_FED:
        need.settle(NET_IRRIGATION if answer == _NO_RAIN else WATER_APPLIED)
        need.rank = Rank.OTHER_NAME


def _with_a_years_rain(part: Part, rain: Field, remarks: Remarks) -> None:
    texts = {line.text(part.field_for("season")) or line.season for line in part.lines}
    seasons = {season_named(text) or text for text in texts} - {ALL_YEAR}
    if not seasons:
        return
    wording = "this is a whole year's rain, but a crop gets only the rain of its own season."
    choices = [*[_SHARED] * (len(seasons) > 1), _NO_RAIN, _AS_IT_IS]
    answer = remarks.ask(
        "year-rain", f"{wording} What is to be done?", choices, rain.at.place, [rain.name]
    )
    share = {_SHARED: 1 / len(seasons), _NO_RAIN: 0.0}.get(answer)
    for line in part.lines if share is not None else ():
        is_seasonal = season_named(line.text(part.field_for("season")) or line.season) != ALL_YEAR
        if is_seasonal and line.figure(rain) is not None:
            entry = line.entries[rain]
            line.entries[rain] = entry.worked_out(Working((entry.value, share), decimals=6))
