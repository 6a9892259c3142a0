"""The warnings and reasons that stand beside a plan."""

import html

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QColor, QImage, QTextDocument
from PySide6.QtWidgets import QTextBrowser

from acp_engine import Plan
from acp_engine.notation.number_format import figure
from acp_engine.report.bad_years import year_sentences
from acp_engine.report.household import household_sentences
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.report.plan_warnings import rests_on_one_crop, warnings_of
from acp_engine.report.reason_sentences import Topic, reason_sections
from acp_engine.report.what_if_verdicts import what_if_sentences
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr
from acp_gui.pages.plan_offers import Offer, offers_for

_MOST_SENTENCES = 60
_MOST_BARS = 12
_LONGEST_BAR = 60
_YEARS, _OFFER = "years", "offer:"


class ReasonsView(QTextBrowser):
    years_wanted = Signal()
    offer_taken = Signal(Offer)

    def __init__(self) -> None:
        super().__init__()
        self._plan: Plan | None = None
        self.setAccessibleName(tr("Why this plan"))
        self.setTabChangesFocus(True)
        self.document().setDocumentMargin(10)
        self._unfolded: set[str] = set()
        self.offers: list[Offer] = []
        self._under: dict[str, list[Offer]] = {}
        self.setOpenLinks(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.anchorClicked.connect(lambda link: self._follow(link.fragment()))

    def show_plan(self, plan: Plan) -> None:
        self._plan, sections = plan, reason_sections(plan)
        if plan.status != "optimal" and not plan.farmers:
            sections = [Topic(tr("Why this plan"), [tr("Only a proven best plan has reasons.")])]
        elif plan.reasons is None and not (plan.farmers or plan.not_worked_out):
            sections = [Topic(tr("Why this plan"), [tr("Working out the reasons…")])]
        ink, self._under = theme.colours().text, offers_for(plan)
        self.offers = [offer for offers in self._under.values() for offer in offers]
        parts = [self._html(section, ink) for section in sections]
        if plan.years:
            words = self._html(Topic(tr("Bad years"), year_sentences(plan.scheme, plan)), ink)
            parts.insert(
                0, words + self._bars(plan) + _paragraph(_link(_YEARS, tr("Try a safer plan")))
            )
        if sentences := what_if_sentences(plan):
            parts.insert(int(bool(plan.years)), self._html(Topic(tr("What-ifs"), sentences), ink))
        if sentences := household_sentences(plan):
            parts.insert(0, self._html(Topic(tr("Food and cash"), sentences), ink))
        if warnings := warnings_of(plan):
            # Last, so that the invitation stands beside it.
            one_crop = [] if plan.years else list(rests_on_one_crop(plan))
            warnings.sort(key=lambda each: (each in one_crop, each not in self._under))
            care = self._html(Topic(tr("Take care"), warnings), theme.colours().caution)
            invitation = _paragraph(_link(_YEARS, tr("See what a bad year would do")))
            parts.insert(0, care + invitation if one_crop else care)
        scrolled = self.verticalScrollBar().value()
        self.setHtml("".join(parts))
        self.verticalScrollBar().setValue(scrolled)

    def _follow(self, target: str) -> None:
        if target == _YEARS:
            self.years_wanted.emit()
        elif target.startswith(_OFFER):
            self.offer_taken.emit(self.offers[int(target.removeprefix(_OFFER))])
        else:
            self.fold_or_unfold(target)

    def fold_or_unfold(self, title: str) -> None:
        self._unfolded ^= {title}
        if self._plan:
            self.show_plan(self._plan)

    def _html(self, section: Topic, colour: str) -> str:
        title, sentences = html.escape(tr(section.title)), section.sentences[:_MOST_SENTENCES]
        if more := len(section.sentences) - len(sentences):
            sentences.append(tr("The exported workbook has {count} more.").format(count=more))
        if section.is_folded:
            is_open = section.title in self._unfolded
            title = _link(section.title, f"{'−' if is_open else '+'} {tr(section.title)}")
            sentences = sentences if is_open else []
        lines = (_paragraph(html.escape(each), colour) + self._links(each) for each in sentences)
        return f'<p style="margin:10px 0 0 0"><b>{title}</b></p>{"".join(lines)}'

    def _links(self, sentence: str) -> str:
        offers = self._under.get(sentence, [])
        links = [_link(f"{_OFFER}{self.offers.index(each)}", each.text) for each in offers]
        return _paragraph(" · ".join(links)) if links else ""

    def _bars(self, plan: Plan) -> str:
        """The years' profits as HTML bars, which spares the wait for the chart library.

        Of many years, it shows the worst.
        """
        worst = sorted(plan.years, key=lambda year: year.profit)[:_MOST_BARS]
        years = [
            (tr("Usual"), plan.profit),
            *((y.name, y.profit) for y in plan.years if y in worst),
        ]
        longest, rows = max(abs(profit) for _, profit in years) or 1.0, []
        for name, profit in years:
            colour = theme.colours().bad if profit == worst[0].profit else SERIES_COLOURS[0]
            dot, link = QImage(1, 1, QImage.Format.Format_RGB32), f"bar:{colour[1:]}"
            dot.fill(QColor(colour))
            self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(link), dot)
            width = round(_LONGEST_BAR * profit / longest)
            bar = f'<img src="{link}" width="{width}" height="11">' if width > 0 else ""
            cells = f'<td>{html.escape(name[:24])}</td><td width="{_LONGEST_BAR}">{bar}</td>'
            rows.append(f'<tr>{cells}<td align="right">{figure(profit)}</td></tr>')
        return f'<table width="100%" cellspacing="3">{"".join(rows)}</table>'

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # Qt sends this while the widget is still being built.
        plan = getattr(self, "_plan", None)
        if event.type() == QEvent.Type.PaletteChange and plan:
            self.show_plan(plan)


def _paragraph(content: str, colour: str = "") -> str:
    return f'<p style="margin:4px 0; color:{colour or theme.colours().text}">{content}</p>'


def _link(target: str, text: str) -> str:
    look = f"color:{theme.colours().accent}; text-decoration:none; font-weight:600"
    return f'<a href="#{html.escape(target)}" style="{look}">{html.escape(text)}</a>'
