"""Work that may fail without taking the plan with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from acp_engine.log import LOG
from acp_engine.model.errors import SolverError
from acp_engine.model.extras import Extra
from acp_engine.model.plan import Plan


class Attempts:
    """Notes which extras could not be worked out, so that the plan can say so."""

    def __init__(self) -> None:
        self._failed: set[Extra] = set()

    @contextmanager
    def at(self, extra: Extra) -> Iterator[None]:
        """Runs a block of work. An error ends the block, and goes no further."""
        try:
            yield
        except SolverError as error:
            LOG.info("Not worked out: %s. %s", extra.name, error)
            self._failed.add(extra)
        except Exception:
            LOG.exception("Not worked out: %s", extra.name)
            self._failed.add(extra)

    def noted_in(self, plan: Plan) -> Plan:
        return replace(plan, not_worked_out=plan.not_worked_out | self._failed)
