"""Says what each price of a list is for: a kg, a bag of 50 kg, two litres."""

import re
import statistics
from fractions import Fraction

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft, number_in, text_in
from acp_engine.notation import units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.currencies import is_currency
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, quoted
from acp_engine.notation.unit_grammar import with_plain_sizes
from acp_engine.reading.arranging.prices import lines_pricing
from acp_engine.reading.detectors.lists.columns import spelled, unit_said
from acp_engine.reading.detectors.lists.price_names import Target, name_and_pack
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import header_of, is_container, unit_in
from acp_engine.reading.vocabulary.list_senses import CROP, ITEM, PACK, QUANTITY, UNIT
from acp_engine.reading.vocabulary.noted_sizes import WHAT_FOR
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import is_one_of, mentions, usual_range

_AS_SOLD = "As the crop is sold"
_OFFERED = ("t", "kg", "quintal", "bag", "bushel", "lb")
_PACKS = ("50 kg bag", "25 kg bag", "10 kg", "2 kg", "kg", "t")
_FOR_ALL, _FOR_ONE = "The whole quantity", "One unit"
# A new price with no unit that is so many times the old one, or that part of it, is in another.
_FAR = 4
_SIZE = re.compile(r"(\d+(?:\.\d+)?) ?([^\W\d]+)")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
# As in "12 x 1 l".
_SEVERAL = re.compile(r"(\d+) ?[x×] ?(\d+(?:\.\d+)?)")


def is_a_unit(text: str) -> bool:
    """Whether a text is what a price may be for, such as "kg", "per bag" or "90 KG"."""
    words = [
        word for word in re.findall(r"[^\W\d]+", fold(text)) if word not in ("per", "of", "de")
    ]
    return bool(words) and all(_is_a_measure(word) or is_container(word) for word in words)


def _is_a_measure(word: str) -> bool:
    is_weight = units.factor(word, "kg") is not None
    return is_weight or word in ("g", "gm", "ml") or is_one_of(word, "litres")


def money_and_unit(text: str) -> tuple[str, str]:
    """The two halves of a unit such as "KES per 90 kg bag". Either may be empty."""
    money, _, unit = f" {text} ".partition(" per ")
    if unit:
        return money.strip(), unit.strip()
    words = text.split()
    is_money = [is_currency(word) or word in ("000", "thousands", "cents") for word in words]
    money = " ".join(word for word, kept in zip(words, is_money, strict=True) if kept)
    rest = " ".join(word for word, kept in zip(words, is_money, strict=True) if not kept)
    return money, rest if is_a_unit(rest) else ""


