"""The one join of crop rows, for the tables of a file, for updates and for past years.

A row's identity is its crop, its season and its plot type. A blank stands for every one.
"""

from acp_engine.draft.edits.season_names import season_key
from acp_engine.model.crop_index import CropIndex, CropRef
from acp_engine.notation.names import fold


def rows_meant(ref: CropRef, index: CropIndex) -> list[int]:
    """The rows of a table that a row of another is about, whatever it calls their season."""
    of_the_crop = index.rows_of(CropRef(ref.crop))
    return [row for row in of_the_crop if _agree(ref, index.identities[row])]


def rows_of_any_crop(ref: CropRef, index: CropIndex) -> list[int]:
    """The rows in a reference's season and plot type, whatever their crop."""
    return [row for row, identity in enumerate(index.identities) if _agree(ref, identity)]


def _agree(one: CropRef, other: CropRef) -> bool:
    if one.season and other.season and season_key(one.season) != season_key(other.season):
        return False
    if one.plot_type and other.plot_type:
        return fold(one.plot_type) == fold(other.plot_type)
    return True
