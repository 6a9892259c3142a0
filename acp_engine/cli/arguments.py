"""The command line's options."""

import argparse
from collections.abc import Callable
from pathlib import Path

from acp_engine.analysis.method_study import DEFAULT_RUNS
from acp_engine.analysis.solving import DEFAULT_SEED
from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.rows import Cell
from acp_engine.reading.examples import EXAMPLES, TAUNG
from acp_engine.solvers.mixed import DEFAULT_SECONDS
from acp_engine.solvers.search.methods import EXACT, METHODS
from acp_engine.version import PRODUCT, __version__

SAFEST = "safest"
SETTING_FLAGS = {
    "total_area": ("--area", "HA", "the total area, in hectares"),
    "water_quota": ("--quota", "M3_PER_HA", 'the water quota, or "none" for no limit'),
    "water_price": ("--water-price", "PRICE", "the price of one m3 of water"),
}


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="acp",
        description="Find the most profitable split of land among crops.",
        epilog="Exit status: 0 with a plan, 1 when no plan is possible, 2 for bad input or open "
        "questions.",
    )
    top.add_argument("--version", action="version", version=f"{PRODUCT} {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    solve = commands.add_parser("solve", help="find a plan for a scheme")
    _add_scheme_options(solve)
    solve.add_argument("--method", choices=[EXACT, *METHODS], default=EXACT, help="default: exact")
    solve.add_argument(
        "--out", type=Path, metavar="PLAN.xlsx", help="save the plan; PLAN.pdf saves a hand-out"
    )
    solve.add_argument("--what-if", metavar="NAME", help="give the plan of a kept what-if")
    solve.add_argument(
        "--worst-year",
        type=_floor,
        metavar="AMOUNT",
        help=f'the least that any year may earn, or "{SAFEST}"; overrides the file',
    )
    solve.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="SECONDS",
        help="for proving a plan with smallest plantings; default: 30",
    )

    compare = commands.add_parser("compare", help="run the five search methods many times")
    _add_scheme_options(compare)
    compare.add_argument(
        "--runs", type=int, default=DEFAULT_RUNS, metavar="N", help="of each method; default: 100"
    )
    compare.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    compare.add_argument("--out", type=Path, metavar="STUDY.xlsx", help="save the study")
    compare.set_defaults(method=EXACT)

    example = commands.add_parser("example", help="save an example scheme")
    example.add_argument("--name", choices=list(EXAMPLES), default=TAUNG, help="default: taung")
    example.add_argument("out", type=Path, metavar="OUT.xlsx")

    template = commands.add_parser("template", help="save a blank workbook to fill in")
    template.add_argument("--area-unit", default="ha", metavar="UNIT", help="such as acre")
    template.add_argument("out", type=Path, metavar="OUT.xlsx")
    return top


def settings_in(options: argparse.Namespace) -> dict[str, Cell]:
    return {key: getattr(options, key) for key in SETTING_FLAGS if key in options}


def _add_scheme_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE", help="a scheme or a crop table")
    for key, (flag, metavar, what) in SETTING_FLAGS.items():
        command.add_argument(
            flag,
            dest=key,
            type=_setting_reader(key),
            metavar=metavar,
            default=argparse.SUPPRESS,
            help=f"{what}; overrides the file",
        )
    command.add_argument(
        "--answer",
        dest="answers",
        action="append",
        default=[],
        type=_answer,
        metavar="ID=CHOICE",
        help="answer a question about the file; may be repeated",
    )
    command.add_argument(
        "--with",
        dest="more",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="bring in prices, budgets or a climate, by name; may be repeated",
    )
    command.add_argument(
        "--seed", type=int, default=DEFAULT_SEED, metavar="N", help="for a search; default: 1"
    )
    command.add_argument(
        "--evaluations", type=int, metavar="N", help="the length of a search; default: 100000"
    )
    command.add_argument("--farmer", metavar="NAME", help="work on one listed farmer's own scheme")
    command.add_argument("--json", action="store_true", help="print one JSON object")


def _answer(text: str) -> tuple[str, str]:
    id_, equals, choice = text.partition("=")
    if not (id_.strip() and equals):
        raise argparse.ArgumentTypeError("Give the question's id, then = and the choice.")
    return id_.strip(), choice


def _floor(text: str) -> Cell:
    return SAFEST if text.casefold() == SAFEST else _setting_reader("worst_year")(text)


def _setting_reader(key: str) -> Callable[[str], Cell]:
    column = SETTINGS[key]

    def read(text: str) -> Cell:
        if key == "water_quota" and text.casefold() == "none":
            return None
        # A script writes a decimal point whatever the system's marks are.
        cell = read_cell(column, text, None if "," in text else ".")
        complaint = "Give a number." if cell is None else complaint_about(column, cell)
        if complaint:
            raise argparse.ArgumentTypeError(complaint)
        return cell

    return read
