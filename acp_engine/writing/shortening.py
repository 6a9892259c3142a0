"""Long texts, where there is room for only so much."""

_MOST_LETTERS = 400


def shortened(text: str, most: int = _MOST_LETTERS) -> str:
    """A long text cut between words, so never in the middle of a figure."""
    return text if len(text) <= most else f"{text[:most].rsplit(' ', 1)[0]} …"
