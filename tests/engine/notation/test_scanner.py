"""The amounts in titles and notes."""

import pytest

from acp_engine.notation.scanner import scan


@pytest.mark.parametrize(
    ("text", "amounts"),
    [
        ("Onion, 1 500 m²", [(1500, "m2")]),
        ("Maize on ¼ acre", [(0.25, "acre")]),
        ("Bed of 10 m x 12 m", [(120, "m2")]),
        ("Riz, 25 ares", [(2500, "m2")]),
        ("1 bag = 90 kg", [(1, "bag"), (90, "kg")]),
        ("Interest at 8.5%", [(8.5, "%")]),
    ],
)
def test_a_figure_is_found_with_its_unit(text, amounts):
    assert [(term.size, term.word) for term in scan(text).terms if term.digits] == amounts
