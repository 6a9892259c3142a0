"""Gathers a draft's open doubts."""

import math
from collections.abc import Iterator
from dataclasses import replace

from acp_engine.draft.columns.budget_tables import DOUBTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.doubts.cell_doubt import THE_FILE, CellDoubt, subject_of
from acp_engine.draft.doubts.free_days import changed_wages
from acp_engine.draft.doubts.odd_figures import odd_figures
from acp_engine.draft.doubts.odd_harvests import odd_harvests
from acp_engine.draft.doubts.odd_own_limits import odd_own_limits
from acp_engine.draft.doubts.odd_stays import odd_stays
from acp_engine.draft.doubts.odd_water import odd_water
from acp_engine.draft.doubts.odd_work import odd_work
from acp_engine.draft.doubts.odd_yields import odd_yields
from acp_engine.draft.doubts.paid_twice import paid_twice
from acp_engine.draft.doubts.proportions import out_of_proportion
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.rows import Draft, Row, number_in, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.scheme import Scheme


def doubts_in(draft: Draft, sound: Scheme, rows: list[int]) -> Iterator[CellDoubt]:
    """The draft's open doubts. `rows` gives the draft's row for each crop of the sound scheme."""
    slips = Slips(draft, sound, rows)
    odd_figures(slips)
    odd_yields(slips)
    out_of_proportion(slips)
    odd_water(slips)
    odd_work(slips)
    paid_twice(slips)
    changed_wages(slips)
    odd_own_limits(slips)
    odd_harvests(slips)
    odd_stays(slips)
    answered = {subject_of(note): note for note in draft.rows(DOUBTS) if "answer" in note}
    for doubt in slips.found:
        ref, column = subject_of(doubt.note)
        # Version 2 answered for every plot type at once.
        answer = answered.get((ref, column)) or answered.get((replace(ref, plot_type=""), column))
        if not _is_same_figure(answer, doubt.note):
            yield doubt
    yield from _from_imports(draft)


def _is_same_figure(answer: Row | None, note: Row) -> bool:
    figures = [number_in(each or {}, "figure") or 0.0 for each in (answer, note)]
    return answer is not None and math.isclose(figures[0], figures[1])


def _from_imports(draft: Draft) -> Iterator[CellDoubt]:
    for note in draft.rows(DOUBTS):
        if "answer" in note or not text_in(note, "text"):
            continue
        if note.get("name") == THE_FILE:
            yield CellDoubt(CROPS, 0, "", text_in(note, "text"), note)
            continue
        # The file may have had another name for the crop's season.
        ref = ref_in(DOUBTS, note)
        if rows := draft.index.rows_of(ref) or draft.index.rows_of(CropRef(ref.crop)):
            yield CellDoubt(CROPS, rows[0], "name", text_in(note, "text"), note)
