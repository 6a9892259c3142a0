"""Read a scheme, solve it, write the plan.

Only the names in `__all__` are public. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from acp_engine.version import __version__ as __version__

# Each is loaded when it is first used, so that the window and `acp` load only what they need.
_HOMES = {
    "InputError": "model.errors",
    "NoPlanError": "model.plan",
    "Plan": "model.plan",
    "Scheme": "model.scheme",
    "SolverError": "model.errors",
    "read_scheme": "reading.scheme_file",
    "solve": "analysis.solving",
    "write_plan": "writing.plan_file",
}
__all__ = list(_HOMES)

if TYPE_CHECKING:
    from acp_engine.analysis.solving import solve as solve
    from acp_engine.model.errors import InputError as InputError
    from acp_engine.model.errors import SolverError as SolverError
    from acp_engine.model.plan import NoPlanError as NoPlanError
    from acp_engine.model.plan import Plan as Plan
    from acp_engine.model.scheme import Scheme as Scheme
    from acp_engine.reading.scheme_file import read_scheme as read_scheme
    from acp_engine.writing.plan_file import write_plan as write_plan
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
