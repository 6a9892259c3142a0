import re
import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from fontTools.subset import Subsetter
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from acp_engine import InputError, read_scheme, solve, write_plan
from acp_engine.analysis.what_if import solve_what_if
from acp_engine.model.scheme import BudgetLine, Change, CropYear, Lever, Limit, Phrase, PlotType
from acp_engine.notation.languages import page_phrases
from acp_engine.reading.examples import EXAMPLES, example
from acp_engine.report.farmer_amounts import to_buy
from acp_engine.writing.handout import farmer_page, fonts
from tests.engine.writing.exports import a_dry_year, doubted, long_names, plan_of
from tests.schemes import case, crop, field, saved, scheme_of, taung


def pages_of(scheme, folder):
    return printed(solve(scheme), folder)


def printed(plan, folder):
    write_plan(plan, folder / "plan.pdf")
    return [" ".join(page.extract_text().split()) for page in PdfReader(folder / "plan.pdf").pages]


def test_from_the_command_line(acp, tmp_path):
    assert (
        acp("solve", saved(taung(), tmp_path / "s.xlsx"), "--out", tmp_path / "p.PDF").status == 0
    )
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "p.PDF").pages)
    for said in ("ZAR 285,908,440", "175 farmers with 10 ha each", "Illustrative"):
        assert said in " ".join(text.split())


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_fit_their_pages(tmp_path, name):
    pages = pages_of(scheme_of(example(name)), tmp_path)
    farmers = 10 if name == "members" else 1
    assert len(pages) == farmers + 1 + (name in ("garden", "members"))
    assert not re.search("ET0|That holds|Limits|Take care", "".join(pages[:farmers]))
    assert "Limits" in pages[farmers]


def test_a_large_plan_is_shortened_and_still_adds_up(tmp_path):
    crops = (crop(f"Crop {at} " + "long " * 30, max_area=1) for at in range(300))
    limits = tuple(Limit(f"L{at}", at_most=1) for at in range(50))
    pages = pages_of(field(*crops, area=300, limits=limits), tmp_path)
    assert len(pages) == 2
    assert "smaller plantings" in "".join(pages)
    assert "300.00" in "".join(pages)


def test_names_stay_text(tmp_path):
    names = ["=1+1", "<b>x</b>", "**y** {nb}", "Maïs doux", "Капуста"]
    text = pages_of(field(*(crop(name, max_area=20) for name in names)), tmp_path)[0]
    assert all(name in text for name in names)


def test_letters_that_no_font_has_are_refused_not_dropped(tmp_path, monkeypatch):
    usual, _, _ = fonts.fonts_for("a")
    monkeypatch.setattr(fonts, "installed_fonts", lambda: [usual])
    with pytest.raises(InputError, match="No font on this computer"):
        pages_of(replace(taung(), name="\U00012480"), tmp_path)
    assert not list(tmp_path.iterdir())


def test_the_first_page_is_one_farmers_own(tmp_path):
    """Ten farmers share 20 ha. A hectare takes 3 bags at 50 and 100 besides, and gives 2 t."""
    maize = crop("Maize", 900, other_costs=100, crop_yield=2, sold_as="bag of 50 kg")
    urea = BudgetLine("Maize", "", "Urea", 3, "bag", 50)
    page = pages_of(field(maize, area=20, farmers=10, currency="GHS", costs=(urea,)), tmp_path)[0]
    for said in (
        *(
            f"{date.today():%B %Y}",
            "Your land: 2 ha",
            "Main Maize 2 ha",
            "80 bags 45 / bag (50 kg)",
        ),
        *("Urea 6 bags 300", "Other costs 200"),
        *("You spend −500", "Left in a usual year GHS 3,100"),
    ):
        assert said in page


def test_a_loss_is_called_one(tmp_path):
    assert (
        "Loss in a usual year 500" in pages_of(field(crop("Maize", -50, min_area=10)), tmp_path)[0]
    )


def test_planting_dates_are_the_farmers(tmp_path):
    assert "Plant: 15 October" in pages_of(case("canal-climate"), tmp_path)[0]


