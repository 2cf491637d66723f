import pytest

from ifcfire.names.parts import minor_part, names_member


@pytest.mark.parametrize(
    ("names", "kind"),
    [
        (["LIGGER", "MOER_M10"], "nut"),
        (["RING", "RING_M16"], "washer"),
        (["ANKER_M16"], "anchor"),
        (["Schraube M20"], "bolt"),
        (["PLAAT", "STRIP15*180"], "plate"),
        (["Column base plate"], "plate"),
        (["Fußplatte"], "plate"),
        (["Purlin cleat"], "cleat"),
        (["Raidisseur"], "stiffener"),
        (["Rectangular Mullion:50 x 150mm"], "mullion"),
        (["Assembled Stair:Stair:362014 Stringer 1"], "stair part"),
        (["Geländerpfosten"], "railing"),
        (["Barandilla"], "railing"),
        (["Railing post"], "railing"),
        (["Handrail post", "CHS42x3"], "railing"),
        (["Mullion"], "mullion"),
        (["Tie plate"], "plate"),
    ],
)
def test_whole_words_suggest_a_minor_part(names, kind):
    assert minor_part(names) == kind


@pytest.mark.parametrize(
    "name",
    [
        "Stair beam",
        "Plate girder",
        "Blechträger",
        "moerbalk",
        "Ring beam",
        "Walnut",
        "Treppenstütze",
        "Bolted",
        "IPE200",
        "",
    ],
)
def test_a_member_is_no_minor_part(name):
    assert minor_part([name]) is None


@pytest.mark.parametrize(
    "name", ["SteelBeam_01", "Stahlstütze", "Dachpfette", "Poteau", "dakligger", "Viga 3", "Bracing"]
)
def test_a_name_says_member(name):
    assert names_member(["Proxy", name])


@pytest.mark.parametrize(
    "name", ["Table", "Bracket", "Balkon", "Purlin cleat", "Sunbeam", "Panneau", "Pipe hanger", "Fence post"]
)
def test_other_names_do_not(name):
    assert not names_member([name])


@pytest.mark.parametrize("other", ["Stair core", "Escalier A", "supports curtain wall", "4 anchors M20"])
@pytest.mark.parametrize("member", ["Column C1", "Post", "Prop", "Hanger", "Trimmer", "Stub", "Tie", "Diagonale"])
def test_a_member_word_in_any_name_vetoes_a_minor_part(member, other):
    assert minor_part([other]) is not None
    assert minor_part([member, other]) is None
    assert minor_part([other, member]) is None
