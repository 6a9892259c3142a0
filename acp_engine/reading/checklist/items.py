"""The parts of a checklist."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from acp_engine.notation.number_format import figure
from acp_engine.reading.audit.checks import Fix
from acp_engine.reading.entries import Place
from acp_engine.reading.questions import Question

# How many of a section's items are shown at first, besides its problems.
FIRST_FEW = 30
# More problems than this have one cause, and would only be slow to draw.
_MOST_PROBLEMS = 60


class Status(Enum):
    """What the sign beside an item says."""

    QUESTION = "Question"
    PROBLEM = "Problem"
    WARNING = "Warning"
    GOOD = "In order"
    NOT_CHECKED = "Not checked"
    # It only tells something, and has no sign.
    PLAIN = ""


class Topic(Enum):
    """What a section is about."""

    QUESTIONS = auto()
    CROPS = auto()
    FARMERS = auto()
    TRENDS = auto()
    MERGING = auto()
    CHANGES = auto()
    UNUSED = auto()
    WARNINGS = auto()
    OPTIONAL = auto()
    TABLES = auto()
    ANSWERS = auto()
    NOTES = auto()


class BreakdownRow(NamedTuple):
    """A row of texts, and the cell of the file that it came from."""

    texts: tuple[str, ...]
    source: Place | None = None
    is_total: bool = False


class Breakdown(NamedTuple):
    """The small table behind an item, such as a crop's budget. Its rows are made when wanted."""

    name: str
    headers: tuple[str, ...]
    rows: Callable[[], list[BreakdownRow]]
    # How many columns hold words. Those after them hold figures.
    text_columns: int = 1


@dataclass(frozen=True)
class Item:
    """One thing to check, with the ways to deal with it."""

    # The same in every reading of the file.
    key: str
    status: Status
    title: str
    figure: str = ""
    # Sentences under the title.
    details: tuple[str, ...] = ()
    # The cell to show when it is clicked.
    place: Place | None = None
    fixes: tuple[Fix, ...] = ()
    question: Question | None = None
    breakdown: Breakdown | None = None
    # The officer may say what its cell is.
    wants_meaning: bool = False

    @property
    def is_problem(self) -> bool:
        return self.status in (Status.QUESTION, Status.PROBLEM, Status.WARNING)


@dataclass(frozen=True)
class Section:
    """Some items under a heading."""

    topic: Topic
    heading: str
    items: Sequence[Item]
    # What the items' figures are.
    caption: str = ""
    # Only its heading is shown, until that is clicked.
    is_folded: bool = False

    @property
    def first_count(self) -> int:
        """How many items are shown before the officer asks for more."""
        problems = sum(item.is_problem for item in self.items)
        return max(FIRST_FEW, min(problems, _MOST_PROBLEMS))


@dataclass(frozen=True)
class Checklist:
    """Everything that the officer is shown of a reading, besides the file itself."""

    sections: Sequence[Section]
    # Such as "2 match your sheet · 1 differs".
    summary: str
    # What the button that accepts it says, such as "Import 4 crops".
    action: str
    can_import: bool

    def items(self, topic: Topic) -> list[Item]:
        return [item for each in self.sections if each.topic is topic for item in each.items]


def counted(count: int, one: str, several: str) -> str:
    """A count with its noun or verb, as in "1 crop" and "3 differ"."""
    return f"{figure(count)} {one if count == 1 else several}"
