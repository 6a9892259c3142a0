"""What the reader asks when a file could mean two things, and what it tells when it is certain.

Answers are plain data, an id and a text, so a file is simply read again with one more.
"""

import re
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from acp_engine.model.errors import InputError
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.notation.units import factor, unaccented

LEAVE_OUT, MEAN, NONE, SOMETHING_ELSE = "Leave out", "Mean", "None", "Something else"
YEAR_ID, AS_YEARS, LATEST = "year", "Good and bad years", "The latest"
_AT_A_TIME = 3
_LONGEST_ID = 24
_MOST_WARNINGS = 200
_LARGEST_UNIT = 1000


@dataclass(frozen=True)
class Question:
    id: str
    wording: str
    # The likeliest first. There are none where a number or a name is wanted.
    choices: tuple[str, ...] = ()
    place: str = ""
    # The headers or names that share this question.
    about: tuple[str, ...] = ()
    answer: str = ""
    # The import can go on without an answer.
    is_optional: bool = False
    # An answer that was given and will not do.
    refused: str = ""
    # A few of the values in the column that it is about.
    samples: tuple[str, ...] = ()
    # It asks what the officer wants, such as which district, and not what the file means.
    is_a_preference: bool = False

    @property
    def text(self) -> str:
        about = listed([quoted(each) for each in self.about], most=12)
        about += f" (which has {listed(self.samples)})" if self.samples else ""
        return ": ".join(filter(None, (self.place, about, self.wording)))

    @property
    def is_open(self) -> bool:
        return bool(self.refused) or not (self.answer or self.is_optional)


