import pytest

from ifcfire.building.derive import derive
from ifcfire.checks.period import period_from_use
from ifcfire.errors import InputError
from ifcfire.ifc.reader import read_model
from ifcfire.settings.settings import load_settings
from sample_models import office
from sample_models.builder import ModelBuilder
from tests.reading import results_of


@pytest.fixture(scope="module")
def period(tmp_path_factory):
    folder, settings = tmp_path_factory.mktemp("period"), load_settings()
    building = derive(read_model([office.build().write(folder / "office.ifc")], settings), settings)

    def period(rules="uk", **keys):
        lines = (
            f"{key} = {str(value).lower() if isinstance(value, bool) else repr(value)}" for key, value in keys.items()
        )
        (folder / "fire.toml").write_text("\n".join(["[fire]", *lines]), encoding="utf-8")
        return period_from_use(building, load_settings(folder / "fire.toml", rules))

    return period


@pytest.mark.parametrize(
    ("group", "height", "depth", "sprinklers", "minutes", "confirmed"),
    [
        (3, 5, 0, False, 30, True),
        ("office", 5.1, 0, False, 60, True),
        ("3", 18, 0, True, 30, True),
        (3, 30, 0, False, 90, True),
        (3, 45, 0, True, 120, True),
        (3, 4, 3, True, 60, False),
        (3, 4, 10.5, False, 90, False),
        ("7(a)", 0, 0, False, 60, False),
        ("2A", 20, 0, True, 90, False),
        ("7b open-sided", 20, 0, False, 15, False),
    ],
)
def test_approved_document_b(period, group, height, depth, sprinklers, minutes, confirmed):
    found, outcome = period(
        purpose_group=group, top_floor_height_m=height, basement_depth_m=depth, sprinklers=sprinklers
    )
    assert (found, outcome.assumptions[-1].confirmed, outcome.warnings) == (minutes, confirmed, [])


@pytest.mark.parametrize(("group", "height", "minutes"), [(3, 31, 120), ("1a", 12, 60), ("1b", 20, None)])
def test_a_building_that_the_table_does_not_permit_cannot_pass(period, group, height, minutes):
    found, outcome = period(purpose_group=group, top_floor_height_m=height)
    assert (found, outcome.warnings[0].blocks_pass) == (minutes, True)


def test_the_height_comes_from_the_model_if_it_is_not_given(period):
    found, outcome = period(purpose_group=3)
    assert found == 60
    assert "7.2 m" in outcome.assumptions[0].text


def test_no_group_or_no_table_gives_no_period(period):
    assert period()[0] is None
    found, outcome = period("en", purpose_group=3)
    assert found is None
    assert "no table of periods" in outcome.warnings[0].text


def test_an_unknown_group_lists_the_known_ones(period):
    with pytest.raises(InputError, match=r"3 \(office\)"):
        period(purpose_group="9")


def test_a_loaded_top_slab_is_a_floor_though_the_model_has_no_roof():
    model = ModelBuilder()
    model.member((0, 0, 0), (0, 0, 7.6), "HEB300")
    for level in (4, 7.6):
        model.slab([(-3, -3, level), (3, -3, level), (3, 3, level), (-3, 3, level)], 0.15)
    project = '[project]\nrules = "uk"\n[fire]\npurpose_group = 3\n'
    floors = '[[floors]]\nselect = "IfcSlab"\npermanent_kn_m2 = 1\nimposed_kn_m2 = 3\ncategory = "B"'
    assert [results_of(model, project=project + extra).required_minutes for extra in ("", floors)] == [30, 60]
