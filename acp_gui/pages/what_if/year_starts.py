"""A short form that adds a bad year of the officer's own guessing."""

from dataclasses import dataclass

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine import Plan
from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.draft.edits.year_edits import with_guessed_year
from acp_engine.draft.rows import Cell, Draft
from acp_engine.model.markets import harvests_by_product
from acp_engine.notation.names import fold, tidy
from acp_engine.report.plan_warnings import main_product
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.widgets import TickList, label, named, tr


@dataclass(frozen=True)
class YearStart:
    """A kind of bad year, with the figures that its form starts from."""

    name: str
    about: str
    crop_yield: str
    price: str
    # Otherwise the crop that earns most.
    ticks_all: bool


DROUGHT = YearStart(
    "Drought",
    "The ticked crops yield less. Only costs that follow the harvest fall too.",
    "50",
    "100",
    True,
)
GLUT = YearStart("Glut", "The ticked crops fetch less than usual.", "100", "40", False)


class YearDialog(FormDialog):
    """Asks which crops a bad year hits, and how hard."""

    def __init__(self, parent: QWidget, start: YearStart, plan: Plan) -> None:
        self.name = named(QLineEdit(tr(start.name), maxLength=40), tr("Name"))
        self.figures = {
            "crop_yield": named(QLineEdit(start.crop_yield), tr("Yield, in % of the usual")),
            "price": named(QLineEdit(start.price), tr("Price, in % of the usual")),
        }
        harvests = harvests_by_product(plan.scheme).values()
        names = [next(iter(each.values())).product for each in harvests]
        main = fold(main_product(plan))
        self.crops = TickList(tr("Crops"), ((n, start.ticks_all or fold(n) == main) for n in names))
        form = QFormLayout()
        for field in (self.name, *self.figures.values(), self.crops):
            form.addRow(label(field.accessibleName()), field)
        guess = tr("The figures are only a start: put in your own. The year is marked as a guess.")
        about = f"{tr(start.about)} {guess}"
        super().__init__(parent, tr(start.name), about, form, tr("Add the year"))

    def lack(self) -> str:
        for key, cell in self._cells().items():
            if complaint := complaint_about(YEARS[key], cell):
                return f"{tr(YEARS[key].name)}: {complaint}"
        if not tidy(self.name.text()):
            return tr("Give it a name.")
        return "" if self.crops.texts() else tr("Tick at least one crop.")

    def added_to(self, draft: Draft) -> Draft:
        return with_guessed_year(draft, tidy(self.name.text()), self.crops.texts(), **self._cells())

    def _cells(self) -> dict[str, Cell]:
        return {key: read_typed(YEARS[key], field.text()) for key, field in self.figures.items()}
