"""Chooses among the rows of a price list that prices one thing for several places or dates."""

from collections.abc import Callable, Hashable

from acp_engine.notation.names import fold, quoted
from acp_engine.reading.detectors.lists.columns import free_fields, says
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.units.notations import Notations
from acp_engine.reading.entries import is_year
from acp_engine.reading.questions import LATEST, MEAN, YEAR_ID, Remarks, slug
from acp_engine.reading.vocabulary.full_dates import Day, full_date, month_number
from acp_engine.reading.vocabulary.list_senses import DATE, LIST_PRICE, PACK, PLACE, QUANTITY, UNIT
from acp_engine.reading.vocabulary.words import is_one_of, mentions

# What a row prices. Rows with the same key are rivals.
KeyOf = Callable[[Line], Hashable]
_BLANK = "(blank)"
_MOST_OFFERED = 40


class Narrowing:
    """Leaves out rows of one list, until what is left of each thing is one price or a mean."""

    def __init__(self, part: Part, notations: Notations, remarks: Remarks) -> None:
        self._part, self._notations, self._remarks = part, notations, remarks
        # The columns whose differences do not count: they are settled later, or by a mean.
        self._allowed: list[Field] = []
        self._dates: list[Field] = []

    def by_columns(self, key_of: KeyOf) -> None:
        """Asks which place, kind or date holds for the whole list."""
        part = self._part
        self._dates = [field for field in part.fields_for(DATE) if self._gives_dates(field)]
        self._allowed = list(self._dates)
        words = [field for field in free_fields(part) if self._may_tell_apart(field)]
        undated = [field for field in part.fields_for(DATE) if field not in self._dates]
        for field in (*part.fields_for(PLACE), *undated, *words, *self._headings()):
            if self._tells_apart(field, key_of):
                self._choose_value(field, key_of)
        if self._dates:
            self._choose_date(key_of)

    def by_rows(self, key_of: KeyOf, name_of: Callable[[Line], str]) -> None:
        """Asks which row holds, wherever one thing still has several prices."""
        dropped: set[Line] = set()
        for lines in self._groups(key_of, self._allowed):
            by_label = {self._label(line): line for line in lines}
            figures = {tuple(map(line.text, self._priced_by())) for line in lines}
            if len(figures) < 2:
                continue
            name = name_of(lines[0])
            wording = "the list has more than one price for this. Which is to be used?"
            choices = [*list(by_label)[:_MOST_OFFERED], MEAN]
            answer = self._remarks.ask(
                f"price:{slug(name)}", wording, choices, lines[0].place, [name]
            )
            if answer in by_label:
                dropped.update(line for line in lines if line is not by_label[answer])
        self._part.keep([line for line in self._part.lines if line not in dropped])

    def _priced_by(self) -> list[Field]:
        return self._part.fields_for(LIST_PRICE, QUANTITY, UNIT, PACK)

    def _label(self, line: Line) -> str:
        return ", ".join(entry.text for entry in line.entries.values())

    def _groups(self, key_of: KeyOf, fields: list[Field]) -> list[list[Line]]:
        """The rows that price one thing, and are the same in these columns."""
        groups: dict[Hashable, list[Line]] = {}
        for line in self._part.lines:
            key = (key_of(line), *(fold(line.text(field)) for field in fields))
            groups.setdefault(key, []).append(line)
        return list(groups.values())

    def _may_tell_apart(self, field: Field) -> bool:
        if self._part.has_figures(field):
            return bool(self._remarks.given(field.id))
        return not says(field, "row_codes") and not says(field, "notes")

    def _headings(self) -> list[Field]:
        """The headings over runs of rows, as one more column."""
        headed = [line for line in self._part.lines if line.heading]
        if not headed or not headed[0].heading:
            return []
        field = Field("Heading", headed[0].heading, id="heading")
        for line in headed:
            if line.heading:
                line.entries[field] = line.heading
        return [field]

    def _holds_for_all(self, field: Field) -> bool:
        """Whether a column says where or how all is sold, as a grade or a brand does not."""
        if field.column is not None or says(field, "price_types"):
            return True
        return any(mentions(text, "price_types") for text in self._part.samples(field))

    def _tells_apart(self, field: Field, key_of: KeyOf) -> bool:
        # Two markets are rivals even if they were visited on different days, unless the officer
        # has chosen by the date alone.
        allowed = self._allowed
        is_by_date = any(self._is_answered(each) for each in self._dates)
        if self._holds_for_all(field) and (self._remarks.given(field.id) or not is_by_date):
            allowed = [each for each in allowed if each not in self._dates]
        varied = [_values(lines, field) for lines in self._groups(key_of, allowed)]
        varied = [values for values in varied if len(values) > 1]
        if not varied:
            return False
        if self._holds_for_all(field) or self._remarks.given(field.id):
            return True
        # Each input has brands of its own, and then no one answer could serve them all.
        return bool(set.intersection(*map(set, varied)))

    def _is_answered(self, dates: Field) -> bool:
        return bool(self._remarks.given(dates.id) or self._remarks.given(YEAR_ID))

    def _choose_value(self, field: Field, key_of: KeyOf) -> None:
        part, remarks = self._part, self._remarks
        rivals = part.lines
        if not (self._holds_for_all(field) or remarks.given(field.id)):
            groups = self._groups(key_of, self._allowed)
            rivals = [line for own in groups if len(_values(own, field)) > 1 for line in own]
        values = list(_values(rivals, field).values())
        wording = "the same things are listed under more than one. Which is the plan for?"
        place = field.at.place
        if all(map(is_year, values)):
            choices = [*sorted(values, reverse=True), MEAN]
            answer = remarks.ask_year(field.id, wording, choices, place, field.name, True)
        else:
            answer = remarks.ask(
                field.id, wording, [*values, MEAN], place, [field.name], decides=True
            )
        if answer == MEAN:
            self._allowed.append(field)
            field.note = "each price is the mean of its rows"
            return
        kept: set[Line] = set()
        for lines in self._groups(key_of, []):
            chosen = [line for line in lines if fold(line.text(field) or _BLANK) == fold(answer)]
            kept.update(chosen if chosen or self._holds_for_all(field) else lines)
        part.keep([line for line in part.lines if line in kept])
        field.note = f"only its rows for {quoted(answer)} are read"

    def _gives_dates(self, field: Field) -> bool:
        """Whether it has whole dates, or the years or months of a date in several columns."""
        texts = self._part.samples(field)
        if all(map(full_date, texts)):
            # One day may be asked for, like one place.
            return not full_date(self._remarks.given(field.id))
        others = [each for each in self._part.fields_for(DATE) if each is not field]
        if all(map(is_year, texts)):
            return any(self._has_months(each) for each in others)
        has_years = any(all(map(is_year, self._part.samples(each))) for each in others)
        return has_years and self._has_months(field) and not self._remarks.given(field.id)

    def _has_months(self, field: Field) -> bool:
        is_headed = is_one_of(field.header, "month_column")
        return is_headed and all(map(month_number, self._part.samples(field)))

    def _choose_date(self, key_of: KeyOf) -> None:
        part, first = self._part, self._dates[0]
        groups = self._groups(key_of, [])
        if len(self._groups(key_of, self._dates)) == len(groups):
            return
        days = self._days()
        years = sorted({str(day[0]) for day in days.values() if day[0]}, reverse=True)
        wording = "the same things are listed for several dates. Which prices are to be used?"
        choices = [LATEST, *years, MEAN]
        answer = self._remarks.ask_year(
            first.id, wording, choices, first.at.place, first.name, True
        )
        if answer == LATEST:
            days = self._days(self._notations.order_for(self._texts(first), first.at.place))
            kept: set[Line] = set()
            # With a mean of several places, each gives its own latest.
            averaged = [field for field in self._allowed if field not in self._dates]
            for lines in self._groups(key_of, averaged):
                latest = max(days[line] for line in lines)
                kept.update(line for line in lines if days[line] == latest)
            part.keep([line for line in part.lines if line in kept])
        elif answer != MEAN:
            part.keep([line for line in part.lines if str(days[line][0]) == answer])
        # A market may quote one day's price by the kg and by the bag.
        self._allowed += part.fields_for(UNIT)
        last = max(part.lines, key=days.__getitem__)
        first.note = f"the latest of them is {' '.join(map(last.text, self._dates))}"

    def _texts(self, field: Field) -> list[str]:
        return list({entry.text for entry in self._part.entries(field)})

    def _days(self, order: str | None = None) -> dict[Line, Day]:
        """Each row's date. One that cannot be read comes before all others."""
        days = {}
        for line in self._part.lines:
            texts = [line.text(field) for field in self._dates]
            year = next((int(text[:4]) for text in texts if is_year(text)), 0)
            month = next((month_number(text) for text in texts if not is_year(text)), 0)
            whole = (full_date(text, order) for text in texts)
            days[line] = next(filter(None, whole), (year, month, 0))
        return days


def _values(lines: list[Line], field: Field) -> dict[str, str]:
    """The texts of a column, each once, by their folded form."""
    texts = (line.text(field) or _BLANK for line in lines)
    return {fold(text): text for text in texts}