def test_acres_and_bags_throughout(tmp_path):
    pages = pages_of(case("acres"), tmp_path)
    assert "Your land: 40 acres" in pages[0]
    assert all(said in pages[0] for said in ("Potato 15 acres", "Potato 1,260 bags"))
    assert not re.search(r"\b(ha|t|hectares?|tonnes?)\b", " ".join(pages))


def test_a_rain_fed_scheme_is_told_nothing_about_water(tmp_path):
    assert not re.search(
        "(?i)water|m³", " ".join(pages_of(scheme_of(example("smallholder")), tmp_path))
    )


def test_doubts_come_before_the_plan(tmp_path):
    first, second = pages_of(scheme := doubted(), tmp_path)
    assert first.index("Ask the officer before") < first.index("What to plant")
    assert scheme.doubts[0].text in second
    assert "1 figure is in doubt" in second


def test_long_names_and_notes_are_whole(tmp_path):
    first, _ = pages_of(scheme := long_names(), tmp_path)
    assert scheme.crops[0].name in first
    assert scheme.note in first


def test_idle_land_that_prints_as_zero_is_left_out(tmp_path):
    assert "Unused land" not in pages_of(field(crop("Maize"), area=10.0003), tmp_path)[1]
    assert "Unused land" in pages_of(field(crop("Maize", max_area=9), area=10), tmp_path)[1]


def test_a_farmer_is_given_every_planting_of_sixty_crops(tmp_path):
    first, _ = pages_of(scheme := case("sixty-crops"), tmp_path)
    assert all(f"{each.crop.name} " in first for each in solve(scheme).plantings if each.area)


def test_a_farmer_is_told_when_to_plant_harvest_and_hire(tmp_path):
    """Five farmers share 10 ha, and the 10 days of March and 30 of September."""
    farmer, officer, year = printed(plan_of("two plantings of maize"), tmp_path)
    assert "Maize 2 ha · Plant: 1 September · Harvest: 15 January" in farmer
    assert "Hire (Labour): March 2 days, September 6 days · Cost: 40" in farmer
    assert officer.count("Bought in") == 1
    assert "Labour in May" not in officer
    assert all(said in year for said in ("Maize 10.000 ha", "Labour by month (days)", "Bought"))


def test_a_farmers_usual_and_worst_year(tmp_path):
    """Each has 10 ha, which sell for 5,000 and cost 3,000. In the drought they sell for 2,000."""
    years = (CropYear("Drought (guess)", "Maize", "", 40), CropYear("2019", "Maize", "", 90))
    scheme = field(crop("Maize", 500, other_costs=300), farmers=10, years=years)
    farmer, officer = pages_of(scheme, tmp_path)
    assert "Left in a usual year 2,000 Loss in a bad year 1,000" in farmer
    assert "would lose 10,000" in officer
    assert "A guess is the officer's own" in officer


def test_a_what_ifs_plan_is_named_on_the_farmers_page(tmp_path):
    farmer, _, beside, *_ = printed(solve_what_if(a_dry_year(), "Dry year", solve), tmp_path)
    assert farmer.index("only for this case: Dry year (water at 60%)") < farmer.index(
        "What to plant"
    )
    assert "Dry year (this plan) Water at 60%. 176,972,483" in beside


def test_twelve_what_ifs_stand_on_one_page_with_every_crop(tmp_path):
    beside = printed(plan_of("twelve what ifs"), tmp_path)[2]
    assert beside.count("Onion, ha") == 2
    assert re.search(r"Water at 0%\. -[\d,]+ No plan", beside)
    assert "(breaks rules)" in beside


def test_a_what_if_may_have_a_plan_where_the_scheme_has_none(tmp_path):
    more = (Change("Loan", Lever.CASH, "", "", 600),)
    scheme = field(crop("Maize", 90, other_costs=50, min_area=10), cash=100, what_ifs=more)
    plan = solve_what_if(scheme, "Loan", solve)
    assert (
        "figures. No plan Loan (this plan) Cash available 600. 480" in printed(plan, tmp_path)[-1]
    )
    write_plan(plan, tmp_path / "loan.xlsx")
    assert solve(read_scheme(tmp_path / "loan.xlsx")).profit == pytest.approx(480)


