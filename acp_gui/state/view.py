"""What the officer is looking at, and the results that follow from it."""

from dataclasses import dataclass
from functools import cached_property, partial

from acp_engine import NoPlanError, Plan, Scheme, solve
from acp_engine.analysis.what_if import outlook_for, plan_under
from acp_engine.model.plan import Outlook
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf, what_ifs_of
from acp_engine.notation.names import fold
from acp_engine.solvers.mixed import Patience
from acp_gui.state.worker import Trouble


@dataclass(frozen=True)
class View:
    """The one value that decides what is shown and exported."""

    # The document's scheme. None while it has faults.
    scheme: Scheme | None = None
    # A listed farmer's name, or blank for everyone.
    farmer: str = ""
    # The name on the What if page. None while that page is out of sight.
    what_if_name: str | None = None

    @cached_property
    def what_if(self) -> WhatIf | None:
        """The what-if on screen. One that is not saved yet has no changes."""
        if self.scheme is None or self.what_if_name is None:
            return None
        for saved in what_ifs_of(self.scheme):
            if fold(saved.name) == fold(self.what_if_name):
                return saved
        return WhatIf()


@dataclass(frozen=True)
class Results:
    """What is known so far about one view. A part that is still on its way is None."""

    # The whole scheme's plan, or why it has none.
    plan: Plan | None = None
    trouble: Trouble | None = None
    # The chosen farmer's plan, or else the scheme's.
    viewed: Plan | None = None
    # The same, but always the best one, even where the officer has taken a search's plan.
    best: Plan | None = None
    # The what-if on screen, and how the plans fare under it, or why that is not known.
    what_if: WhatIf | None = None
    outlook: Outlook | None = None
    what_if_trouble: Trouble | None = None

    @property
    def shown(self) -> Plan | None:
        """The plan on screen: a what-if's while there is one, and otherwise the one in view."""
        if self.what_if is None:
            return self.viewed
        if not self.what_if.moves_the_plan:
            return self.plan
        if self.outlook is None:
            return None
        return self.outlook.plan or self.outlook.safest

    @property
    def falls_short(self) -> NoPlanError | None:
        """Why no listed farmer has a plan, if their nearest plans can still be printed."""
        if self.what_if is None and isinstance(self.trouble, NoPlanError) and self.trouble.pages:
            return self.trouble
        return None

    def to_export(self, patience: Patience) -> Plan | None:
        """The plan on screen. A what-if's gets its reasons and its name here, which takes time."""
        base, outlook = self.plan, self.outlook
        if base is None or outlook is None:
            return self.shown
        if outlook.safest:
            floor = outlook.safest.scheme.worst_year
            lowered = outlook.what_if.with_value(Lever.WORST_YEAR, floor)
            outlook = outlook_for(base.scheme, base, lowered, patience)
        until_stopped = partial(solve, should_stop=lambda: patience.is_stopped)
        try:
            return plan_under(outlook, base.outlooks, until_stopped)
        except NoPlanError:
            return None
