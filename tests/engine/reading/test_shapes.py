"""Two crops in many shapes.

Teff earns 2 × 600 − 400 − 100 for water, and lentil 1,050 − 450 − 50.
"""

import pytest

from acp_engine import InputError, read_scheme, solve
from acp_engine.reading.scheme_file import read_file
from tests.untidy import SMALL, answered, margins, written

BOTH = {"Teff": 700, "Lentil": 550}
DRY = {"Teff": 800, "Lentil": 600}
TOP = "Crop,Net irrigation (mm),Yield (t/ha),Price (per t),Cost (per ha)"
TEFF, LENTIL = "Teff,100,2,600,400", "Lentil,50,1.5,700,450"


def budget(title, kg, price, seed, labour_days, gap="\n"):
    income, cost = kg * price, 50 * seed + 5 * labour_days
    return gap.join(
        [
            title,
            "Item,Unit,Quantity,Unit price,Amount\nIncome\n"
            f"Grain,kg,{kg},{price},{income}\nGross income,,,,{income}\nVariable costs\n"
            f"Seed,kg,50,{seed},{50 * seed}\nField work\nHarvest,days,{labour_days},5,"
            f"{5 * labour_days}\nTotal variable costs,,,,{cost}\nGross margin,,,,{income - cost}\n"
            "Fixed costs\nLand rent,ha,1,90,90\nTotal fixed costs,,,,90\nBreak-even price,,,,0.2",
        ]
    )


