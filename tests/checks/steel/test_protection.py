import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ifcfire.errors import InputError
from ifcfire.settings.pack import SHIPPED, load_pack
from sample_models.builder import ModelBuilder
from tests.steelwork import beam, board, checked, entry, tower

SYSTEMS = load_pack("en").protection.systems
TABLE = """Period,Section factor,Critical temperature,Thickness (mm)
60,100,500,0.8
60,100,600,0.6
60,200,500,1.6
60,200,600,1.2
"""
PAINT = '[protection]\nsystem = "paint"\n[protection.systems.paint]\nkind = "coating"\ntable = "paint.csv"\n'
seeded = settings(derandomize=True, deadline=None, max_examples=8, suppress_health_check=list(HealthCheck))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "paint.csv").write_text(TABLE)
    return tmp_path


@seeded
@given(
    section=st.sampled_from(["IPE200", "IPE400", "HEB300", "SHS150x8"]),
    system=st.sampled_from(sorted(SYSTEMS)),
    utilisation=st.floats(0.3, 0.9),
    rating=st.sampled_from(["R60", "R90", "R120"]),
)
def test_a_proposal_passes_and_one_step_thinner_fails(tmp_path, section, system, utilisation, rating):
    def run(**keys):
        return checked(tmp_path, beam(section), entry(utilisation=utilisation, **keys), rating)

    proposed, sold = run(protection_system=f'"{system}"').row().proposed_thickness_mm, SYSTEMS[system].thicknesses_mm
    thinner = [thickness for thickness in sold if proposed is None or thickness < proposed]
    assert proposed is None or run(protection=board(proposed, system)).finding().verdict == "pass"
    assert not thinner or run(protection=board(thinner[-1], system)).finding().verdict == "fail"


@seeded
@given(
    system=st.sampled_from(sorted(SYSTEMS)),
    thicknesses=st.lists(st.floats(0.05, 6) | st.floats(6, 80), min_size=5, max_size=5).map(sorted),
    moment=st.floats(30, 400),
    rating=st.sampled_from([None, "R15", "R60"]),
)
def test_more_protection_or_less_load_is_never_worse(tmp_path, system, thicknesses, moment, rating):
    model, project = ModelBuilder(), ""
    steps = [(None, moment), *((thickness, moment) for thickness in thicknesses), (thicknesses[-1], moment / 2)]
    for index, (thickness, load) in enumerate(steps):
        model.member((0, index, 3), (6, index, 3), name=f"B{index}")
        project += entry(
            f"B{index}", moment_knm=load, **({"protection": board(thickness, system)} if thickness else {})
        )
    model.slab([(-1, -1, 3.2), (7, -1, 3.2), (7, 9, 3.2), (-1, 9, 3.2)], 0.15)
    found = checked(tmp_path, model, project, rating)
    minutes = [found.row(f"B{index}").achieved_minutes for index in range(len(steps))]
    passes = [found.finding(f"B{index}").verdict == "pass" for index in range(len(steps))]
    assert (minutes, passes) == (sorted(minutes), sorted(passes))


def test_the_proposal_allows_for_the_kappa_of_a_protected_beam(tmp_path):
    row = checked(tmp_path, beam(), entry(moment_knm=300)).row()
    proposed = row.proposed_thickness_mm
    # Formula 4.22 for 300 / 464 kNm, times 0.7 and 0.85.
    assert (row.critical_temperature_c, row.proposed_temperature_c) == pytest.approx((600.8, 569.0), abs=0.5)
    assert checked(tmp_path, beam(), entry(moment_knm=300, protection=board(proposed))).finding().verdict == "pass"


@pytest.mark.parametrize(
    ("extent", "cause"),
    [
        (", to_m = 3", "Protection too short"),
        (", stretches_m = [[0, 2.8], [2.85, 9]]", "Protection too short"),
        (", from_m = 0.3", "Protection too short"),
        (", from_m = 0.04, to_m = 5.66", "Lasts its required time"),
    ],
)
def test_the_worst_stretch_governs_the_joints_aside(tmp_path, extent, cause):
    found = checked(tmp_path, beam(), entry(protection=board(30, more=extent)))
    assert found.finding().cause == cause
    assert ("may stop up to 350 mm" in found.assumed()) == (found.finding().verdict == "pass")


@pytest.mark.parametrize(("start", "verdict"), [(0.15, "pass"), (0.25, "fail")])
def test_a_casing_may_stop_at_the_face_of_a_column(tmp_path, start, verdict):
    model = beam(slab=None)
    model.member((0, 0, 1.5), (6, 0, 1.5), "HEB200", name="B")
    found = checked(tmp_path, model, entry("B", utilisation=0.5, protection=board(30, more=f", from_m = {start}")))
    assert found.finding("B").verdict == verdict


def test_a_column_s_foot_is_no_joint(tmp_path):
    found = checked(tmp_path, tower(1), entry("A0", protection=board(40, more=", from_m = 0.3")))
    assert found.finding("A0").cause == "Protection too short"


