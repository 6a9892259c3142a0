"""The usual rests of the families that a scheme's crops belong to."""

import re
from collections.abc import Iterable

from acp_engine.model.name_kinds import family_of, is_crop
from acp_engine.model.rotations import names_of_row
from acp_engine.model.scheme import Rotation, Scheme, is_all_year
from acp_engine.notation.names import fold, split_list, unused

# What stands between the crops of an intercrop, in the languages that names come in.
_JOINS = re.compile(r"[+/&,]|\s(?:and|with|et|y|e|na|-)\s", re.IGNORECASE)


def usual_rotations(scheme: Scheme) -> list[Rotation]:
    """A group for each known family among the crops that take turns on the land."""
    rows = (row for row, crop in enumerate(scheme.crops) if not is_all_year(crop.season))
    names = [name for row in rows for name in _telling_names(scheme, row)]
    return _grouped(names, [each.name for each in scheme.rotations])


def is_an_intercrop(scheme: Scheme, row: int) -> bool:
    """Whether a row's name or products are crops of two families, as maize and beans are."""
    parts = [part for name in names_of_row(scheme, row) for part in _JOINS.split(name)]
    families = {family_of(part) for part in parts if is_crop(part)}
    return len(families) > 1


def _telling_names(scheme: Scheme, row: int) -> list[str]:
    """A row's products, if it has no harvest of its own and they tell its family. Else its name."""
    name, *products = names_of_row(scheme, row)
    is_mixed = not scheme.crops[row].has_own_harvest and any(map(family_of, products))
    return products if is_mixed else [name]


def _grouped(names: Iterable[str], taken: list[str]) -> list[Rotation]:
    members: dict[tuple[str, float], dict[str, str]] = {}
    for name in names:
        # A name with a comma in it could not be told from two in a list.
        if (family := family_of(name)) and len(split_list(name)) == 1:
            members.setdefault(family, {}).setdefault(fold(name), name)
    return [
        Rotation(unused(family, taken), tuple(own.values()), years)
        for (family, years), own in members.items()
    ]