TEFF_BUDGET = budget("Gross margin for one hectare of teff", 2000, 0.6, 2, 60)
LENTIL_BUDGET = budget("Lentil: production costs per ha 2024", 1500, 0.7, 4, 50, "\n\n")
SHAPES = {
    "a budget on each sheet": ({"Sheet1": TEFF_BUDGET, "Lentil": LENTIL_BUDGET}, ["Rain-fed"], DRY),
    "stacked budgets": (f"{TEFF_BUDGET}\n\n{LENTIL_BUDGET}", ["Rain-fed"], DRY),
    "budgets and a sheet of water": (
        {
            "Teff": TEFF_BUDGET,
            "Lentil": LENTIL_BUDGET,
            "W": "Crop,Irrigation (mm)\nTeff,100\nLentil,50",
        },
        [],
        BOTH,
    ),
    "stacked with no headers": (
        """
        Teff
        Yield,2,t/ha
        Price,600,$/t
        Net irrigation,100,mm
        Seed,150,$/ha
        Fuel,250,$/ha
        Lentil
        Yield,1500,kg/ha
        Price,0.7,$/kg
        Net irrigation,50,mm
        Seed,450,$/ha
        """,
        [],
        BOTH,
    ),
    "stacked, each with a row for its name": (
        """
        Crop,Teff
        Season,Wet
        Yield (t/ha),2
        Price (per t),600
        Net irrigation (mm),100
        Variable costs (per ha),400

        Crop:,Lentil
        Season,Dry
        Yield (t/ha),1.5
        Price (per t),700
        Net irrigation (mm),50
        Variable costs (per ha),450
        """,
        [],
        BOTH,
    ),
    "a budget with water, straw and no amounts": (
        """
        Teff budget (per hectare)
        Description,Qty,Unit,Price
        Revenue
        Teff grain,2,t,550
        Straw,20,bales,5
        Operating expenses
        Seed,10,kg,40
        Irrigation water,1,ML,100
        """,
        ["Take it out"],
        {"Teff": 700},
    ),
    "a budget for half a hectare": (
        "Teff budget for 0.5 ha (rain-fed)\nItem,Quantity,Unit,Unit cost,Total\n"
        "Yield,1,t,600,600\nSeed,10,kg,5,50\nWeeding,30,days,5,150\nTotal cost,,,,200",
        [],
        {"Teff (rain-fed)": 800},
    ),
    "a French budget": (
        {
            "Fonio": """
            Compte d'exploitation pour 1 ha de fonio pluvial
            Désignation,Unité,Quantité,Prix unitaire,Montant
            Produits
            Récolte,kg,2000,0.6,1200
            Charges variables
            Semences,kg,50,2,100
            Labour,ha,1,300,300
            Total des charges variables,,,,400
            Marge brute,,,,800
            """
        },
        [],
        {"Fonio": 800},
    ),
    "budgets side by side in columns": (
        """
        Item,Unit,Teff,Lentil
        Yield,t/ha,2,1.5
        Price,$/t,600,700
        Net irrigation,mm,100,50
        Revenue,$/ha,1200,1050
        Variable costs
        Seed,$/ha,100,200
        Bags,$/ha,300,250
        Total,$/ha,400,450
        Gross margin,$/ha,800,600
        """,
        [],
        BOTH,
    ),
    "items and values, named once": (
        """
        Commodity,Indicator,Value
        Teff,Yield (t/ha),2
        ,Price (per t),600
        ,Seed ($/ha),400
        ,Net irrigation (mm),100
        Lentil,Price (per t),700
        ,Yield (t/ha),1.5
        ,Fertiliser ($/ha),450
        ,Net irrigation (mm),50
        """,
        [],
        BOTH,
    ),
    "items and values, spelt in more than one way": (
        """
        Crop,Item,Unit,Value
        Teff,Yield,t/ha,2
        TEFF ,Price,$/t,600
        -do-,Direct costs,$/ha,400
        Lentil,Grain yield,kg/ha,1500
        Lentil,Market price,$/t,700
        lentil,Variable costs,$/ha,450
        """,
        ["Rain-fed"],
        DRY,
    ),
    "items and values by year": (
        "Crop,Year,Variable,Units,Value\n"
        + "\n".join(
            f"Teff,{year},Yield,t/ha,{harvest}\nTeff,{year},Price,$/t,600\n"
            f"Teff,{year},Variable costs,$/ha,400\nTeff,{year},Irrigation,mm,100"
            for year, harvest in ((2021, 1), (2022, 3))
        ),
        ["Mean"],
        {"Teff": 700},
    ),
    "a sheet of cost items": (
        {
            "Crops": "Crop,NIR (mm),Yield (t/ha),Price (per t)\nTeff,100,2,600\nLentil,50,1.5,700",
            "Costs": "Crop,Item,Cost (per ha)\nTeff,Seed,100\nTeff,Bags,300\nLentil,Seed,450",
        },
        [],
        BOTH,
    ),
    "a sheet for each figure, in another order and spelling": (
        {
            "Yields": "Crop,Yield (t/ha)\nTeff,2\nLentil,1.5",
            "Prices": "Crop,2023,2024\nLentils,650,700\nTeff,500,600",
            "Inputs": "Crop,Seed ($/ha),Fuel ($),NIR (mm)\nLentil,400,50,50\nTeff,100,300,100",
        },
        ["Lentil", "2024"],
        BOTH,
    ),
    "districts and soils": (
        f"Zone,Soil,{TOP}\nHill,Clay,{TEFF}\nHill,Clay,{LENTIL}\nHill,Sand,Teff,1,1,1,1\n"
        "Lake,Clay,Teff,2,2,2,2\nLake,Sand,Lentil,3,3,3,3",
        ["Hill", "Clay"],
        BOTH,
    ),
    "the mean of districts": (
        f"Kebele,{TOP}\nA,Teff,50,1,600,300\nB,Teff,150,3,600,500\nA,{LENTIL}",
        ["Mean"],
        BOTH,
    ),
    "a heading for each district": (
        f"Hill\n{TOP}\n{TEFF}\n{LENTIL}\n\nLake\n{TOP}\nTeff,1,1,1,1\nLentil,2,2,2,2",
        ["Hill"],
        BOTH,
    ),
    "years below a header": (
        "Crop,Yield (t/ha),,Price (per t),Cost (per ha),Net irrigation (mm)\n,2021,2022,,,\n"
        "Teff,1,3,600,400,100\nLentil,1,2,700,450,50",
        ["Mean"],
        BOTH,
    ),
    "budgets beside each other, costs first": (
        """
        Teff,,,Lentil
        Seed ($/ha),400,,Seed ($/ha),450
        Yield (t/ha),2,,Yield (t/ha),1.5
        Price (per t),600,,Price (per t),700
        Revenue ($/ha),1200,,Revenue ($/ha),1050
        """,
        ["Rain-fed"],
        DRY,
    ),
    "varieties": (
        f"Variety,{TOP}\nRed,{TEFF}\nWhite,Teff,50,1.5,700,450",
        ["Keep all"],
        {"Teff (Red)": 700, "Teff (White)": 550},
    ),
    "a sheet for each district": (
        {"Hill": f"{TOP}\n{TEFF}\n{LENTIL}", "Lake": f"{TOP}\nTeff,1,1,1,1\nLentil,2,2,2,2"},
        ["Hill"],
        BOTH,
    ),
    "a total with a name of its own": (
        f"{TOP}\n{TEFF}\n{LENTIL}\nJumla,150,3.5,1300,850",
        [],
        BOTH,
    ),
    "crops in proportion, of which none is a total": (
        f"{TOP}\nA,10,1,300,100\nB,20,2,600,200\nC,30,3,900,300",
        [],
        {"A": 190, "B": 980, "C": 2370},
    ),
    "a rounded mean": (f"{TOP}\n{TEFF}\n{LENTIL}\nGrains,75,1.75,650,425", [], BOTH),
    "an average above its rows": (f"{TOP}\nAverage,75,1.8,650,425\n{TEFF}\n{LENTIL}", [], BOTH),
    "a total of only some columns": (f"{TOP}\n{TEFF}\n{LENTIL}\nBoth,150,3.5,,", ["A total"], BOTH),
    "dittos for figures": (
        f"{TOP}\n{TEFF}\nOats,〃,ditto,700,-do-",
        [],
        {"Teff": 700, "Oats": 900},
    ),
    "numbered columns": (f"{TOP},1,2,3\n{TEFF},1,0,0\n{LENTIL},0,1,1", ["Leave out"], BOTH),
    "Spanish": (
        "Cultivo;Riego neto (mm);Rendimiento (t/ha);Precio ($/t);Costos variables ($/ha)\n"
        "Teff;100;2;600;400\nLentil;50;1,5;700;450\nPromedio;75;1,75;650;425",
        [],
        BOTH,
    ),
    "Portuguese": (
        "Cultura;Safra;Necessidade de água (mm);Chuva (mm);Produtividade (kg/ha);Preço (R$/kg);"
        "Custo (R$ por hectare)\n"
        "Teff;Verão;400;300;2000;0,6;400\nLentil;Inverno;250;200;1500;0,7;450",
        [],
        BOTH,
    ),
    "French": (
        "Culture;Saison;Besoins en eau (mm);Pluie (mm);Rendement (q/ha);Prix (FCFA/t);"
        "Semences (FCFA/ha);Main-d'œuvre (FCFA/ha)\n"
        "Teff;Hivernage;400;300;20;600;100;300\n"
        "Lentil;Contre-saison;250;200;15;700;50;400",
        [],
        BOTH,
    ),
    "headers that are not known": (
        f"Frucht,Bewässerung (mm),Ertrag (t/ha),Erlös (EUR/t),Kosten (EUR/ha)\n{TEFF}\n{LENTIL}",
        ["Ertrag (t/ha)", "Erlös (EUR/t)", "Net irrigation", "A cost item"],
        BOTH,
    ),
    "margins alone": (
        "Crop,Gross margin ($/ha),Net irrigation (mm)\nTeff,800,100\nLentil,600,50",
        [],
        BOTH,
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_gives_the_same_margins(tmp_path, name):
    content, choices, expected = SHAPES[name]
    scheme = answered(written(tmp_path, content), *choices)
    assert margins(scheme) == expected
    assert not scheme.doubts


def test_a_budgets_lines_keep_their_quantities_and_its_sums_are_checked(tmp_path):
    path = written(tmp_path, {"Teff": TEFF_BUDGET})
    scheme = read_scheme(path, area=10)
    lines = [(line.item, line.quantity, line.unit, line.unit_price) for line in scheme.costs]
    assert lines == [("Seed", 50, "kg", 2), ("Harvest", 60, "day", 5)]
    assert (scheme.crops[0].sold_as, scheme.is_rain_fed) == ("kg", True)
    told = " ".join(read_file(path).notices)
    assert "matches the file's own" in told
    assert '"Land rent" is an overhead' in told


def test_the_officer_can_point_turn_and_leave_out(tmp_path):
    rows = [row.split(",") for row in (TOP, TEFF, "Weeds,1,1,1,1", LENTIL)]
    turned = "\n".join(f"x,{','.join(cells)}" for cells in zip(*rows, strict=True))
    path = written(tmp_path, f"{TOP}\nOats,1,1,1,1\n\n{turned}")
    answers = {"table": "B4:E8", "turn": "yes", "skip": "D"}
    assert margins(read_scheme(path, **SMALL, answers=answers)) == BOTH
    with pytest.raises(InputError, match="not a range"):
        read_scheme(path, **SMALL, answers={"table": "there"})


def test_only_the_rows_that_are_kept_count_toward_the_limit(tmp_path):
    rows = (
        f"D{district},Crop {at},{at + 1},2,600,400" for district in range(130) for at in range(40)
    )
    scheme = answered(written(tmp_path, "\n".join([f"District,{TOP}", *rows])), "D7")
    assert len(scheme.crops) == 40


def season_file(folder, *seasons):
    rows = (f"{season},Crop {at},0,1,{100 * 3**at + 50},50" for at, season in enumerate(seasons))
    return written(folder, "\n".join([f"Season,{TOP}", *rows]))


@pytest.mark.parametrize(
    ("seasons", "choices", "profit"),
    [
        (("Wet", "Rainy season", "Dry"), [], 300 + 900),
        (("Main", '""""', "Off-season"), [], 300 + 900),
        (("Season A", "Season B"), [], 100 + 300),
        (("Kharif", "Rabi", "Perennial"), [], 900),
        (("Oct-Mar", "15 Nov to 28 Feb", "Dry (May – September)"), [], 300 + 900),
        (("Oct-Mar", "mars à juin"), [], 300),
        (("Oct-Mar", "Winter"), ["Apr-Sep"], 100 + 300),
        (("Winter", "Spring"), ["Winter"], 300),
        (("Early", "Late"), ["A season of its own"], 100 + 300),
        (("Summer", "Winter", "Wet"), ["Summer"], 900 + 300),
        (("Summer", "Winter", "Long"), ["All year"], 900),
        (("Summer", "Winter", "Both"), ["Every season"], 900 + 900),
    ],
)
def test_land_is_given_out_again_only_to_a_season_that_follows(tmp_path, seasons, choices, profit):
    """The crops earn 100, 300 and 900 a hectare."""
    scheme = answered(season_file(tmp_path, *seasons), *choices, area=1)
    assert solve(scheme).profit == pytest.approx(profit)
