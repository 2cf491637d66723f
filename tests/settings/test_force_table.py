import pytest

from ifcfire.errors import InputError
from ifcfire.settings.force_table import read_forces
from ifcfire.settings.loads import ForceTable


@pytest.fixture
def read(tmp_path):
    def read(text, situation="fire", **keys):
        (tmp_path / "forces.csv").write_text(text, encoding="utf-8")
        return read_forces(ForceTable(file=tmp_path / "forces.csv", situation=situation, **keys))

    return read


@pytest.mark.parametrize(
    "text",
    [
        "Mark,N [kN],My [kNm],Mz [kNm],Vz [kN]\nC1,-1200,80,-5,20\n",
        "Stab;N,Ed [kN];My,Ed [kN·m];Mz,Ed [kNm];Vz,Ed [kN];Nb,Rd [kN]\nC1;-1200;-80,0;5;20;3000\n",
        "TABLE: Element Forces\nFrame\tStation\tP\tV2\tM2\tM3\nText\tm\tKN\tKN\tKN-m\tKN-m\nC1\t0\t-1200\t20\t5\t80\n",
        "Name,FX (N),MY (Nm),MZ (kNcm),FZ (MN)\nC1,-1.2e6,80000,500,0.02\n",
        "Member No.,Axial force kN,Major axis moment kNm,Minor axis moment kNm,Shear kN\nC1,-1200,80,5,20\n",
        # RFEM's header has two rows, and Robot's first cell holds the bar, the node and the case.
        "4.1 Stäbe\nStab;Stelle;Kräfte [kN];;Momente [kNm];;\n"
        "Nr.;x [m];N;Vz;MT;My;Mz;Querschnitt\nC1;0,0;-1200,0;20;0;80;5;I\n",
        "Bar/Node/Case;FX (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n C1/ 1/ 5 (C);-1200,0<<;20;0;80,0>>;5\n",
    ],
)
def test_the_titles_and_units_of_analysis_programs(read, text):
    (row,) = read(text, axial_positive="tension").rows
    assert row.mark == "C1"
    assert row.values == pytest.approx(
        {"compression": 1200e3, "tension": 0, "moment_y": 80e3, "moment_z": 5e3, "shear": 20e3}
    )


@pytest.mark.parametrize(
    ("title", "keys", "expected"),
    [
        ("N [kN]", {"axial_positive": "compression"}, "compression"),
        ("N [kN]", {"axial_positive": "tension"}, "tension"),
        ("axial_kn", {}, "compression"),
        ("Axial (tension +) [kN]", {}, "tension"),
        ("Compression [kN]", {}, "compression"),
        ("Axial force (N)", {"axial_positive": "compression", "force_unit": "kN"}, "compression"),
    ],
)
def test_the_sign_of_an_axial_force_is_stated_and_never_guessed(read, title, keys, expected):
    assert read(f"Mark;{title}\nC1;100\n", **keys).rows[0].values[expected] == 100e3


def test_rows_without_a_key_continue_the_member_above_and_several_columns_are_enveloped(read):
    rows = read("Mark;My top [kNm];My bottom [kNm]\nB1;10;-30\n;40;\nChecked by\n").rows
    assert [(row.mark, row.values) for row in rows] == [("B1", {"moment_y": 30e3}), ("B1", {"moment_y": 40e3})]


def test_load_cases_may_stand_beside_their_combination(read):
    rows = read("Mark;Case;My [kNm]\nB1;Dead;50\nB1;Live;30\nB1;Fire;59\n").rows
    assert max(row.values["moment_y"] for row in rows) == 59e3


def test_the_project_file_can_name_columns(read):
    columns = {"Piece": "mark", "Mx": "moment_y", "My": "moment_z", "Reaction": "ignore"}
    (row,) = read("Piece;Mx [kNm];My [kNm];Reaction [kN]\nB1;90;4;7\n", columns=columns).rows
    assert (row.mark, row.values) == ("B1", {"moment_y": 90e3, "moment_z": 4e3})


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("Mark;N [kN]\nC1;-5\n", {}, "axial_positive"),
        ("Mark;Axial (tension +) [kN]\nC1;-5\n", {"axial_positive": "compression"}, "disagree"),
        ("Mark;My\nB1;5\n", {}, "unit is not stated"),
        ("Mark;Axial force (N)\nC1;5\n", {"axial_positive": "tension"}, "unit is not stated"),
        ("Mark;My [kN]\nB1;5\n", {}, "'kn' is not a unit"),
        ("Mark;My [kNm]\nB1;5\n", {"moment_unit": "Nm"}, "differs from moment_unit"),
        ("Mark;My [kNm];Peak [kNm]\nB1;5;9\n", {}, "what the column 'Peak"),
        ("Mark;Mx [kNm];My [kNm]\nB1;90;4\n", {}, "what the column 'Mx"),
        ("Mark;M,fi,Ed [kNm]\nB1;5\n", {"situation": "cold"}, "reads as a force in fire"),
        ("Mark;My [kNm]\nB1;80000000\n", {}, "line 2.*too large"),
        ("Mark;My [kNm]\nB1;5\n", {"columns": {"Peak": "ignore"}}, "no column 'Peak'"),
        ("Mark;My [kNm];Bending at midspan\nB1;5;9\n", {}, "what the column 'Bending"),
        ("Mark;Load case;My [kNm]\nB1;Dead;50\nB1;Live;30\n", {}, "single load cases, such as 'Dead'"),
        ("Beam;Column;My [kNm]\nB1;C1;5\n", {}, "could name the members"),
    ],
)
def test_an_unclear_table_is_refused(read, text, keys, message):
    with pytest.raises(InputError, match=message):
        read(text, **keys)
