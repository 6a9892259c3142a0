"""What a budget's title says: its crop, the area that it is for, and whether it is rain-fed."""

import re

from acp_engine.draft.edits.season_names import season_in_heading
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import fold, tidy
from acp_engine.notation.unit_grammar import with_plain_sizes
from acp_engine.reading.detectors.budgets.item_lines import roles_in
from acp_engine.reading.detectors.budgets.layout import key_of
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.header_rows import Texts
from acp_engine.reading.entries import Entry
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import (
    YEAR_IN_TEXT,
    header_of,
    is_local_area,
    without_unit,
)
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import NAME
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import is_one_of, mentions, phrases

_AREA = re.compile(r"(?:(?<![\d.,])(\d+(?:\.\d+)?) ?-?)?([^\W\d_]+2?)")


def entitle(
    part: Part,
    titles: Texts,
    headers: list[str],
    areas: Texts,
    has_name: bool,
    is_alone: bool,
    remarks: Remarks,
) -> None:
    """Gives a budget its area, season and name.

    `headers` are those over its amounts, quantities and prices, and `areas` are the sizes in a
    form's labels. `is_alone` means on its sheet.
    """
    (line,), sheet = part.lines, part.sheet
    stated = [*((None, text) for text in headers), *titles.items(), *areas.items()]
    for row, text in stated:
        if not line.area and (found := area_in(text)):
            (line.area, line.area_count), line.area_row = found, row
    line.is_rain_fed = any(mentions(text, "rain_fed") for text in titles.values())
    pieces = (piece for text in titles.values() for piece in re.split(r"[(),:]| [-–] ", text))
    line.season = next(
        filter(None, (season_in_heading(p) for p in pieces if len(p.strip()) > 3)), ""
    )
    line.season = season_in_heading(sheet.variant) or line.season
    variant = "" if season_in_heading(sheet.variant) else sheet.variant
    label, colon, rest = variant.partition(":")
    variant = rest.strip() if colon and key_of(label) == NAME.key else variant
    if has_name:
        line.heading = Entry(variant, sheet, line.row, 0) if variant else None
        return
    # The nearest title first, and one that calls itself a budget before any other.
    rows = sorted(titles, key=lambda row: (not mentions(titles[row], "title_words"), -row))
    # "Time to harvest: 9 months" is a remark.
    rows = [row for row in rows if not re.search(r": *\d", titles[row])] or rows
    named = {row: name for row in rows if (name := _crop_in(titles[row]))}
    over = "" if roles_in({0: headers[0]}) else headers[0]
    tab = _crop_in(sheet.name) if is_alone and not sheet.field_counts else ""
    is_echoed = any(fold(tab) in fold(title) for title in titles.values())
    choices = [_crop_in(over), *[tab] * (is_echoed or not named), *named.values(), tab]
    choices = sorted(dict.fromkeys(filter(None, choices)), key=lambda name: not is_crop(name))
    if variant:
        is_a_crop = is_crop(variant) or not any(map(is_crop, choices))
        choices = [without_unit(variant) if is_a_crop else f"{choices[0]} ({variant})"]
    id_, wording = f"crop:{slug(part.title)}", "Which crop is this budget for?"
    name = remarks.given(id_) or (choices[0] if choices else "")
    if not choices:
        name = remarks.ask_text(id_, wording, part.title)
    row = next(iter(named), line.row)
    at = Entry(name or "Crop", sheet, row, min(sheet.rows[row]))
    part.fields.append(names := Field(NAME.name, at, is_an_item=True))
    line.entries[names] = at


def _crop_in(title: str) -> str:
    """As from "Gross margin for one hectare of maize (rain-fed)" to "Maize (rain-fed)"."""
    text = with_plain_sizes(YEAR_IN_TEXT.sub(" ", title))
    for phrase in sorted(phrases("title_words"), key=len, reverse=True):
        text = re.sub(rf"\b{re.escape(phrase)}s?\d*\b", " ", text, flags=re.IGNORECASE)
    text = _AREA.sub(
        lambda found: (
            " " if is_area(found[2]) or is_area(found[0]) or is_local_area(found[2]) else found[0]
        ),
        text,
    )
    first, *pieces = re.split(r"(?=,| [-–] )", text)
    bare = {piece: piece.partition("(")[0].strip(" ,-–") for piece in pieces}
    kept = (each for each in pieces if re.search(r"\w", each) and not season_in_heading(bare[each]))
    text, bracket, aside = "".join([first, *kept]).partition("(")
    aside = "" if not text.strip() or header_of(aside).unit else f" {bracket}{aside}"
    words = [word for word in tidy(text).split() if re.search(r"[^\W\d]", word)]
    words = [word for word in words if is_crop(word) or not header_of(word).unit]
    for end in (0, -1):
        while words and is_one_of(words[end], "title_joins"):
            words.pop(end)
    name = tidy(" ".join(words).strip(" :,-–/") + aside * bool(re.search(r"\w", aside)))
    name = name if name.count("(") == name.count(")") else re.sub(r"[()]", "", name)
    return name[:1].upper() + name[1:]
