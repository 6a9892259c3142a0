"""What can be done, in one click, about a warning beside a plan."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from acp_engine import Plan
from acp_engine.draft.edits.calendar_edits import with_plot_by_date
from acp_engine.draft.edits.household_edits import with_suggestions
from acp_engine.draft.rows import Draft
from acp_engine.model.suggestions import (
    Crowding,
    QuickReplanting,
    SaferPlan,
    SafetyCost,
    StepCost,
    TinyShare,
)
from acp_engine.report.land_calendar import clashes_of
from acp_engine.report.suggestion_sentences import suggestions_said
from acp_gui.controls.widgets import tr

# For each kind of suggestion: the words that take it, and any that decline it.
_ANSWERS: dict[type, tuple[str, str]] = {
    SaferPlan: ("Take the safer plan", ""),
    Crowding: ("Add this rotation", "Not needed here"),
    QuickReplanting: ("Leave a week between crops", "No time is needed"),
    TinyShare: ("Plant in those steps", "Any area will do"),
    StepCost: ("", ""),
    SafetyCost: ("", ""),
}


@dataclass(frozen=True)
class Offer:
    """A link under a warning, and the edit that it makes."""

    text: str
    edit: Callable[[Draft], Draft]


def offers_for(plan: Plan) -> dict[str, list[Offer]]:
    """The offers, by the warning that they stand under."""
    offers = {}
    for sentence, own in suggestions_said(plan).items():
        # One farmer's floor is no figure for the whole scheme.
        if plan.farmer and isinstance(own[0], SaferPlan):
            continue
        offers[sentence] = [
            Offer(tr(text), partial(with_suggestions, suggestions=own, is_taken=is_taken))
            for text, is_taken in zip(_ANSWERS[type(own[0])], (True, False), strict=True)
            if text
        ]
    for plot, clash in {each.plot_type: each for each in clashes_of(plan)}.items():
        text = tr("Plan {plot} by date").format(plot=plot)
        offers[clash.sentence] = [Offer(text, partial(with_plot_by_date, plot_type=plot))]
    return offers
