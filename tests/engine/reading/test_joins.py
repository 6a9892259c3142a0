"""Rows are matched by crop, season and plot type, within a file and in an update."""

from tests.untidy import answered, margins, written

SEASONS = """
    Crop,Season,Yield (t/ha),Price ($/t),DAP ($/ha),Seed ($/ha)
    Wheat,Summer,5,100,200,50
    Wheat,Winter,4,100,150,30
"""


def test_two_tables_are_joined_by_plot_type(tmp_path):
    text = """
        Crop,Plot type,Yield (t/ha),Price ($/t)
        Rice,Upland,2,300
        Rice,Swamp,4,300

        Crop,Plot type,Cost ($/ha)
        Rice,Swamp,500
        Rice,Upland,100
    """
    assert list(margins(answered(written(tmp_path, text), "Rain-fed")).values()) == [500, 700]


def test_a_seasons_own_row_goes_before_a_row_for_every_season(tmp_path):
    text = """
        Crop,Season,Yield (t/ha),Price ($/t)
        Wheat,Summer,5,100
        Wheat,Winter,4,100

        Crop,Season,Cost ($/ha)
        Wheat,,100
        Wheat,Winter,250
    """
    assert list(margins(answered(written(tmp_path, text), "Rain-fed")).values()) == [400, 150]


def test_an_item_is_replaced_in_the_updates_season_alone(tmp_path):
    more = [written(tmp_path, "Crop,Season,Fertiliser ($/ha)\nWheat,Summer,260", "more")]
    scheme = answered(written(tmp_path, SEASONS), "It replaces DAP", "Rain-fed", more=more)
    assert list(margins(scheme).values()) == [500 - 260 - 50, 400 - 150 - 30]