class QuestionsError(InputError):
    """A file that cannot be read until these are answered."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self.questions = tuple(questions)
        super().__init__(map(_with_its_answers, questions))


@dataclass
class Remarks:
    """What one reading has to tell and to ask.

    An open question is read as its likeliest choice, so that there is always something to show.
    """

    answers: Mapping[str, str] = field(default_factory=dict)
    # Before each id, to tell a further file's questions from the first file's.
    prefix: str = ""
    # Raise QuestionsError at a question that decides, when nothing will be shown meanwhile.
    is_hasty: bool = False
    notices: list[str] = field(default_factory=list)
    # The notices that must not be missed.
    warnings: list[str] = field(default_factory=list)
    # The notices that name the rows of an update which found no place in the scheme.
    unmatched: list[str] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    heard: set[str] = field(default_factory=set)
    # What the file's own notes answer, by id.
    noted_sizes: dict[str, float] = field(default_factory=dict)
    # A few values of each column, by the place of its header and its name.
    samples: dict[tuple[str, str], Callable[[], tuple[str, ...]]] = field(default_factory=dict)
    is_waiting: bool = False

    def tell(self, notice: str) -> None:
        self.notices.append(notice)

    def tell_of_unmatched(self, notice: str) -> None:
        self.unmatched.append(notice)
        self.tell(notice)

    def warn(self, notice: str) -> None:
        if len(self.warnings) < _MOST_WARNINGS and notice not in self.warnings:
            self.warnings.append(notice)
            self.tell(notice)

    def given(self, id_: str) -> str:
        """What the officer said unasked, such as where the table is."""
        self.heard.add(self.prefix + id_)
        return self.answers.get(self.prefix + id_, "").strip()

    def given_under(self, start: str) -> dict[str, str]:
        """The answers whose ids start so, each by the rest of its id."""
        start = self.prefix + start
        own = [id_.removeprefix(start) for id_ in self.answers if id_.startswith(start)]
        return {rest: self.answers[start + rest].strip() for rest in own}

    def has_answer_about(self, name: str) -> bool:
        """Whether an answer has this id, alone or for what a column is or its unit."""
        own = (id_.removeprefix(self.prefix) for id_ in self.answers if id_.startswith(self.prefix))
        return any(id_ in (name, f"is:{name}", f"column:{name}", f"unit:{name}") for id_ in own)

    def ask(
        self,
        id_: str,
        wording: str,
        choices: Iterable[str],
        place: str = "",
        about: Iterable[str] = (),
        usual: str = "",
        decides: bool = False,
    ) -> str:
        """With a `usual` answer it is not open. Later questions wait for one that `decides`."""
        offered, given = tuple(dict.fromkeys(choices)), self.given(id_)
        same = (each for each in offered if given and fold(each) == fold(given))
        answer = given if given in offered else next(same, "")
        question = Question(id_, wording, offered, place, tuple(about), answer or usual)
        refused = "" if answer else given
        self._keep(replace(question, refused=refused, is_a_preference=decides), decides)
        return answer or usual or offered[0]

    def ask_year(
        self, id_: str, wording: str, choices: list[str], place: str, about: str, decides: bool
    ) -> str:
        """It is not asked again if a year was chosen in place of good and bad years."""
        earlier = self.questions.get(self.prefix + YEAR_ID)
        if earlier and AS_YEARS in earlier.choices:
            if earlier.answer in choices:
                return earlier.answer
            id_ = f"which:{id_}"
        return self.ask(id_, wording, choices, place, [about], decides=decides)

    def ask_number(
        self, id_: str, wording: str, place: str = "", is_optional: bool = False, unit: str = ""
    ) -> float | None:
        """With a `unit`, the answer may be in any other of its kind, such as "500 m2" for ha."""
        noted = self.noted_sizes.get(id_)
        given = self.given(id_) or (f"{noted:.9g}" if noted else "")
        # As in "1 bag = 90 kg".
        written = read_amount(re.sub(r"^1? ?[^\W\d]+ ?= ?", "", given))
        number = written.value(None if "," in given else ".") if written else None
        if written and written.unit and number:
            number *= float(factor(str(written.unit), unit) or 0) if unit else 0
        is_sound = number is not None and 0 < number < (_LARGEST_UNIT if unit == "ha" else 1e12)
        answer, refused = (given, "") if is_sound else ("", given)
        self._keep(Question(id_, wording, (), place, (), answer, is_optional, refused), False)
        return number if is_sound else None

    def ask_text(self, id_: str, wording: str, place: str = "", is_sound: bool = True) -> str:
        answer, refused = (self.given(id_), "") if is_sound else ("", self.given(id_))
        self._keep(Question(id_, wording, (), place, (), answer, refused=refused), False)
        return answer

    def for_a_trial(self) -> "Remarks":
        """Remarks with the same answers, for a reading that may not be the one that is taken."""
        return Remarks(self.answers, self.prefix, noted_sizes=self.noted_sizes)

    def take_over(self, trial: "Remarks") -> None:
        """Tells and asks all that a trial did."""
        self.notices += trial.notices
        self.warnings += trial.warnings
        self.heard |= trial.heard
        for question in trial.questions.values():
            self._keep(replace(question, id=question.id.removeprefix(self.prefix)), False)

    def open_questions(self) -> list[Question]:
        return [each for each in self.questions.values() if each.is_open][:_AT_A_TIME]

    def _keep(self, question: Question, decides: bool) -> None:
        stop_if_asked()
        id_ = self.prefix + question.id
        if earlier := self.questions.get(id_):
            about = tuple(dict.fromkeys(earlier.about + question.about))
            samples = earlier.samples if about == earlier.about else ()
            self.questions[id_] = replace(earlier, about=about, samples=samples)
        elif not self.is_waiting:
            sample = None
            if len(question.about) == 1:
                sample = self.samples.get((question.place, question.about[0]))
            self.questions[id_] = replace(question, id=id_, samples=sample() if sample else ())
            self.is_waiting = decides and question.is_open
            if self.is_waiting and self.is_hasty:
                raise QuestionsError(self.open_questions())


@lru_cache(maxsize=16384)
def slug(text: str) -> str:
    """A short part of an id, the same on every run."""
    words = "-".join(re.findall(r"[^\W_]+", unaccented(text)))
    if len(words) <= _LONGEST_ID:
        return words or "blank"
    return f"{words[: _LONGEST_ID - 5].rstrip('-')}-{zlib.crc32(words.encode()) % 0x10000:04x}"


def missed_id(place: str) -> str:
    """The id that leaves out a line which its total misses, from the place of its label."""
    return f"missed:{slug(place)}"


def _with_its_answers(question: Question) -> str:
    refusal = ""
    if question.refused:
        refusal = f"{quoted(question.refused)} is not an answer to this. "
    choices = listed([f'"{choice}"' for choice in question.choices], "or", most=40)
    among = f", where CHOICE is {choices}" if choices else ""
    how = f"--answer {question.id}={'CHOICE' if choices else '...'}{among}"
    return f"{question.text}\n  {refusal}Give {how}"
