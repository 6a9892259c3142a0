"""What the plan would earn in each year, and the slider from most profit to safest."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QSlider, QWidget

from acp_engine import Scheme
from acp_engine.analysis.curves import Curve
from acp_engine.analysis.safety import safety_curve
from acp_engine.model.own_scheme import SAFEST_FLOOR
from acp_engine.model.plan import Outlook, Tally
from acp_engine.notation.names import per_unit
from acp_engine.report.bad_years import trade_off, year_sentences
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.report.what_if_verdicts import new_verdict, plantings_sentence
from acp_engine.solvers.mixed import Patience
from acp_gui.charts.plot import Plot, pen
from acp_gui.charts.years import YearsChart
from acp_gui.controls.widgets import button, column, label, named, panel, row, tr
from acp_gui.pages.what_if.year_starts import DROUGHT, GLUT
from acp_gui.state.worker import Trouble, Worker


class BadYearsView(QWidget):
    # A floor, and whether it is the end at which there is none to speak of.
    floor_picked = Signal(float, bool)
    floor_kept = Signal(object)
    start_wanted = Signal(object)
    import_wanted = Signal()
    table_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.worker, self.curve = Worker(self), Curve("", [], [])
        self._scheme: Scheme | None = None
        self._outlook: Outlook | None = None
        self.bars, self.plot = YearsChart(), Plot(tr("Usual profit against the worst year"))
        blue, orange = SERIES_COLOURS[:2]
        self._line = self.plot.plot(pen=pen(blue, 2))
        self._mark = self.plot.plot(pen=None, symbolSize=13, symbolBrush=orange, symbolPen=None)
        self.slider = named(QSlider(Qt.Orientation.Horizontal), tr("From most profit to safest"))
        self.slider.valueChanged.connect(
            lambda at: self.floor_picked.emit(self.curve.amounts[at], not at)
        )
        self.keep_button = button(tr("Make this the plan"), self._keep, main=True)
        self.safest_box = QCheckBox(tr("Give each farmer their safest plan"))
        self.safest_box.clicked.connect(
            lambda is_on: self.floor_kept.emit(SAFEST_FLOOR if is_on else None)
        )
        self.trade, self.words = label(role="strong", wrap=True), label(wrap=True)
        self.plantings = label(role="quiet", wrap=True)
        self.start_buttons = [
            button(title, partial(self.start_wanted.emit, start))
            for title, start in ((tr("Add a drought…"), DROUGHT), (tr("Add a glut…"), GLUT))
        ]
        self.edit_button = button(tr("Edit the years"), self.table_wanted.emit)
        self._lay_out()

    def _lay_out(self) -> None:
        about = tr(
            "The plan is made for a usual year. Add a year in which things go wrong, to see what "
            "it would then earn and what a safer plan would cost.\n\nWith no records, guess a "
            "drought or a glut. With records, import past yields and prices."
        )
        self._invitation = panel(column(label(about, wrap=True), margin=4))
        ends = (label(tr("Most profit")), self.slider, 1, label(tr("Safest")), self.keep_button)
        charts = row(self.bars, 3, self.plot, 2)
        self._ends = panel(row(*ends))
        self._years = panel(
            column(
                self._ends,
                self.safest_box,
                self.trade,
                self.plantings,
                charts,
                1,
                self.words,
                spacing=5,
            )
        )
        self._years.hide()
        bring = button(tr("Import past yields and prices…"), self.import_wanted.emit)
        buttons = row(*self.start_buttons, bring, self.edit_button, None)
        self.setLayout(column(self._invitation, self._years, 1000, buttons, None))

    def show_scheme(self, scheme: Scheme) -> None:
        """Works out the safety curve of a scheme, which has the what-if's changes but no floor."""
        self._invitation.setVisible(not scheme.years)
        self._years.setVisible(bool(scheme.years))
        self.edit_button.setVisible(bool(scheme.years))
        # A list has no one curve, since each farmer has their own years.
        self.safest_box.setVisible(bool(scheme.listed))
        self.safest_box.setChecked(scheme.worst_year == SAFEST_FLOOR)
        self.trade.setVisible(not scheme.listed)
        if scheme.listed:
            self._scheme = None
            self._ends.hide()
            self.plot.hide()
        elif scheme.years and scheme != self._scheme:
            self._scheme = scheme
            self._draw(Curve("", [], []))
            self.worker.submit(
                lambda job: safety_curve(scheme, Patience(should_stop=job.should_stop)), self._draw
            )

    def show_outlook(self, outlook: Outlook | None) -> None:
        self._outlook = outlook = outlook if outlook and outlook.scheme.years else None
        plan = outlook.plan if outlook else None
        plans: dict[str, Tally] = {}
        if outlook and plan:
            plans[tr("This plan")] = plan
            if outlook.base and outlook.what_if.moves_the_plan:
                plans[tr("Base plan")] = outlook.base
            if outlook.own:
                plans[tr("Farmers' plan")] = outlook.own.totals
        self.bars.show_plans(plans, outlook.scheme.currency if outlook else "")
        self.words.setText(" ".join(year_sentences(plan.scheme, plan)) if plan else "")
        self.plantings.setText(plantings_sentence(plan) if plan else "")
        self._follow_the_plan()

    def _draw(self, result: Curve | Trouble) -> None:
        if self._scheme is None:
            return
        self.curve = result if isinstance(result, Curve) else Curve("", [], [])
        titles = (
            per_unit(title, self._scheme.currency) for title in (tr("Worst year"), tr("Usual year"))
        )
        self.plot.set_titles(*titles)
        self._line.setData(self.curve.amounts, self.curve.profits)
        self.plot.enableAutoRange()
        if self.curve.amounts:
            for part in (self.plot, self._ends):
                part.setVisible(len(self.curve.amounts) > 1)
        self._follow_the_plan()

    def _follow_the_plan(self) -> None:
        outlook, (floors, profits) = self._outlook, (self.curve.amounts, self.curve.profits)
        plan = outlook.plan if outlook else None
        self.slider.setEnabled(len(floors) > 1)
        if floors:
            with QSignalBlocker(self.slider):
                self.slider.setMaximum(len(floors) - 1)
        self.keep_button.setEnabled(False)
        self._mark.setData([], [])
        if not (outlook and plan and floors):
            self.trade.setText(
                new_verdict(outlook).remark if outlook and not plan else tr("Working…")
            )
            return
        worst = plan.worst().profit
        self._mark.setData([worst], [plan.profit])
        said = trade_off(profits[0], floors[0], plan, plan.scheme.currency)
        self.trade.setText(
            said if len(floors) > 1 else f"{said} {tr('With these figures, no plan is safer.')}"
        )
        if not self.slider.isSliderDown():
            with QSignalBlocker(self.slider):
                self.slider.setValue(
                    min(range(len(floors)), key=lambda at: abs(floors[at] - worst))
                )
        kept = outlook.base.scheme.worst_year if outlook.base else None
        self.keep_button.setEnabled(plan.scheme.worst_year != kept)

    def _keep(self) -> None:
        if self._outlook:
            self.floor_kept.emit(self._outlook.scheme.worst_year if self.slider.value() else None)
