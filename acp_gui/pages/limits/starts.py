"""Short forms that each set up a common kind of limit."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine.draft.cell_entry import cell_text, read_typed
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.kinds import Column, Kind
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.doubts.paid_twice import TOP_UP, hired_price, topped_up_price, ways_to_pay
from acp_engine.draft.edits.calendar_edits import (
    monthly_limit_rows,
    with_limit_by_month,
    with_limit_by_year,
)
from acp_engine.draft.edits.ready_limits import (
    cost_items,
    limit_named,
    with_labour,
    with_land_share,
)
from acp_engine.draft.rows import Cell, Draft
from acp_engine.notation.names import tidy
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.season_fields import SeasonFields
from acp_gui.controls.widgets import Choice, TickList, label, named, row, tr


class FigureField(QLineEdit):
    """A field that reads what is typed as a cell of its column."""

    def __init__(self, column: Column, is_needed: bool = True) -> None:
        super().__init__()
        self._is_needed, self.title = is_needed, label()
        self.set_column(column)

    def set_column(self, column: Column) -> None:
        self._column = column
        self.title.setText(tr(column.header))
        self.setAccessibleName(tr(column.header))
        self.setPlaceholderText(tr(column.help))

    def cell(self) -> Cell:
        return read_typed(self._column, self.text())

    def lack(self) -> str:
        if self.cell() is None and self._is_needed:
            return tr("Fill in {what}.").format(what=tr(self._column.name))
        complaint = complaint_about(self._column, self.cell())
        return f"{tr(self._column.name)}: {complaint}" if complaint else ""


class Start(FormDialog):
    """A form that adds one rule to a draft."""

    TITLE = ""
    # Where its result is then shown.
    TABLE = LIMITS

    def __init__(self, parent: QWidget, draft: Draft) -> None:
        self._draft, form = draft, QFormLayout()
        about, first = self._fill(form)
        super().__init__(parent, tr(self.TITLE), about, form, tr("Add it"))
        first.setFocus()

    def result_draft(self) -> Draft:
        raise NotImplementedError

    def limit_row(self, result: Draft) -> int:
        """The row of Limits that it has set."""
        return len(result.rows(LIMITS)) - 1

    def _fill(self, form: QFormLayout) -> tuple[str, QWidget]:
        """Adds the fields. It gives the words to stand above them, and the field to start in."""
        raise NotImplementedError


class LabourStart(Start):
    """Asks which lines of the budgets are labour, and how many days there are.

    If the scheme has its Labour already, the form changes that one.
    """

    TITLE = "Labour"

    def _fill(self, form: QFormLayout) -> tuple[str, QWidget]:
        draft, items = self._draft, cost_items(self._draft)
        self.items = TickList(tr("Lines that are labour"), items.items())
        self.days = FigureField(Column("days", "Days available", "", counts="days"))
        wage = Column(
            "wage", "Cost of a hired day", "Blank: no hiring", Kind.MONEY, priced_per="day"
        )
        self.wage, self.period = FigureField(wage, is_needed=False), Choice(tr("Period"), 18)
        self.period.addItems([tr("in each month"), tr("in the whole year")])
        if items:
            form.addRow(label(self.items.accessibleName()), self.items)
        form.addRow(self.days.title, row(self.days, 1, self.period))
        form.addRow(self.wage.title, self.wage)
        self._form, self.paid = form, Choice(tr("What the days cost"), 30)
        self.paid.setPlaceholderText(tr("The budgets have a price too. Choose…"))
        form.addRow(label(self.paid.accessibleName()), self.paid)
        form.setRowVisible(self.paid, False)
        self.paid.activated.connect(lambda: self.complaint.clear())
        self.seasons = SeasonFields(form, draft, range(len(draft.index.identities)))
        self.period.currentIndexChanged.connect(lambda at: self.seasons.want(at == 0))
        self._row = limit_named(draft, tr("Labour"))
        if self._row is not None:
            self.days.setText(cell_text(draft.rows(LIMITS)[self._row].get("at_most")))
            self.wage.setText(cell_text(hired_price(draft, self._row)))
            self.period.setCurrentIndex(0 if self._row in monthly_limit_rows(draft) else 1)
            if topped_up_price(draft, self._row) is not None:
                self._offer_ways_to_pay()
                self.paid.setCurrentIndex(TOP_UP)
        for signal in (
            self.days.textChanged,
            self.wage.textChanged,
            self.items.itemSelectionChanged,
        ):
            signal.connect(self._offer_ways_to_pay)
        about = tr("The work that all the farmers together can do, before any is hired.")
        if not items and self._row is None:
            then = tr("Afterwards, type each crop's days for one {area}.")
            about = f"{about} {then.format(area=draft.area.noun)}"
        return about, self.days

    def lack(self) -> str:
        is_unchosen = self.paid.count() and self.paid.currentIndex() < 0
        unchosen = tr("Choose what the days cost.") if is_unchosen else ""
        return self.days.lack() or self.wage.lack() or unchosen or self.seasons.lack()

    def result_draft(self) -> Draft:
        draft = self._with_limit()
        ways, chosen = ways_to_pay(draft, self.limit_row(draft)), self.paid.currentIndex()
        return ways[chosen].edit(draft) if 0 <= chosen < len(ways) else draft

    def _offer_ways_to_pay(self) -> None:
        """Asks here what would otherwise be a doubt, with days that are paid twice meanwhile."""
        draft, chosen = self._with_limit(), self.paid.currentIndex()
        ways = [each.text for each in ways_to_pay(draft, self.limit_row(draft))]
        is_same = len(ways) == self.paid.count()
        self.paid.clear()
        self.paid.addItems(ways)
        self.paid.setCurrentIndex(chosen if is_same else -1)
        self._form.setRowVisible(self.paid, bool(ways))

    def _with_limit(self) -> Draft:
        draft, at, is_monthly = self._draft, self._row, self.period.currentIndex() == 0
        if at is not None and at in monthly_limit_rows(draft) and not is_monthly:
            draft = with_limit_by_year(draft, at)
        days, wage = self.days.cell(), self.wage.cell()
        draft = with_labour(draft, tr("Labour"), days, wage, self.items.texts())
        if is_monthly and self.limit_row(draft) not in monthly_limit_rows(draft):
            draft = with_limit_by_month(draft, self.limit_row(draft), {})
        return self.seasons.added_to(draft)

    def limit_row(self, result: Draft) -> int:
        return super().limit_row(result) if self._row is None else self._row


class LandShareStart(Start):
    """Asks for the most of the land that some crops may take."""

    TITLE = "Share of land"

    def _fill(self, form: QFormLayout) -> tuple[str, QWidget]:
        self.name = named(QLineEdit(tr("Crop group")), tr("Name"))
        self.figure = FigureField(Column("share", "At most", "", unit="%", high=1000))
        self.crops = TickList(tr("Crops"), ((each, False) for each in self._draft.index.labels))
        form.addRow(label(tr("Name")), self.name)
        form.addRow(label(tr("Crops")), self.crops)
        form.addRow(self.figure.title, self.figure)
        about = tr(
            "The ticked crops together get at most this share of today's total area. Their areas "
            "of all seasons are added up."
        )
        return about, self.crops

    def lack(self) -> str:
        return self.figure.lack() if self.crops.rows() else tr("Tick at least one crop.")

    def result_draft(self) -> Draft:
        return with_land_share(
            self._draft, tidy(self.name.text()), self.figure.cell(), self.crops.rows()
        )