class PriceUnits:
    """The units of one column of prices."""

    def __init__(self, part: Part, price: Field, remarks: Remarks) -> None:
        self._part, self._price, self._remarks = part, price, remarks
        said = unit_said(price, remarks)
        price.unit = unit_in(said) if said else header_of(spelled(price.header)).unit
        self._money, self._headed = money_and_unit(price.unit)
        if said and not (self._money or self._headed):
            self._headed = price.unit
        self._is_said = bool(said and self._headed)
        self._titled = "" if self._headed else self._unit_in_titles()

    def is_readable(self, line: Line) -> bool:
        """Whether a row's price is a figure, bare or with what it is for."""
        value = line.entries[self._price].value
        if not isinstance(value, str):
            return isinstance(value, float)
        written = read_amount(value)
        return written is not None and not written.unit.counted and len(written.unit.per) < 2

    def scale(self, line: Line) -> Fraction:
        """What turns a figure in cents or in thousands into money."""
        beside = money_and_unit(unit_in(line.text(self._first(UNIT))))[0]
        for money in (self._money, beside):
            scale = units.factor(money, "", is_money=True)
            if scale and scale != 1:
                return scale
        return Fraction(1)

    def unit_of(self, line: Line) -> str:
        """What a row's price is for, from the nearest thing that says. Empty if nothing does."""
        written = read_amount(line.text(self._price))
        if written and written.unit.per:
            return _tidied(written.unit.per[0])
        if self._is_said and not is_container(self._headed):
            return _tidied(self._headed)
        beside = self._beside(line)
        headed = "" if self._headed == "unit" else _tidied(self._headed)
        if not headed:
            return beside or _tidied(self._titled)
        if is_container(headed) and _SIZE.search(beside):
            return beside
        if self._column_wins(line, headed):
            return beside
        # A price for a kg stays so, whatever the pack.
        return headed

    def count_of(self, line: Line) -> float:
        """How many of its unit a row's price is for. In "2, kg, 600" that may be 2 or 1."""
        field = self._first(QUANTITY)
        text = line.text(field)
        if not (field and _NUMBER.fullmatch(text)) or self._headed:
            return 1.0
        count = line.figure(field)
        if not count or count == 1:
            return 1.0
        if field.is_said:
            return count
        wording = f"is each price for the whole {quoted(field.name)}, or for one unit of it?"
        # An amount beside it is the price of the whole quantity.
        has_amounts = any(
            is_one_of(each.header, "amount_column") and each is not self._price
            for each in self._part.fields
        )
        usual = _FOR_ONE if has_amounts or mentions(self._price.header, "list_units") else ""
        choices = [_FOR_ALL, _FOR_ONE]
        about = [self._price.name]
        place = self._price.at.place
        answer = self._remarks.ask(f"for:{field.id}", wording, choices, place, about, usual)
        return count if answer == _FOR_ALL else 1.0

    def for_bare_produce(self, rows: list[tuple[Line, Target]], current: Draft) -> str:
        """The unit of crops' prices that name none. It is a tonne only if they look like that."""
        id_ = f"in:{self._price.id}"
        said = self._remarks.given(id_)
        is_tonnes = self._are_for_tonnes(rows, current)
        if is_tonnes and not current.has_sale_units and not said:
            return "t"
        choices = list(_OFFERED) if is_tonnes else ["kg", *_OFFERED]
        if current.has_sale_units:
            choices.insert(0, _AS_SOLD)
        if is_a_unit(said):
            choices.append(said)
        wording = "it names no unit. What is it for?"
        answer = self._remarks.ask(id_, wording, choices, self._price.at.place, [self._price.name])
        return "unit" if answer == _AS_SOLD else answer

    def for_bare_input(self, line: Line, target: Target, current: Draft) -> str:
        """An input's price that names no unit is for the scheme's, unless it is far from ours."""
        olds = [row for row in lines_pricing(target.crop, target.item, current) if "unit" in row]
        new = line.figure(self._price)
        ratios = [new / old for row in olds if new and (old := number_in(row, "unit_price"))]
        if not ratios or any(map(_is_near_one, ratios)):
            return ""
        unit = text_in(olds[0], "unit")
        id_ = f"in:{self._price.id}:{slug(str(target))}"
        choices = [unit, *_PACKS] if how_many(unit, "kg") else [unit]
        if is_a_unit(self._remarks.given(id_)):
            choices.append(self._remarks.given(id_))
        wording = (
            f"its price of {line.text(self._price)} names no unit, and the scheme has "
            f"{cell_text(olds[0].get('unit_price'))} for one {unit}. What is it for?"
        )
        return self._remarks.ask(id_, wording, choices, line.place, [str(target)])

    def _are_for_tonnes(self, rows: list[tuple[Line, Target]], current: Draft) -> bool:
        figures = []
        ratios = []
        for line, target in rows:
            new = line.figure(self._price)
            old = _old_price(target, current)
            if new:
                figures.append(new)
            if new and old:
                ratios.append(new / old)
        if ratios:
            return _is_near_one(statistics.median(ratios))
        lowest, _ = usual_range(CROPS.sheet, "price")
        return not figures or statistics.median(figures) >= lowest

    def _beside(self, line: Line) -> str:
        """What the other cells of a row say: its unit, its pack, or a pack in its name."""
        unit = _tidied(line.text(self._first(UNIT)))
        for field in self._part.fields_for(PACK, QUANTITY, UNIT):
            size = fold(line.text(field))
            if field.column is PACK and _NUMBER.fullmatch(size):
                counted = unit if is_a_unit(unit) and not is_container(unit) else "kg"
                counted = header_of(spelled(field.header)).unit.partition(" per ")[0] or counted
                size = f"{size} {counted}"
            if _SIZE.search(size) and is_a_unit(size.replace("x", " ")):
                return self._with_pack(unit, _tidied(size), field)
        pack = name_and_pack(line.text(self._first(ITEM, CROP)))[1]
        if pack and (not unit or is_container(unit) or is_one_of(unit, "single_pieces")):
            return _tidied(pack)
        return unit or _tidied(line.text(self._first(PACK)))

    def _with_pack(self, unit: str, pack: str, field: Field) -> str:
        """With a Unit of kg and a pack of "50 kg", the price could be for either."""
        if is_container(unit) and _SIZE.fullmatch(pack) and how_many(pack, "kg"):
            return f"{pack} {unit}"
        has_own_unit = not _NUMBER.fullmatch(next(iter(self._part.samples(field)), ""))
        if not (has_own_unit and _is_a_measure(unit) and how_many(pack, unit) not in (None, 1)):
            return pack
        units_field = self._first(UNIT)
        assert units_field
        wording = (
            f"is each price for the {quoted(field.name)}, or for the {quoted(units_field.name)}?"
        )
        choices = [field.name, units_field.name]
        about = [self._price.name]
        answer = self._remarks.ask(f"for:{field.id}", wording, choices, self._price.at.place, about)
        return pack if answer == field.name else unit

    def _column_wins(self, line: Line, headed: str) -> bool:
        """A column of units right beside the prices may say otherwise than their header."""
        field = self._first(UNIT)
        unit = _tidied(line.text(field))
        if not field or field.at.column != self._price.at.column + 1:
            return False
        if not is_a_unit(unit) or how_many(unit, headed) == 1:
            return False
        wording = f"its header says {headed}, but {quoted(field.name)} does not. Which is right?"
        price = self._price
        choices = [field.name, "The header"]
        answer = self._remarks.ask(f"in:{price.id}", wording, choices, price.at.place, [price.name])
        return answer == field.name

    def _unit_in_titles(self) -> str:
        for title in self._part.titles:
            found = WHAT_FOR.search(title)
            unit = money_and_unit(header_of(found[0].rstrip(")")).unit)[1] if found else ""
            if is_a_unit(unit):
                self._price.unit = f"{self._price.unit} per {unit}".strip()
                return unit
        return ""

    def _first(self, *senses: object) -> Field | None:
        for sense in senses:
            for field in self._part.fields:
                if field.column is sense:
                    return field
        return None


