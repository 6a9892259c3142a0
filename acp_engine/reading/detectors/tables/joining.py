"""Joins a table that gives some of the crops' figures to the tables that give the rest."""

from dataclasses import replace

from acp_engine.draft.edits.season_names import season_named
from acp_engine.notation.names import fold, listed
from acp_engine.reading.detectors.sketch import Line, Part
from acp_engine.reading.pairing import paired
from acp_engine.reading.questions import Remarks


def join_tables(parts: list[Part], other: Part, remarks: Remarks) -> None:
    names, seasons = other.field_for("name"), other.field_for("season")
    ours = [line.text(part.field_for("name")) for part in parts for line in part.lines]
    pairs = paired([line.text(names) for line in other.lines], ours, "crop", remarks, other.title)
    by_name: dict[str, list[Line]] = {}
    for line in other.lines:
        by_name.setdefault(fold(pairs.get(fold(line.text(names)), line.text(names))), []).append(
            line
        )
    if strangers := [by_name[name][0].text(names) for name in by_name.keys() - map(fold, ours)]:
        remarks.tell(
            f"{other.title}: in no other table, and left out: {listed(sorted(strangers))}."
        )
    for part in parts:
        own_names, own_seasons = part.field_for("name"), part.field_for("season")
        kept = (f for f in other.fields if f is not names and not (f is seasons and own_seasons))
        fields = {each: replace(each) for each in kept}
        lines = []
        for line in part.lines:
            season = _season(line.text(own_seasons) or line.season)
            matches = [
                each
                for each in by_name.get(fold(line.text(own_names)), ())
                if not season or _season(each.text(seasons)) in ("", season)
            ]
            # Several give the line again, for each season or for a mean.
            for match in matches:
                more = {fields[f]: entry for f, entry in match.entries.items() if f in fields}
                lines.append(replace(line, entries=line.entries | more))
            lines += [line] * (not matches)
        part.lines, part.takes_mean = lines, part.takes_mean or other.takes_mean
        part.fields += fields.values()
        part.extents += other.extents
    other.keep([])
    remarks.tell(f"{other.title}: this table is joined to {parts[0].title} by crop.")


def _season(text: str) -> str:
    return fold(season_named(text) or text)
