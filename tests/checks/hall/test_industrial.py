import pytest

from tests.halls import HallModel, check

EXAMPLE = """
safety_category = "K2"
fire_load_kwh_m2 = 126
conversion_factor = 0.25
heat_extraction_factor = 1.7
heat_extraction_percent = 2.7
area_factors = [1.9, 1.5, 1.0, 1.0, 0.7]
safety_factor = 0.6
infrastructure_factor = 0.9
"""


def checked(folder, keys, width=50, length=100, rating="R0"):
    model = HallModel((width - 0.5,), (0, length - 0.2)).portals()
    return check(model, folder, f'[fire]\nrating = "{rating}"\n[industrial]\n{keys}', "de")


@pytest.mark.parametrize(
    ("method", "rating", "limit", "verdict"),
    [
        ("simplified", "R0", 2700, "fail"),
        ("simplified", "R30", 4500, "fail"),
        ("equivalent-duration", "R0", 4800, "fail"),
        ("factors", "R30", 5985, "pass"),
    ],
)
def test_the_guides_example_hall_of_5000_square_metres(tmp_path, method, rating, limit, verdict):
    (finding,) = checked(tmp_path, f'{EXAMPLE}method = "{method}"', rating=rating).of("compartment.area")
    assert finding.verdict == verdict
    assert [finding.values[key] for key in ("area_m2", "limit_m2", "equivalent_minutes")] == pytest.approx(
        [5000, limit, 54]
    )


@pytest.mark.parametrize(("rating", "verdict"), [("R30", "pass"), ("R0", "fail")])
def test_the_factors_method_needs_the_structure_to_be_rated(tmp_path, rating, verdict):
    (finding,) = checked(tmp_path, f'{EXAMPLE}method = "factors"', rating=rating).of("compartment.rating")
    assert (finding.verdict, finding.values["required_minutes"]) == (verdict, 30)


@pytest.mark.parametrize(
    ("keys", "size", "verdict", "says"),
    [
        ("", (30, 60), "undetermined", "safety_category"),
        ('safety_category = "K1"', (30, 60), "undetermined", "heat_extraction_percent"),
        ('safety_category = "K1"\nheat_extraction_percent = 5', (30, 60), "pass", ""),
        ('safety_category = "K1"\nheat_extraction_percent = 4', (30, 60), "fail", "90 m²"),
        ('safety_category = "K1"\nheat_extraction_percent = 5', (42, 42), "fail", "sprinklers"),
        ('safety_category = "K3"\nheat_extraction_percent = 5', (40, 100), "undetermined", "brigade_level"),
        ('safety_category = "K3"\nheat_extraction_percent = 5\nbrigade_level = 1', (40, 100), "pass", ""),
        ('safety_category = "K4"', (50, 100), "pass", ""),
        ('safety_category = "K4"\nstorage_height_m = 12', (50, 100), "undetermined", "authority"),
        (EXAMPLE.replace("126", "300") + 'method = "equivalent-duration"', (20, 20), "fail", "factors"),
    ],
)
def test_the_tables_conditions(tmp_path, keys, size, verdict, says):
    (finding,) = checked(tmp_path, keys, *size).of("compartment.area")
    assert finding.verdict == verdict
    assert says in finding.cure


@pytest.mark.parametrize(
    ("keys", "size", "smoke", "water", "flow"),
    [
        ("", (10, 20), "not_applicable", "undetermined", 96),
        ("smoke_openings = true\nwater_m3_h = 96\nwater_hours = 2", (30, 50), "pass", "pass", 96),
        ("smoke_openings = true\nwater_m3_h = 140\nwater_hours = 2", (32.5, 100), "undetermined", "fail", 144),
        (
            'smoke_extraction = false\nsafety_category = "K4"\nwater_m3_h = 96\nwater_hours = 1',
            (50, 100),
            "fail",
            "pass",
            96,
        ),
    ],
)
def test_smoke_vents_and_water(tmp_path, keys, size, smoke, water, flow):
    found = checked(tmp_path, keys, *size)
    assert found.verdicts("compartment.smoke") + found.verdicts("compartment.water") == [smoke, water]
    assert found.values("compartment.water", "water_m3_h") == pytest.approx([flow])


def test_another_pack_warns_that_it_ignores_the_german_inputs(tmp_path):
    found = check(HallModel(ys=(0, 6)).portals(), tmp_path, f"[industrial]\n{EXAMPLE}")
    assert found.of("compartment.area") == []
    assert "[industrial]" in found.outcome.warnings[0].text