def _old_price(target: Target, current: Draft) -> float | None:
    for harvest in current.products.get(fold(target.crop), []):
        if harvest.table is CROPS:
            return number_in(current.rows(CROPS)[harvest.row], "price")
    return None


def _is_near_one(ratio: float) -> bool:
    return 1 / _FAR < ratio < _FAR


def _tidied(text: str) -> str:
    """A unit in the form that is compared with the scheme's: "KES/Bag (90kg)" is "90 kg bag"."""
    text = fold(with_plain_sizes(text))
    if text in ("-", "–") or is_one_of(text, "nothing"):
        return ""
    text = re.split(r"/|\bp[aeo]r\b", text)[-1].strip(" .")
    text = _SEVERAL.sub(lambda found: f"{int(found[1]) * float(found[2]):g}", text)
    size = _SIZE.search(text)
    if not size:
        return text
    count, word = float(size[1]), size[2]
    if word in ("g", "gm"):
        count, word = count / 1000, "kg"
    elif word == "ml":
        count, word = count / 1000, "l"
    if count == 1 and size[0] == text:
        return word
    if units.factor(word, "kg") is None or is_area(word):
        return f"{count:g} {word}"
    containers = [each for each in re.findall(r"[^\W\d]+", text) if is_container(each)]
    return " ".join([f"{count:g}", word, *containers[:1]])
