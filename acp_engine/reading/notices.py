"""Tells what was made of each column and sheet, in few enough lines to be read."""

from collections.abc import Iterable

from acp_engine.notation.names import listed, quoted
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.formats.text import CODE_PAGES
from acp_engine.reading.questions import Remarks
from acp_engine.reading.recipe import Role, TableRecipe

ALPHABET = "alphabet"


def tell_of_roles(tables: Iterable[TableRecipe], remarks: Remarks) -> None:
    """Columns of which the same is said share a line."""
    said: dict[str, dict[str, Role]] = {}
    for role in (role for table in tables for role in table.roles if role.reason):
        said.setdefault(role.reason, {}).setdefault(role.name, role)
    for what, roles in said.items():
        names = listed([quoted(name) for name in roles], most=12)
        place = next(iter(roles.values())).at.place
        if len(roles) == 1 and what.startswith("it is"):
            remarks.tell(f"{place}: {names} {what.removeprefix('it ')}.")
        else:
            remarks.tell(f"{place}: {names}: {what.replace('it is', 'each is', 1)}.")


def tell_of_sheets(book: Book, unused: Iterable[Sheet], remarks: Remarks) -> None:
    remarks.notices += [f"The sheet {quoted(s.name)} is not used." for s in unused if s.rows]
    if book.code_page:
        letters = CODE_PAGES[book.code_page]
        remarks.tell(f"The text is taken to be {letters}. Check any accented names.")
        remarks.ask(ALPHABET, "The file's alphabet", CODE_PAGES.values(), usual=letters)
