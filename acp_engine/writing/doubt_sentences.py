"""What every export says, near its top, of the figures that are in doubt."""

from acp_engine.model.scheme import Scheme
from acp_engine.report.plan_headline import doubt_count


def doubt_sentences(scheme: Scheme, most: int) -> list[str]:
    """The count of open doubts, and then the first few. Empty if there are none."""
    texts, count = [doubt.text for doubt in scheme.doubts], doubt_count(scheme)
    more = [f"The planner shows the other {len(texts) - most}."] if len(texts) > most else []
    return [count, *texts[:most], *more] if texts else []
