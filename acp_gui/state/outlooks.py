"""The latest what-if's answers, which both the planner and the What if page ask for."""

import threading
from dataclasses import replace

from acp_engine import Plan, Scheme
from acp_engine.analysis.what_if import outlook_for
from acp_engine.model.plan import Outlook
from acp_engine.model.what_if import WhatIf
from acp_engine.solvers.mixed import Patience


class LatestOutlook:
    """Works a what-if out once for two threads. The second to ask waits for the first."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._latest: tuple[Scheme, object, Outlook] | None = None

    def of(self, scheme: Scheme, base: Plan, what_if: WhatIf, patience: Patience) -> Outlook:
        # By its text, since two what-ifs are equal whatever their names.
        asked = (repr(what_if), base.method, base.profit, tuple(base.areas))
        with self._lock:
            if self._latest and self._latest[0] is scheme and self._latest[1] == asked:
                return replace(self._latest[2], base=base)
            outlook = outlook_for(scheme, base, what_if, patience)
            self._latest = None if patience.is_over else (scheme, asked, outlook)
            return outlook