def cased(material):
    model = beam(slab=None)
    model.casing(model.file.by_type("IfcBeam")[0].GlobalId, 0, 5.7, 0.04, material)
    return model


def test_an_unknown_product_is_undetermined_until_the_project_describes_it(tmp_path):
    assert checked(tmp_path, cased("Wonderplank 9")).finding().verdict == "undetermined"
    own = """[protection.systems.plank]
kind = "board"
products = ["Wonderplank"]
density_kg_m3 = 600
conductivity_w_mk = 0.15
specific_heat_j_kgk = 1200
thicknesses_mm = [40]
"""
    found, generic = checked(tmp_path, cased("Wonderplank 9"), own), checked(tmp_path, cased("Calcium silicate board"))
    assert found.finding().verdict == "pass"
    assert found.row().steel_temperature_c == generic.row().steel_temperature_c
    assert ("is generic" in found.assumed(), "is generic" in generic.assumed()) == (False, True)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (entry(protection=board(20, "gypsun-board")), "did you mean 'gypsum-board'"),
        (entry(protection=board(20, more=", from_m = 3, to_m = 2")), "not beyond its start"),
        ('[protection.systems.x]\nkind = "board"\n', "needs a table, or else density_kg_m3"),
        ('[protection.systems.x]\nkind = "coating"\n', "maker's table"),
        ('[protection.systems.gypsum-board]\ntable = "paint.csv"\n', "keep one"),
        (PAINT.replace("paint.csv", "missing.csv"), "missing.csv"),
    ],
)
def test_bad_protection_is_refused(folder, project, message):
    with pytest.raises(InputError, match=message):
        checked(folder, beam(), project)


@pytest.mark.parametrize(("option", "expected"), [("", 1.6), ("interpolate = true\n", 1.098)])
def test_a_table_gives_the_thickness(folder, option, expected):
    """152.2 /m and 539.9 °C: 1.2176 mm at 500 °C and 0.9132 mm at 600 °C, between which lies 1.096."""
    proposed = checked(folder, beam(), PAINT + option).row().proposed_thickness_mm
    assert proposed == pytest.approx(expected, abs=0.005)
    for thickness, verdict in ((proposed, "pass"), (proposed - 0.001, "fail")):
        found = checked(folder, beam(), PAINT + option + entry(protection=board(thickness, "paint")))
        assert found.finding().verdict == verdict


@pytest.mark.parametrize(
    ("section", "more", "rating"),
    [
        ("IPE160", "", "R60"),
        ("IPE400", "", "R90"),
        ("IPE400", entry(utilisation=0.9), "R60"),
        ("SHS200x10", "", "R60"),
        ("IPE400", "sides = 4\n", "R60"),
        ("IPE400", '[fire]\ncurve = "hydrocarbon"\n', "R60"),
    ],
    ids=["section factor", "period", "temperature", "hollow", "sides", "fire"],
)
def test_a_table_is_never_used_beyond_its_scope(folder, section, more, rating):
    found = checked(folder, beam(section), PAINT + more + entry(protection=board(5, "paint")), rating)
    assert found.finding().verdict == "undetermined"


def test_the_made_up_table_gives_no_pass_even_when_copied(tmp_path):
    found = checked(tmp_path, beam(), '[protection]\nsystem = "example-coating"\n')
    assert "made-up" in found.finding().cure
    assert all(group.made_up for group in found.results.protection_schedule)
    shutil.copy(SHIPPED / "example-coating.csv", tmp_path / "paint.csv")
    labelled = (tmp_path / "paint.csv").read_text(encoding="utf-8")
    for text in (labelled, labelled.replace("MADE UP", "Real")):
        (tmp_path / "paint.csv").write_text(text, encoding="utf-8")
        for material in ("paint", "example-coating"):
            found = checked(tmp_path, beam(), PAINT + entry(protection=board(6, material)))
            assert found.finding().verdict == "undetermined"


def test_quantities_are_priced_and_count_a_duplicate_once(tmp_path):
    model = beam()
    model.member((0.15, 0, 3), (5.85, 0, 3), name="A")
    rates = '[protection]\ncurrency = "EUR"\n[protection.systems.gypsum-board]\nrate_per_m2 = 20\nrate_per_m2_mm = 2\n'
    sprayed = entry("Column", protection=board(30, "perlite-spray"))
    results = checked(tmp_path, model, rates + "thicknesses_mm = [25]\n" + sprayed).results
    proposed, specified = results.protection_quantities
    area = 5.7 * (2 * 0.4 + 0.18)
    assert (proposed.status, proposed.members, proposed.thickness_mm) == ("proposed", 1, 25)
    assert (proposed.area_m2, proposed.cost) == pytest.approx((area, area * 70), rel=2e-3)
    # HEB 300 has 1.73 m² of surface a metre.
    assert (specified.status, specified.cost) == ("specified", None)
    assert specified.area_m2 == pytest.approx(2 * 3.2 * 1.73, rel=5e-3)
