import pytest

from acp_engine.reading.crop_library import library_entries, likeliest_in_library


@pytest.mark.parametrize(
    ("crop", "kc"),
    [
        ("Soya bean (soybean)", 0.4),
        ("Peas, dry", 0.4),
        ("Groundnut (peanut)", 0.4),
        ("Lentil", 0.4),
        ("Peas, fresh", 0.5),
        ("Beans, green", 0.5),
        ("Faba bean, dry", 0.5),
    ],
)
def test_a_legume_has_its_groups_initial_kc_unless_it_has_its_own(crop, kc):
    assert {e.figures["kc_initial"] for e in library_entries() if e.crop == crop} == {kc}


@pytest.mark.parametrize("crop", ["Barley", "Oats", "Wheat, spring"])
def test_only_the_july_row_is_east_african(crop):
    rows = [e for e in library_entries() if e.crop == crop and "East Africa" in e.grown]
    assert [(e.grown, e.days) for e in rows] == [("East Africa; planted Jul", 150)]


@pytest.mark.parametrize(
    ("name", "crop"),
    [
        ("Sugar cane", "Sugarcane, ratoon"),
        ("Green pepper", "Sweet pepper"),
        ("Paddy", "Rice"),
        ("Green beans", "Beans, green"),
        ("Hybrid maize (irrigated)", "Maize, grain (corn)"),
        ("Tomatoes", "Tomato"),
        ("Black pepper", ""),
        ("Tree tomato", ""),
        ("Maize and beans", ""),
    ],
)
def test_only_a_sure_match_is_preselected(name, crop):
    assert likeliest_in_library(name) == crop
