"""The exact method: a programme solved, and solved again after small changes, by HiGHS."""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from acp_engine.model.errors import SolverError
from acp_engine.model.programme import Floats, Indices, Programme

_STATUS = highspy.HighsModelStatus
_OPTIONS = {
    "output_flag": False,
    # Its worker threads have hung at exit on Windows.
    "threads": 1,
    # Presolve has given wrong statuses, and programmes this small do not need it.
    "presolve": "off",
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
    "small_matrix_value": 1e-12,
}
# Where HiGHS gives no answer, it starts afresh, and then afresh without its own scaling. The
# rules are scaled already, and scaling them again has left it unable to prove that none fits.
_FURTHER_TRIES: tuple[dict[str, int], ...] = ({}, {"simplex_scale_strategy": 0})
_TOO_WIDE = "Look for a figure that is millions of times larger or smaller than the others."


@dataclass(frozen=True, eq=False)
class Solution:
    """The best values of a programme's columns, with their shadow prices."""

    values: Floats
    profit: float
    # Shadow prices. Where plans tie they are one choice among many: see `limit_worth`.
    rule_worth: Floats
    column_worth: Floats


class Exact:
    """One programme in HiGHS. Each `solve` starts from the last answer, which is quick."""

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self._low, self._high = programme.low.copy(), programme.high.copy()
        # Scaled so that the tolerances mean the same in any currency and any unit.
        self.rule_scale = np.array([_scale_of(rule.uses) for rule in programme.rules])
        self._highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        if self._highs.passModel(self._model()) == highspy.HighsStatus.kError:
            raise SolverError(f"The figures could not be solved. {_TOO_WIDE}")
        self.set_profit(programme.profit)

    def set_profit(self, profit: Floats) -> None:
        self._profit = profit.copy()
        self._profit_scale = _scale_of(profit) / 1024
        columns = np.arange(len(profit), dtype=np.int32)
        self._highs.changeColsCost(len(profit), columns, profit / self._profit_scale)

    def set_rule(self, index: int, low: float, high: float) -> None:
        scale = self.rule_scale[index]
        self._highs.changeRowBounds(index, low / scale, high / scale)

    def set_column(self, index: int, low: float, high: float) -> None:
        self._low[index], self._high[index] = low, high
        self._highs.changeColBounds(index, low, high)

    def set_column_profit(self, index: int, profit: float) -> None:
        self._profit[index] = profit
        self._highs.changeColCost(index, profit / self._profit_scale)

    def solve(self) -> Solution | None:
        """The best values, or None if none keep the rules."""
        status = self._run()
        for options in _FURTHER_TRIES:
            if status in (_STATUS.kOptimal, _STATUS.kInfeasible):
                break
            self._highs.clearSolver()
            for option, value in options.items():
                self._highs.setOptionValue(option, value)
            status = self._run()
        if status == _STATUS.kInfeasible:
            return None
        if status != _STATUS.kOptimal:
            raise self._no_answer(status)
        found = self._highs.getSolution()
        values = np.clip(found.col_value, self._low, self._high) + 0.0
        values = np.where(np.abs(values - self._low) < 1e-11, self._low, values)
        return Solution(
            values,
            profit=float(self._profit @ values),
            rule_worth=np.array(found.row_dual) * self._profit_scale / self.rule_scale + 0.0,
            column_worth=np.array(found.col_dual) * self._profit_scale,
        )

    def basis(self) -> Indices:
        """The last answer's basis: each basic column's place, or −1 − a basic rule's."""
        status, basic = self._highs.getBasicVariables()
        return np.asarray(basic if status == highspy.HighsStatus.kOk else [], np.int32)

    def solve_feasible(self) -> Solution:
        """Solves a programme that is known to have an answer."""
        solution = self.solve()
        if solution is None:
            raise SolverError(f"The solver lost a plan that it had found. {_TOO_WIDE}")
        return solution

    def _no_answer(self, status: Any) -> SolverError:
        said = self._highs.modelStatusToString(status)
        return SolverError(f"The solver gave no answer ({said}). {_TOO_WIDE}")

    def _run(self) -> Any:
        if self._highs.run() == highspy.HighsStatus.kError and self._is_unstarted():
            # HiGHS keeps the count of threads that it was first run with, and refuses any other.
            self._highs.setOptionValue("threads", 0)
            self._highs.run()
        return self._highs.getModelStatus()

    def _is_unstarted(self) -> bool:
        return bool(self._highs.getModelStatus() == _STATUS.kNotset)

    def _model(self) -> highspy.HighsLp:
        programme, rules = self.programme, self.programme.rules
        model = highspy.HighsLp()
        model.sense_ = highspy.ObjSense.kMaximize
        model.num_col_, model.num_row_ = programme.width, len(rules)
        model.col_cost_ = np.zeros(programme.width)
        model.col_lower_, model.col_upper_ = programme.low, programme.high
        model.row_lower_ = np.array([rule.low for rule in rules]) / self.rule_scale
        model.row_upper_ = np.array([rule.high for rule in rules]) / self.rule_scale
        lengths = [len(rule.columns) for rule in rules]
        matrix = model.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_ = np.cumsum([0, *lengths])
        matrix.index_ = np.concatenate([rule.columns for rule in rules])
        uses = np.concatenate([rule.uses for rule in rules])
        matrix.value_ = uses / np.repeat(self.rule_scale, lengths)
        return model


def _scale_of(values: Floats) -> float:
    """A power of two near the largest value, so that scaling loses no digits."""
    largest = np.abs(values).max(initial=0.0)
    return float(2.0 ** np.round(np.log2(largest))) if largest > 1e-100 else 1.0
