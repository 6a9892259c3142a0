"""Results as tables for a person to read."""

import math
import textwrap
from collections.abc import Sequence

from acp_engine.model.allocation import allocation_of
from acp_engine.model.figures import figure, money
from acp_engine.model.grid import Grid
from acp_engine.model.plan import Plan
from acp_engine.model.remarks import headline, warnings_of
from acp_engine.model.study import Study

_WIDTH = 100


def plan(plan: Plan) -> str:
    scheme = plan.scheme
    top = [scheme.name, scheme.note, headline(plan)]
    profit = f"Gross profit: {money(plan.profit, scheme.currency)}"
    blocks = [_prose([*top, profit]), _allocation(plan), _limits(plan), _prose(warnings_of(plan))]
    return "\n\n".join(filter(None, blocks))


def study(study: Study) -> str:
    scheme = study.optimum.scheme
    optimum = f"Proven optimum: {money(study.optimum.profit, scheme.currency)}"
    return "\n\n".join([_prose([scheme.name, scheme.note, optimum]), *map(_grid, study.grids())])


def _grid(grid: Grid) -> str:
    return f"{grid.title}\n{_table([grid.headers, *grid.texts()], grid.text_columns)}"


def _allocation(plan: Plan) -> str:
    allocation = allocation_of(plan)
    titles = ["Plot type", "Season", "Crop", "Area (ha)", "Harvest (t)", "Water (m³)"]
    rows = [[*titles, "Cost", "Profit"]]
    for entry in allocation.entries:
        crop = entry.planting.crop
        rows.append([crop.plot_type, crop.season, crop.name, *allocation.figures(entry)])
    return _table([*rows, ["Total", "", "", *allocation.total_figures(plan)]], text_columns=3)


def _limits(plan: Plan) -> str:
    rows = [["Limit", "Unit", "Used", "At most", "Left"]]
    for limit in plan.limits.values():
        bounds = [figure(limit.at_most, 2), figure(limit.left, 2)]
        shown = bounds if math.isfinite(limit.at_most) else ["no limit", ""]
        rows.append([limit.name, limit.unit, figure(limit.used, 2), *shown])
    return _table(rows, text_columns=2)


def _prose(sentences: Sequence[str]) -> str:
    return "\n".join(textwrap.fill(sentence, _WIDTH) for sentence in sentences if sentence)


def _table(rows: Sequence[Sequence[str]], text_columns: int) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            text.ljust(width) if at < text_columns else text.rjust(width)
            for at, (text, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in (rows[0], ["-" * width for width in widths], *rows[1:])
    ]
    return "\n".join(lines)
