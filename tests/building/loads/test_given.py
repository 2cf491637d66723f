import pytest

from ifcfire.errors import InputError


def entry(name, keys):
    return f'[[members]]\nselect = "IfcBeam, IfcColumn, Name=\\"{name}\\""\n{keys}\n'


TABLE = '[[force_tables]]\nfile = "forces.csv"\nsituation = "{}"\naxial_positive = "tension"\n'


@pytest.fixture
def floor(scene):
    scene.storey_of_bays(1)
    scene.floor(0, 0, 6, 7.5)
    return scene


def test_given_forces_need_no_floor_loads(floor):
    found = floor.trace(entry("A0", "axial_kn = 1200") + entry("S1", "moment_knm = -80"))
    assert set(found.forces) == {"A0", "S1"}
    assert (found.axial("A0"), found.moment("S1"), found.forces["S1"].hogging) == (1200, 80, None)
    assert not found.outcome.warnings


def test_the_project_file_wins_over_a_table_and_a_table_over_the_trace(floor):
    (floor.folder / "forces.csv").write_text("Mark;N [kN];My [kNm]\nA0;-500;\na1;-40;\nS1;;50\nZ9;1;1\n")
    found = floor.trace(floor.office + TABLE.format("fire") + entry("A0", "axial_kn = 300"))
    assert [found.axial("A0"), found.axial("A1"), found.moment("S1")] == [300, 40, 50]
    assert [found.forces[name].source for name in ("A0", "A1", "B0")] == ["project file", "force table", "traced"]
    assert "'Z9'" in found.outcome.warnings[0].text


def test_rows_by_globalid_are_enveloped_and_keep_both_signs(floor):
    guid = floor.member((0, 0.15, 0.2), (0, 7.35, 3.5), "SHS100x5", name="brace")
    (floor.folder / "forces.csv").write_text(f"GlobalId,N [kN]\n{guid},-20\n{guid},300\n{guid},-35\n")
    cases = floor.trace(TABLE.format("fire")).forces["brace"].cases()
    assert [case.axial for case in cases] == [35e3, -300e3]


@pytest.mark.parametrize(
    ("category", "stated", "factor"), [("B", "", 0.65), ("E", "", 0.7), ("B", "reduction_factor = 0.55", 0.55)]
)
def test_cold_forces_are_scaled_by_the_load_reduction_factor(floor, category, stated, factor):
    (floor.folder / "forces.csv").write_text("Mark;N [kN]\nA0;-1000\n")
    project = f'[loads]\n{stated}\n[[floors]]\nselect = "IfcSlab"\ncategory = "{category}"\n' + TABLE.format("cold")
    found = floor.trace(project + entry("S1", 'moment_knm = 200\nsituation = "cold"'))
    assert (found.axial("A0"), found.moment("S1")) == pytest.approx((1000 * factor, 200 * factor))


def test_a_force_given_for_an_upper_column_goes_down_into_the_one_beneath(floor):
    floor.column("upper", 0, 0, 4, 8)
    found = floor.trace(floor.office + entry("upper", "axial_kn = 900"))
    assert found.axial("A0") == pytest.approx(900 + 5.4 * 3 * 3.75, rel=0.001)
    assert abs(found.balance.difference_kn) < 0.5


def test_a_given_moment_above_the_traced_one_raises_the_reactions(floor):
    found = floor.trace(floor.office + entry("S1", f"moment_knm = {2 * 5.4 * 3 * 7.5**2 / 8}"))
    assert found.moment("PA0") == pytest.approx(2 * 5.4 * 3 * 3.75 * 6 / 4, rel=0.005)


def test_a_force_that_is_not_given_stays_as_traced_and_is_otherwise_asked_for(floor):
    moment_only = entry("A0", "moment_knm = 30")
    assert floor.trace(floor.office + moment_only).axial("A0") == pytest.approx(5.4 * 3 * 3.75, rel=0.005)
    assert [note.blocks_pass for note in floor.trace(moment_only).outcome.warnings] == [True]


def notes_on(found, words):
    return [note for note in found.outcome.warnings if words in note.text]


def test_a_force_given_for_a_column_on_the_ground_stays_out_of_the_balance(floor):
    found = floor.trace(floor.office + entry("A0", "axial_kn = 1200"))
    assert (found.balance.allowances_kn, found.balance.reaching_ground_kn) == pytest.approx((0, 5.4 * 45), abs=0.1)


@pytest.mark.parametrize(("given", "above", "below"), [(1200, 1, 0), (65, 0, 0), (6, 0, 1)])
def test_a_given_force_far_from_the_traced_one_is_pointed_out(floor, given, above, below):
    found = floor.trace(floor.office + entry("A0", f"axial_kn = {given}"))
    assert (len(notes_on(found, "far above")), len(notes_on(found, "far below"))) == (above, below)


@pytest.mark.parametrize(("signs", "blocks"), [("+++", [True]), ("+--", [False]), ("---", [])])
def test_a_table_that_puts_most_columns_in_tension_cannot_give_a_pass(floor, signs, blocks):
    rows = "".join(f"{name};{sign}500\n" for name, sign in zip(("A0", "A1", "B0"), signs, strict=True))
    (floor.folder / "forces.csv").write_text("Mark;N [kN]\n" + rows)
    assert [note.blocks_pass for note in notes_on(floor.trace(TABLE.format("fire")), "tension")] == blocks


@pytest.mark.parametrize(("midspan", "blocks"), [("", [True]), ("S1;114;0\n", [])])
def test_a_beams_end_forces_alone_cannot_give_a_pass(floor, midspan, blocks):
    (floor.folder / "forces.csv").write_text(f"Mark;My [kNm];Vz [kN]\nS1;0;61\n{midspan}S1;0;-61\n")
    assert [note.blocks_pass for note in floor.trace(TABLE.format("fire")).outcome.warnings] == blocks


def test_a_moment_given_for_a_tie_leaves_its_carriers_at_the_default(floor):
    floor.beam("hoist", (1.5, 0), (1.5, 7.5), top=3.7, section="IPE200", cut=0.02)
    found = floor.trace(floor.office + entry("hoist", "moment_knm = 60"))
    assert {"PA0", "PB0"} <= set(found.untraced)


def test_a_line_load_adds_to_the_floor(floor):
    found = floor.trace(floor.office + entry("S1", "line_load_kn_m = 4"))
    assert found.moment("S1") == pytest.approx((5.4 * 3 + 4) * 7.5**2 / 8, rel=0.005)


def test_a_missing_table_is_bad_input(floor):
    with pytest.raises(InputError, match=r"forces\.csv does not exist"):
        floor.trace(TABLE.format("fire"))
