"""Says what each name of a price list stands for in the scheme: a product, an input, or nothing."""

import re
from functools import lru_cache
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.name_kinds import is_planting_material
from acp_engine.model.scheme import HARVEST, VALUE
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.pairing import ask_which, candidates, is_another_name, pair_id
from acp_engine.reading.questions import NONE, Remarks
from acp_engine.reading.vocabulary.words import mentions, plain

# What a name says that its price is for, as in "Urea (50 kg bag)" and "Labour per day".
_PACK_IN_NAME = re.compile(
    r"[\s,(-]+(?:per )?"
    r"(\d[\d.,]* ?(?:kgs?|g|gm|l|lt|ltrs?|litres?|liters?|ml|t|lbs?)\b(?: (?:bag|sack))?)\)?",
    re.IGNORECASE,
)
_UNIT_IN_NAME = re.compile(r"(?:[\s,(-]+p[aeo]r |\s*\([^()/]{0,4}/)([^()]+)\)?$", re.IGNORECASE)
_MOST_COMPARED = 200


class Target(NamedTuple):
    """What a price is for. Produce has no item, and an input for every crop has no crop."""

    crop: str
    item: str = ""

    def __str__(self) -> str:
        return f"{self.crop} {self.item}".strip()


def name_and_pack(text: str) -> tuple[str, str]:
    """A name without the pack or the unit that it gives, and that pack or unit."""
    found = _UNIT_IN_NAME.search(text) or _PACK_IN_NAME.search(text)
    if not found or not found.start():
        return text, ""
    return tidy(f"{text[: found.start()]} {text[found.end() :]}"), found[1].strip()


class SchemeNames:
    """All that a scheme has a price for."""

    def __init__(self, current: Draft) -> None:
        products = [harvests[0].product for harvests in current.products.values()]
        products += [text_in(crop, "name") for crop in current.rows(CROPS)]
        self._products = {name: Target(name) for name in products if name}
        self._items: dict[str, Target] = {}
        # "Maize seed" is the Seed of Maize, and of no other crop.
        self._crops_items: dict[str, Target] = {}
        for line in current.rows(COSTS):
            crop, item = text_in(line, "name"), text_in(line, "item")
            if not item or line.get("per") == VALUE:
                continue
            if line.get("kind") == HARVEST:
                self._crops_items[f"{crop} {item}"] = Target(item)
            else:
                self._items[item] = Target("", item)
                self._crops_items[f"{crop} {item}"] = Target(crop, item)
        self._targets = self._crops_items | self._items | self._products
        self._by_fold = {fold(name): target for name, target in self._targets.items()}
        self._by_words = {_words(name): name for name in self._crops_items}
        self._offers: dict[str, list[str]] = {}

    def exact(self, name: str) -> Target | None:
        """What a name surely stands for."""
        for text in (name, name_and_pack(name)[0]):
            if fold(text) in self._by_fold:
                return self._by_fold[fold(text)]
            if _words(text) in self._by_words:
                return self._targets[self._by_words[_words(text)]]
        return None

    def is_item(self, name: str) -> bool:
        target = self.exact(name)
        return bool(target and target.item)

    def is_product(self, name: str) -> bool:
        target = self.exact(name)
        return bool(target and not target.item)

    def is_like_ours(self, name: str) -> bool:
        return bool(self.exact(name) or self._offered(name))

    def may_be_meant(self, name: str, remarks: Remarks) -> bool:
        """Whether a name is like one of ours, or the officer has said what it stands for."""
        return self.is_like_ours(name) or bool(remarks.given(pair_id(name, "crop", [])))

    def matched(self, names: list[str], remarks: Remarks, asks_all: bool) -> dict[str, Target]:
        """What each name stands for. With `asks_all`, even one like none of ours is asked about."""
        exact = {name: target for name in names if (target := self.exact(name))}
        taken = {target for name, target in exact.items() if fold(name) in self._by_fold}
        has_answers = bool(remarks.given_under("pair:"))
        matched = {}
        for name in names:
            id_ = pair_id(name, "crop", [])
            if has_answers and fold(name) not in self._by_fold:
                id_ = self._id_answered(name, taken, remarks)
            if name in exact and not remarks.given(id_):
                matched[name] = exact[name]
                continue
            offered = [each for each in self._offered(name) if self._targets[each] not in taken]
            if asks_all:
                offered += [*self._products, *self._items]
            answer = ask_which(id_, name, "crop or item", offered, self._targets, remarks)
            if answer != NONE:
                matched[name] = self._targets[answer]
        return matched

    def _id_answered(self, name: str, taken: set[Target], remarks: Remarks) -> str:
        """The id of the question about a name. For an item, it may name those like it too."""
        free_items = [item for item, target in self._items.items() if target not in taken]
        as_crop, as_item = pair_id(name, "crop", []), pair_id(name, "item", free_items)
        if remarks.given(as_item) and remarks.given(as_crop) in ("", NONE):
            return as_item
        return as_crop

    def _offered(self, name: str) -> list[str]:
        """The names of ours that one of theirs may stand for, the likeliest first."""
        if name not in self._offers:
            bare = name_and_pack(name)[0]
            words = _words(bare)
            offers = [each for own, each in self._by_words.items() if own <= words]
            offers = offers or self._in_other_words(bare)
            if not offers:
                offers += candidates(bare, _worth_comparing(words, self._items))
            # An input is not a harvest, unless nothing else fits: "Sunflower seed" may be either.
            is_input = is_planting_material(bare) or mentions(bare, "cost_items")
            if not is_input or not offers:
                offers += candidates(bare, _worth_comparing(words, self._products))
            self._offers[name] = offers
        return self._offers[name]

    def _in_other_words(self, name: str) -> list[str]:
        """As "Semilla de maíz" is Maize Seed."""
        if len(self._crops_items) > _MOST_COMPARED:
            return []
        return [
            own
            for own, (crop, item) in self._crops_items.items()
            if item and is_another_name(name, crop) and is_another_name(name, item)
        ]


def _worth_comparing(words: frozenset[str], ours: dict[str, Target]) -> list[str]:
    """Among very many names, spellings take too long to compare."""
    if len(ours) <= _MOST_COMPARED:
        return list(ours)
    return [name for name in ours if _words(name) == words]


@lru_cache(maxsize=65536)
def _words(name: str) -> frozenset[str]:
    return frozenset(plain(name).split())
