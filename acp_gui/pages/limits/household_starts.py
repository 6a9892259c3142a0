"""Short forms that set up a household's food, its purse and its rotations."""

from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QWidget

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.edits.household_edits import (
    food_column,
    for_all_households,
    head_count_in,
    with_food,
    with_rotations,
)
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.families import usual_rotations
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.measures import in_plural, sale_measure
from acp_engine.notation.names import listed
from acp_engine.report.suggestion_sentences import once_in
from acp_gui.controls.season_fields import SeasonFields
from acp_gui.controls.widgets import Choice, TickList, label, tr
from acp_gui.pages.limits.starts import FigureField, Start


class FoodStart(Start):
    """Asks what a household eats of one product in a year, and what it pays to buy it."""

    TITLE = "Food for the home"
    TABLE = PRODUCTS

    def _fill(self, form: QFormLayout) -> tuple[str, QWidget]:
        self.product = Choice(tr("Food"))
        self.product.addItems([each[0].product for each in self._draft.products.values()])
        self.eaten = FigureField(PRODUCTS["needed"])
        self.price = FigureField(PRODUCTS["buying_price"], is_needed=False)
        self.households = FigureField(replace(SETTINGS["farmers"], name="Households", help=""))
        self.households.setText(cell_text(head_count_in(self._draft) or 1.0))
        self.households.setEnabled(not self._draft.rows(FARMERS))
        form.addRow(label(tr("Food")), self.product)
        for field in (self.eaten, self.price, self.households):
            form.addRow(field.title, field)
        self.product.currentIndexChanged.connect(self._name_the_units)
        self._name_the_units()
        about = tr(
            "The plan keeps this much from its own harvest, or buys it where that is cheaper. "
            "Start again for each further food."
        )
        return about, self.product

    def _name_the_units(self) -> None:
        product = self.product.currentText()
        needed, price = (food_column(self._draft, product, k) for k in ("needed", "buying_price"))
        unit = in_plural(sale_measure(needed.counts or ""))
        self.eaten.set_column(
            replace(needed, name="One household eats in a year", unit=unit, help="")
        )
        none = "Blank: it must all be grown"
        self.price.set_column(replace(price, unit=f"per {price.priced_per}", help=none))

    def lack(self) -> str:
        if not self.product.count():
            return tr("Add a crop first.")
        if lack := self.eaten.lack() or self.price.lack() or self.households.lack():
            return lack
        faults = review(self.result_draft()).faults
        return next((f.message for f in faults if f.key == "buying_price"), "")

    def result_draft(self) -> Draft:
        counted = self._draft.with_settings({"farmers": self.households.cell()})
        needed = for_all_households(counted, self.eaten.cell(), self.eaten.text())
        is_known = self.households.cell() == (head_count_in(self._draft) or 1)
        draft = self._draft if is_known else counted
        return with_food(draft, self.product.currentText(), needed, self.price.cell())


class CashStart(Start):
    """Asks when the year begins, what is in the purse, what the home spends, and the credit."""

    TITLE = "Cash through the year"
    TABLE = SETTINGS

    def _fill(self, form: QFormLayout) -> tuple[str, QWidget]:
        draft, self.month = self._draft, Choice(tr("The year begins in"))
        self.month.addItems([tr(month) for month in MONTHS])
        self.month.setPlaceholderText(tr("Choose the month of the first planting"))
        month = text_in(draft.settings, "cash_from")
        self.month.setCurrentIndex(MONTHS.index(month) if month in MONTHS else -1)
        form.addRow(label(self.month.accessibleName()), self.month)
        purse = replace(SETTINGS["cash"], name="In the purse then", help="")
        self.fields = {"cash": FigureField(purse)}
        for key in ("home_spending", "credit", "interest"):
            self.fields[key] = FigureField(replace(SETTINGS[key], help="Blank: none"))
        for key, field in self.fields.items():
            field.setText(cell_text(draft.settings.get(key)))
            form.addRow(field.title, field)
        self.seasons = SeasonFields(form, draft, range(len(draft.index.identities)))
        about = tr(
            "One harvest can then pay for the next planting. Sums are for all the farmers "
            'together, or type one as "20,000 per household".'
        )
        return about, self.month

    def lack(self) -> str:
        if self.month.currentIndex() < 0:
            return tr("Choose the month in which the year begins.")
        faults = (f for f in review(self.result_draft()).faults if f.table is SETTINGS)
        return next((f.message for f in faults if f.key in self.fields), "") or self.seasons.lack()

    def result_draft(self) -> Draft:
        draft = self._draft.with_settings({"cash_from": MONTHS[self.month.currentIndex()]})
        texts = {(0, key): field.text() for key, field in self.fields.items()}
        return self.seasons.added_to(with_texts(draft, SETTINGS, texts))


class RotationStart(Start):
    """Offers the usual rest for each known family among the crops."""

    TITLE = "Rotation"
    TABLE = ROTATION

    def _fill(self, form: QFormLayout) -> tuple[str, QWidget]:
        scheme = review(self._draft).sound
        grouped = {name for each in scheme.rotations for name in each.crops}
        self._usual = [each for each in usual_rotations(scheme) if grouped.isdisjoint(each.crops)]
        lines = (f"{each.name}, {once_in(each)}: {listed(each.crops)}" for each in self._usual)
        self.families = TickList(tr("Families"), ((line, True) for line in lines))
        if not self._usual:
            return tr(
                "No further family is known among these crops. Add a group of your own."
            ), self.families
        form.addRow(self.families)
        about = tr(
            "Crops of one family share pests, and their land needs a rest from them. These rests "
            "are the usual ones, and are model-labelled. You can change them afterwards."
        )
        return about, self.families

    def lack(self) -> str:
        return ""

    def result_draft(self) -> Draft:
        if ticked := [self._usual[at] for at in self.families.rows()]:
            return with_rotations(self._draft, ticked)
        return self._draft.with_rows(ROTATION, [*self._draft.rows(ROTATION), {}])
