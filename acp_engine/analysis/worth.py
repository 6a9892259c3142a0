"""What one more unit of each limit is worth."""

from acp_engine.model.programme import Rule
from acp_engine.solvers.exact import Exact, Solution


def worth_of_limits(exact: Exact, best: Solution) -> dict[str, float | None]:
    return {name: _worth(exact, best, index) for name, index in exact.programme.limits().items()}


def _worth(exact: Exact, best: Solution, index: int) -> float | None:
    rule = exact.programme.rules[index]
    hair = _hair(rule, best, exact.rule_scale[index])
    used = rule.used_by(best.values)
    if rule.low + hair < used < rule.high - hair:
        return 0.0
    # Where limits tie, the shadow price may be what one less would lose. A hair further on it is
    # what one more would gain.
    exact.set_rule(index, rule.low + hair, rule.high + hair)
    further = exact.solve()
    exact.set_rule(index, rule.low, rule.high)
    return None if further is None else float(further.rule_worth[index])


def _hair(rule: Rule, best: Solution, scale: float) -> float:
    return max(1e-7 * scale, 1e-10 * abs(rule.used_by(best.values)))
