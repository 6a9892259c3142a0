"""Settles which of a crop table's columns give its water, and in which way."""

from acp_engine.draft.columns.kinds import Column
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
# How the word begins in each language.
_IRRIGATED = ("irrig", "rieg", "rega")


def settle_water(part: Part, is_update: bool, remarks: Remarks) -> None:
    _mark_rain_fed(part)
    for field in part.fields:
        if field.column in AMOUNTS and field.rank is Rank.LOOSE_NAME and not field.is_settled:
            _settle_vague(part, field, remarks)
    for field in filter(is_unknown, part.fields):
        _settle_unknown(part, field, remarks)
    _choose_way(part)
    need = part.field_for(NEED.key)
    rain = part.field_for(RAIN.key)
    if need and not rain and not is_update:
        _without_rainfall(part, need, remarks)
    elif need and rain and mentions(rain.header, "yearly"):
        _with_a_years_rain(part, rain, remarks)


def _settle_vague(part: Part, field: Field, remarks: Remarks) -> None:
    """A column headed just "Water" may be a depth, a share or a cost."""
    if any(other.rank < field.rank for other in part.fields_for(*AMOUNTS)):
        field.pass_over()
    elif not states_unit(field.unit) and not part.fields_for(RAIN):
        offered: list[Column | None] = [*AMOUNTS, WATER_COST, None]
        if max(part.figures(field), default=0) <= 1:
            offered.insert(0, SHARE)
        ask_meaning(field, offered, remarks)


def _settle_unknown(part: Part, field: Field, remarks: Remarks) -> None:
    if not part.has_figures(field):
        return
    has_water = bool(part.fields_for(*AMOUNTS))
    if could_be_money(field):
        if has_water and mentions(field.header, "water") and not mentions(field.header, "counts"):
            field.column = WATER_COST
    elif fits(field.unit, NEED):
        if part.fields_for(NEED) and not part.fields_for(RAIN):
            ask_meaning(field, [RAIN, None], remarks)
        elif not has_water:
            ask_meaning(field, [*AMOUNTS, RAIN, None], remarks)


def _mark_rain_fed(part: Part) -> None:
    """From a column of words such as "Dryland", or of yes and no under "Irrigated"."""
    for field in part.fields:
        is_free = field.column is None and not part.has_figures(field)
        if not (is_free or field.column in (*AMOUNTS, SHARE)):
            continue
        for line in part.lines:
            if line.figure(field) is None and _says_rain_fed(line.text(field), field.header):
                line.is_rain_fed = True
                del line.entries[field]
                if is_free and not field.note:
                    field.note = "it says which crops are rain-fed"


def _says_rain_fed(text: str, header: str) -> bool:
    if not text:
        return False
    if is_one_of(text, "rain_fed"):
        return True
    if mentions(header, "rain_fed"):
        return is_one_of(text, "yes")
    return plain(header).startswith(_IRRIGATED) and is_one_of(text, "no")


def _choose_way(part: Part) -> None:
    """An irrigation figure stands in for requirement and rainfall, and is not used beside them."""
    ways = [part.fields_for(NEED, RAIN), *map(part.fields_for, (NET_IRRIGATION, WATER_APPLIED))]
    if not (part.fields_for(NEED) and part.fields_for(RAIN)):
        ways.append(ways.pop(0))
    ways = [way for way in ways if way]
    if len(ways) < 2:
        return
    fields = [field for way in ways for field in way]
    for line in part.lines:
        own = next((way for way in ways if all(each in line.entries for each in way)), ways[0])
        for field in fields:
            if field not in own:
                line.entries.pop(field, None)
    for field in fields:
        if field not in ways[0] and part.is_empty(field):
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
    if answer == _RAIN_FED:
        for line in lines:
            line.is_rain_fed = True
    else:
        need.settle(NET_IRRIGATION if answer == _NO_RAIN else WATER_APPLIED)
        need.rank = Rank.OTHER_NAME


def _with_a_years_rain(part: Part, rain: Field, remarks: Remarks) -> None:
    texts = {line.text(part.field_for("season")) or line.season for line in part.lines}
    seasons = {season_named(text) or text for text in texts} - {ALL_YEAR}
    if not seasons:
        return
    wording = "this is a whole year's rain, but a crop gets only the rain of its own season."
    choices = [_NO_RAIN, _AS_IT_IS]
    if len(seasons) > 1:
        choices.insert(0, _SHARED)
    answer = remarks.ask(
        "year-rain", f"{wording} What is to be done?", choices, rain.at.place, [rain.name]
    )
    if answer == _AS_IT_IS:
        return
    share = 1 / len(seasons) if answer == _SHARED else 0.0
    for line in part.lines:
        is_seasonal = season_named(line.text(part.field_for("season")) or line.season) != ALL_YEAR
        if is_seasonal and line.figure(rain) is not None:
            entry = line.entries[rain]
            line.entries[rain] = entry.worked_out(Working((entry.value, share), decimals=6))
