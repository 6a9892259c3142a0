"""The hand-out's page for a plan with land by date or limits by month: its year, drawn."""

from acp_engine.model.plan import Plan
from acp_engine.report.land_calendar import when_full
from acp_engine.report.monthly_limits import monthly_limits_of
from acp_engine.report.plan_grids import monthly_water, stands_of
from acp_engine.report.plan_warnings import outside_the_months
from acp_engine.writing.handout import drawings
from acp_engine.writing.handout.paper import NOTE_SIZE, QUIET, WARNING, Paper
from acp_engine.writing.handout.room import Room, write_rest, write_title
from acp_engine.writing.shortening import shortened


def is_wanted(plan: Plan) -> bool:
    is_by_date = any(plot.is_by_date for plot in plan.scheme.plot_types)
    return any(plan.areas) and (is_by_date or bool(monthly_limits_of(plan)))


def _write_top(paper: Paper, plan: Plan, room: Room) -> None:
    write_title(paper, plan, "Through the year: the whole scheme")
    drawings.draw_year(paper, plan, room.picture)
    if full := when_full(plan):
        paper.paragraph(shortened(full), NOTE_SIZE, QUIET)


def _write_limits(paper: Paper, plan: Plan, room: Room) -> None:
    """Draws each monthly limit, those of which more is bought first."""
    limits = sorted(monthly_limits_of(plan), key=lambda each: not each.bought)
    for each in limits[: room.lines]:
        paper.heading(each.title, room.size)
        drawings.draw_limit(paper, plan, each)
    write_rest(paper, len(limits) - room.lines)


def write_water_and_dates(paper: Paper, plan: Plan, room: Room) -> None:
    has_water = any(monthly_water(plan))
    if has_water or stands_of(plan):
        title = "Water by month, and the crop calendar" if has_water else "The crop calendar"
        paper.heading(title, room.size)
        if has_water:
            drawings.draw_water(paper, plan)
        drawings.draw_calendar(paper, plan, max(4, room.plantings), not has_water)
        if has_water and (left_out := outside_the_months(plan)):
            paper.paragraph(shortened(left_out), NOTE_SIZE, WARNING)


PARTS = (_write_top, _write_limits, write_water_and_dates)
ROOMS = (
    *(Room(8.5, 30, 4, picture) for picture in (130, 100)),
    *(Room(8.5, plantings, lines, 100) for plantings, lines in ((12, 4), (12, 2), (4, 2), (4, 1))),
    Room(8.5, 4, 1),
)
