"""Writes a comparison of the methods: the paper's tables and figures, then the inputs."""

from pathlib import Path

from acp_engine.draft.conversion import draft_of
from acp_engine.model.study import Study
from acp_engine.notation.number_format import money
from acp_engine.report.grid import Grid, Value
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.report.study_grids import grids_of_study
from acp_engine.writing.doubt_sentences import doubt_sentences
from acp_engine.writing.workbook.grid_on_page import GRID_LINES, bar_chart, place_chart, write_grid
from acp_engine.writing.workbook.input_sheets import add_inputs
from acp_engine.writing.workbook.pages import Page, Workbook

_MOST_DOUBTS = 5


def write_study(study: Study, path: Path) -> None:
    scheme = study.optimum.scheme
    workbook = Workbook(scheme.name)
    for grid in (*grids_of_study(study), _runs(study), _settings(study)):
        page = _page(workbook, study, grid)
        header = write_grid(page, grid)
        for bars in grid.charts:
            place_chart(page, bar_chart(page, grid, header, bars), bars.title)
    _write_convergence(workbook, study)
    add_inputs(workbook, draft_of(scheme))
    workbook.save(path)


def _page(workbook: Workbook, study: Study, grid: Grid) -> Page:
    scheme = study.optimum.scheme
    page = workbook.page(grid.title.partition(" (")[0])
    page.title(f"{scheme.name or 'Comparison of methods'}: {grid.title}", "heading")
    for sentence in doubt_sentences(scheme, _MOST_DOUBTS):
        page.paragraph(sentence, "warning")
    optimum = money(study.optimum.profit, scheme.currency)
    page.paragraph(f"Proven optimum: {optimum}. Seed {study.seed}. {scheme.note}", "quiet")
    return page


def _runs(study: Study) -> Grid:
    profits = zip(*(result.profits for result in study.results), strict=True)
    rows: list[list[Value]] = [[number, *row] for number, row in enumerate(profits, start=1)]
    names = [result.short_name for result in study.results]
    return Grid("Profit of each run", ["Run", *names], rows, [0, *[2] * len(names)])


def _settings(study: Study) -> Grid:
    rows = [
        [f"{result.best.method_name} ({result.short_name})", name, f"{value:.15g}"]
        for result in study.results
        for name, value in result.settings.items()
    ]
    return Grid("Method settings", ["Method", "Parameter", "Set to"], rows, [])


def _write_convergence(workbook: Workbook, study: Study) -> None:
    rows: list[list[Value]] = [
        [result.short_name, count, mean, best, study.optimum.profit]
        for result in study.results
        for (count, mean), (_, best) in zip(result.mean_trace, result.best_trace, strict=True)
    ]
    headers = ["Method", "Evaluations", "Mean of the runs", "Best run", "Optimum"]
    grid = Grid("Convergence", headers, rows, [0] * 4)
    page = _page(workbook, study, grid)
    charts = {}
    for column in (2, 3):
        chart = workbook.book.add_chart({"type": "scatter", "subtype": "straight"})
        chart.set_x_axis({"name": "Evaluations", "log_base": 10, "label_position": "low"})
        chart.set_y_axis({**GRID_LINES, "num_format": "#,##0"})
        chart.set_legend({"position": "bottom"})
        place_chart(page, chart, f"Best profit so far: {headers[column].lower()}")
        charts[column] = chart
    page.sheet.print_area(0, 0, page.row, len(headers) - 1)
    page.row += 1
    first = write_grid(page, grid) + 1
    for at, result in enumerate(study.results):
        last = first + len(result.mean_trace) - 1
        for column, chart in charts.items():
            lines = [(result.short_name, column, {"color": SERIES_COLOURS[at], "width": 1.5})]
            if result is study.results[-1]:
                lines.append(("Optimum", 4, {"color": "#555555", "width": 1, "dash_type": "dash"}))
            for name, values, line in lines:
                chart.add_series(
                    {
                        "name": name,
                        "categories": [page.name, first, 1, last, 1],
                        "values": [page.name, first, values, last, values],
                        "line": line,
                    }
                )
        first = last + 1
