"""The kinds of crop and item that a name speaks of."""

import pytest

from acp_engine.model.name_kinds import is_crop


@pytest.mark.parametrize("name", ["Hay", "Sugar cane", "Soy", "Peas", "Tomatoes", "Chillies"])
def test_a_crop_is_known_in_the_singular_and_the_plural(name):
    assert is_crop(name)


@pytest.mark.parametrize("text", ["Budget per ha", "CAN", "Man days"])
def test_a_word_that_starts_like_a_crop_is_none(text):
    assert not is_crop(text)
