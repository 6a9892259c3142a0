"""What each command does, and its exit status. A writer is loaded only if a file is written."""

import argparse
import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from acp_engine import log
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.method_study import compare
from acp_engine.analysis.safety import with_safest_floor
from acp_engine.analysis.solving import farmers_plan, solve
from acp_engine.analysis.what_if import solve_what_if
from acp_engine.cli import as_json, as_text
from acp_engine.cli.arguments import SAFEST, parser, settings_in
from acp_engine.cli.console import forgiving_streams, show, tell
from acp_engine.model.errors import InputError, SolverError
from acp_engine.model.plan import NoPlanError, Plan
from acp_engine.model.scheme import Scheme, derived
from acp_engine.reading.examples import example
from acp_engine.reading.questions import QuestionsError
from acp_engine.reading.scheme_file import Reading, read_file
from acp_engine.solvers.mixed import Patience

PLANNED, NO_PLAN, BAD_INPUT, SOLVER_FAILED, INTERRUPTED = 0, 1, 2, 3, 130
_MOST_NOTICES = 60
_UNEXPECTED = (
    "Something went wrong that the planner did not expect ({error}). Your file is as it was. "
    "If it happens again, pass on this file: {log}"
)


def main(arguments: Sequence[str] | None = None) -> int:
    with forgiving_streams():
        return _status_of(parser().parse_args(arguments))


def _status_of(options: argparse.Namespace) -> int:
    try:
        return _run(options)
    except InputError as error:
        tell(str(error))
        return BAD_INPUT
    except SolverError as error:
        tell(str(error))
        return SOLVER_FAILED
    except KeyboardInterrupt:
        tell("Stopped.")
        return INTERRUPTED
    except Exception as error:
        log.start()
        log.LOG.exception("Unexpected error")
        tell(_UNEXPECTED.format(error=type(error).__name__, log=log.path()))
        return SOLVER_FAILED


def _run(options: argparse.Namespace) -> int:
    if options.command == "example":
        _example(options)
    elif options.command == "template":
        _template(options)
    else:
        return _plan_file(options)
    return PLANNED


def _plan_file(options: argparse.Namespace) -> int:
    """Reads the scheme, and then solves it or compares the searches on it."""
    try:
        reading = _reading(options)
        scheme = reading.scheme()
    except QuestionsError as error:
        if options.json:
            asked = [{"id": q.id, "text": q.text, "choices": q.choices} for q in error.questions]
            _show_json({"status": "questions", "questions": asked})
        raise
    of_the_file = {"checks": as_json.checks(reading)} if options.json else {}
    try:
        if options.command == "compare":
            _compare(scheme, options)
        elif options.json:
            _show_json(as_json.plan(_solve(scheme, options)) | of_the_file)
        else:
            show(as_text.plan(_solve(scheme, options)))
    except NoPlanError as no_plan:
        _save_nearest_pages(no_plan, options.out)
        if options.json:
            _show_json(as_json.no_plan(no_plan, options.method) | of_the_file)
        (tell if options.json else show)(str(no_plan))
        return NO_PLAN
    return PLANNED


def _solve(scheme: Scheme, options: argparse.Namespace) -> Plan:
    """The plan that the options ask for, saved if they ask for that too."""

    def solved(scheme: Scheme) -> Plan:
        return solve(
            scheme,
            options.method,
            seed=options.seed,
            evaluations=options.evaluations,
            time_limit=options.time_limit,
        )

    scheme = _with_floor(scheme, options)
    if options.farmer is not None:
        plan = farmers_plan(scheme, options.farmer, solved, options.what_if)
    elif options.what_if is not None:
        plan = solve_what_if(scheme, options.what_if, lambda s: solved(_with_floor(s, options)))
    else:
        plan = solved(scheme)
    if options.out:
        from acp_engine.writing.plan_file import write_plan

        write_plan(plan, options.out)
        tell(f"Saved {options.out}")
    return plan


def _save_nearest_pages(no_plan: NoPlanError, out: str | Path | None) -> None:
    if no_plan.pages and out and Path(out).suffix.lower() == ".pdf":
        from acp_engine.writing.plan_file import write_nearest_pages

        write_nearest_pages(no_plan, Path(out))
        tell(f"Saved the nearest plans in {out}")


def _with_floor(scheme: Scheme, options: argparse.Namespace) -> Scheme:
    if options.worst_year in (None, scheme.worst_year):
        return scheme
    if not scheme.years:
        raise InputError("--worst-year needs years. Add a Years sheet to the scheme.")
    if options.worst_year == SAFEST:
        return with_safest_floor(scheme, Patience(options.time_limit))
    return replace(scheme, worst_year=options.worst_year)


def _compare(scheme: Scheme, options: argparse.Namespace) -> None:
    told = -1

    if options.farmer is not None:
        scheme = derived(farmers_plan(scheme, options.farmer, bare_plan).scheme)

    def progress(finished: int, _traces: object) -> None:
        nonlocal told
        if (tenths := 10 * finished // options.runs) > told and finished:
            told = tenths
            tell(f"{finished} of {options.runs} runs of each method")

    tell("Preparing the searches. The first time takes a little while.")
    study = compare(
        scheme,
        options.runs,
        seed=options.seed,
        evaluations=options.evaluations,
        threads=options.threads,
        progress=progress,
    )
    if study is None:
        raise SolverError("The searches were stopped before any had ended.")
    if options.out:
        from acp_engine.writing.workbook.study_sheets import write_study

        write_study(study, options.out)
        tell(f"Saved {options.out}")
    if options.json:
        _show_json(as_json.study(study))
    else:
        show(as_text.study(study))


def _example(options: argparse.Namespace) -> None:
    from acp_engine.writing.workbook.input_sheets import write_draft

    draft = example(options.name)
    write_draft(draft, options.out)
    tell(f"Saved {options.out}. {draft.settings['note']}")


def _template(options: argparse.Namespace) -> None:
    from acp_engine.writing.workbook.template import write_template

    write_template(options.out, options.area_unit)
    tell(f"Saved {options.out}")


def _reading(options: argparse.Namespace) -> Reading:
    answers, settings = dict(options.answers), settings_in(options)
    reading = read_file(options.file, answers, settings, options.more, is_hasty=True)
    for source in (options.file, *options.more):
        _refuse_to_overwrite(source, options.out)
    # While a question is open, the notices rest on a guess at its answer.
    notices = [] if reading.questions() else reading.notices
    for notice in notices[:_MOST_NOTICES]:
        tell(notice)
    if len(notices) > _MOST_NOTICES:
        tell(f"And {len(notices) - _MOST_NOTICES} more notices.")
    return reading


def _refuse_to_overwrite(source: Path, out: Path | None) -> None:
    if out and out.exists() and out.samefile(source):
        raise InputError(f"--out would replace {source.name}, the input. Choose another name.")


def _show_json(result: dict[str, object]) -> None:
    show(json.dumps(result, indent=2, allow_nan=False))
