import pytest

from tests.halls import EAVES, HallModel, check, protect

RIGHT = {"Top 24.25", "Bottom 24.25", "Diagonal 24.25", "Vertical 28"}
LEFT = {"Top 0.25", "Bottom 0.25", "Diagonal 20", "Vertical 20"}


def concerned(checked):
    return {name.rsplit(" ", 1)[0] for name in checked.by_name("firewall.lattice")}


@pytest.mark.parametrize(("x", "members"), [(24, LEFT | RIGHT), (24.35, RIGHT), (23.65, LEFT)])
def test_across_the_frames_a_lattice_is_protected_to_the_first_vertical(tmp_path, x, members):
    checked = check(HallModel((24, 24), (0, 6), 0, rotation_deg=190).lattices().across(x), tmp_path, "")
    assert concerned(checked) == members
    assert set(checked.verdicts("firewall.lattice")) == {"fail"}
    assert checked.of("firewall.beam") == []
    sides = {
        checked.names[each.subject].split()[0]: each.values["exposure_sides"] for each in checked.of("firewall.lattice")
    }
    assert sides == {"Top": 3, "Bottom": 4, "Diagonal": 4, "Vertical": 4}


@pytest.mark.parametrize(("cased", "verdict"), [(3.75, "pass"), (3.5, "fail")])
def test_a_chords_casing_must_reach_the_vertical(tmp_path, cased, verdict):
    model = HallModel((24, 24), (0, 6), 0).lattices().across(24.35)
    model.casing(*model.guids("Bottom 24.25 0"), 0, cased, 0.03)
    assert check(model, tmp_path, "").by_name("firewall.lattice")["Bottom 24.25 0"] == verdict


def test_beside_a_parallel_wall_the_whole_lattice_is_protected_with_its_stays_and_purlins(tmp_path):
    model = HallModel((12,), (0, 6, 12), 0).lattices().purlins([4, 8], rise=0.18).along(6.2)
    model.bar("Stay", (4, 6, EAVES - 2), (4, 4, EAVES + 0.1), "SHS60x4")
    model.casing(*model.guids("Purlin 4 0"), 4, 6.5, 0.03)
    checked = check(model, tmp_path, protect("IfcBeam, Name=/(Top|Vertical).*/"))
    assert checked.by_name("firewall.lattice") == {
        **dict.fromkeys(["Top 0.25 6", "Vertical 4 6", "Vertical 8 6", "Purlin 4 0"], "pass"),
        **dict.fromkeys(["Bottom 0.25 6", "Diagonal 0.25 6", "Diagonal 4 6", "Diagonal 8 6"], "fail"),
        **dict.fromkeys(["Stay 4 6", "Purlin 8 0"], "fail"),
    }
    assert checked.by_name("firewall.column") == {"Column 0 6": "fail", "Column 12 6": "fail"}
