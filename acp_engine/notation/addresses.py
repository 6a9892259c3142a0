"""A cell's place as a spreadsheet writes it. Rows and columns count from 0."""


def column_letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def column_at(letters: str) -> int:
    """The column that capital letters stand for."""
    column = 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return column - 1


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def fixed_address(row: int, column: int) -> str:
    return f"${column_letters(column)}${row + 1}"


def sheet_reference(name: str) -> str:
    """One of the planner's own sheets, as it stands before the "!" in a formula."""
    return name if name.isalpha() else f"'{name}'"