def test_a_season_that_is_left_bare_is_named(tmp_path):
    crops = crop("Onion", 500, season="Dry"), crop("Rice", -50, season="Wet")
    scheme = field(*crops, plot_types=(PlotType("Field", ("Wet", "Dry")),))
    assert "Wet Leave to rest 100 ha" in pages_of(scheme, tmp_path)[0]


def test_each_listed_farmer_has_a_page_that_keeps_their_own_limits(tmp_path, acp):
    pages = printed(plan_of("farmers"), tmp_path)
    assert [page[:6] for page in pages[:6]] == [f"Plot {number}" for number in range(1, 7)]
    upland, valley = pages[1].split("What to buy")[0].split("Valley: 1 acre")
    quarters = {"¼": 0.25, "½": 0.5, "1": 1}
    for text, land in ((upland.partition("Upland: ½ acre")[2], 0.5), (valley, 1)):
        for season in text.split("Short rains"):
            assert sum(quarters[each] for each in re.findall(r"([¼½]|\b1) acre", season)) == land
    assert "Maize 14 bags" in pages[1]
    assert "2,130,276" not in "".join(pages[:6])
    assert "Each farmer's plan, in acres" in pages[-1]
    path, alone = saved(case("farmers"), tmp_path / "s.xlsx"), tmp_path / "one.pdf"
    acp("solve", path, "--farmer", "Plot 4", "--out", alone)
    assert [page.extract_text()[:6] for page in PdfReader(alone).pages] == ["Plot 4"]


@pytest.mark.parametrize(
    ("language", "said"),
    [
        ("French", "Votre terre: 2 ha"),
        ("Spanish", "Queda en un año normal 1 800"),
        ("Portuguese", "Milho 2 ha"),
        ("Swahili", "Cha kupanda"),
    ],
)
def test_the_page_is_in_the_farmers_language(language, said, tmp_path):
    page = pages_of(field(crop("Maize", 900), area=2, language=language), tmp_path)[0]
    assert said in page
    assert f"The {language} is model-translated" in page


def test_the_officers_own_phrases_go_first(tmp_path):
    phrases = (Phrase("Your land", "Munda wanu"), Phrase("Maize", "Chimanga"))
    page = pages_of(field(crop("Maize"), area=2, language="Chichewa", phrases=phrases), tmp_path)[0]
    assert all(said in page for said in ("Munda wanu: 2 ha", "Chimanga 2 ha"))


def test_every_phrase_of_the_page_can_be_translated():
    folder = Path(farmer_page.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in folder.glob("farmer_*.py"))
    assert set(re.findall(r"""say\(["']([^"']+)["']\)""", source)) <= set(page_phrases())


@pytest.mark.parametrize(
    ("count", "unit", "bought"),
    [
        (0.43, "lot", None),
        (0.4, "bag", (0.4, "bag")),
        (1.22, "bag", (1.25, "bag")),
        (11.1, "sack", (11, "sack")),
        (0.04, "kg", (40, "g")),
        (0.1, "bag of 50 kg", (5, "kg")),
    ],
)
def test_purchases_are_in_what_a_shop_sells(count, unit, bought):
    assert to_buy(count, unit) == bought


def test_figures_stay_figures_after_a_name_in_a_second_font(tmp_path, monkeypatch):
    whole, _, _ = fonts.fonts_for("")
    latin, cutter = TTFont(whole), Subsetter()
    cutter.populate(unicodes=[*range(0x180), *map(ord, "–…")])
    cutter.subset(latin)
    latin.save(tmp_path / "segoeui.ttf")
    other = Path(shutil.copy(whole, tmp_path / "other.ttf"))
    monkeypatch.setattr(fonts, "installed_fonts", lambda: [tmp_path / "segoeui.ttf", other])
    farmer, _ = pages_of(field(crop("Σιτάρι", 345), area=12), tmp_path)
    assert "Σιτάρι 12 ha" in farmer
    assert "Σιτάρι 12 t 345 / t" in farmer


def test_a_language_by_its_own_name_and_a_crop_in_the_plural(tmp_path):
    farmer, officer = pages_of(field(crop("Tomatoes and beans"), language="Kiswahili"), tmp_path)
    assert "Cha kupanda" in farmer
    assert "Nyanya + Maharagwe" in farmer
    assert "is in English" not in officer
