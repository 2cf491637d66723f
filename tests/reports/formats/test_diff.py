"""`ifcfire diff`: only a pass of the same requirement is a fix."""

import re

import pytest
from typer.testing import CliRunner

import ifcfire
from ifcfire import InputError
from ifcfire.cli import app
from ifcfire.reports.diff import Kind, cautions, compare
from ifcfire.results import Excluded, Finding, Note
from sample_models.builder import ModelBuilder


@pytest.fixture
def run(house):
    """Results with one beam, which has a finding of each verdict given."""

    def results(*verdicts, rule="member.resistance", related=(), minutes=60, **changes):
        texts = {"rule": rule, "subject": house.low, "clause": "", "message": "", "related": related}
        findings = [Finding(verdict=verdict, **texts) for verdict in verdicts]
        members = [house.results.members[0].model_copy(update={"required_minutes": minutes})]
        return house.results.model_copy(update={"findings": findings, "members": members} | changes)

    return results


def told(old, new):
    return [(change.kind, change.detail) for change in compare(old, new)]


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("fail", "pass", Kind.FIXED),
        ("undetermined", "pass", Kind.FIXED),
        ("fail", "fail", Kind.LEFT),
        ("fail fail", "pass fail", Kind.LEFT),
        ("undetermined", "undetermined", Kind.LEFT),
        ("pass", "fail", Kind.BROKE),
        ("pass", "undetermined", Kind.BROKE),
        ("undetermined", "fail", Kind.BROKE),
        ("not_applicable", "fail", Kind.BROKE),
        ("", "fail", Kind.BROKE),
        ("fail", "undetermined", Kind.NOT_SHOWN),
        ("fail", "not_applicable", Kind.NOT_SHOWN),
        ("fail", "", Kind.NOT_SHOWN),
        ("pass", "pass", None),
        ("", "pass", None),
    ],
)
def test_each_change_of_verdict(run, old, new, kind):
    assert [change.kind for change in compare(run(*old.split()), run(*new.split()))] == [kind] * bool(kind)


def test_a_member_that_vanished_or_was_excluded_is_not_fixed(run, house):
    assert told(run("fail"), run(members=[])) == [(Kind.NOT_SHOWN, "failed, and is no longer in the model")]
    left = [Excluded(guid=house.low, name="", ifc_class="IfcBeam", reason="", may_carry_load=True)]
    assert told(run("fail"), run(members=[], excluded=left)) == [(Kind.NOT_SHOWN, "failed, and is now excluded")]
    assert told(run("pass"), run(members=[], excluded=left)) == [(Kind.BROKE, "passed, and now cannot be read")]


def test_the_failing_one_of_two_with_one_global_id_may_have_gone(run):
    twins = run("pass", "fail", members=run().members * 2)
    assert told(twins, run("pass"))[0][0] is Kind.NOT_SHOWN


def test_passing_a_shorter_period_is_no_fix(run):
    assert told(run("fail"), run("pass", minutes=15)) == [(Kind.NOT_SHOWN, "failed, and now passes a shorter period")]


@pytest.mark.parametrize(("minutes", "kind"), [([120], Kind.FIXED), ([60], Kind.NOT_SHOWN), ([], Kind.NOT_SHOWN)])
def test_a_fix_at_a_fire_wall_needs_the_wall_and_its_rating(run, office, minutes, kind):
    wall = office.fire_walls[0]

    def at_wall(verdict, ratings):
        walls = [wall.model_copy(update={"rating_minutes": rating}) for rating in ratings]
        return run(verdict, rule="firewall.beam", related=(wall.guid,), fire_walls=walls)

    assert told(at_wall("fail", [120]), at_wall("pass", minutes))[0][0] is kind


def test_a_changed_basis_is_told(run, house):
    note = Note(text="An unreadable wall.", blocks_pass=True)
    new = run(fire_curve="external", members=house.results.members[1:], not_checked=[note])
    curve, ids, blocked = cautions(run(), new)
    assert "from standard to external" in curve
    assert "stable GlobalIds" in ids
    assert blocked == "Now in the way of a pass: An unreadable wall."
    assert list(cautions(run(), run())) == []


def test_the_command_names_the_elements_as_plain_text(renamed, house, tmp_path):
    old = renamed("[red]B\x1b[2J")
    fixed = [
        each.model_copy(update={"verdict": "pass"}) if each.subject == house.low else each for each in old.findings
    ]
    new = old.model_copy(update={"findings": tuple(fixed)})
    for name, results in (("old", old), ("new", new)):
        (tmp_path / name).write_text(results.model_dump_json(warnings=False), encoding="utf-8")
    done = CliRunner().invoke(app, ["diff", str(tmp_path / "old"), str(tmp_path / "new")])
    assert done.exit_code == 0
    assert "Broke: 0  Left: 2  Not shown to be fixed: 0  Passes on another basis: 0  Fixed: 1" in done.output
    assert f"{house.low}  [red]B [2J" in done.output.partition("\nFixed\n")[2]
    (tmp_path / "new").write_text("{}")
    assert isinstance(
        CliRunner().invoke(app, ["diff", str(tmp_path / "old"), str(tmp_path / "new")]).exception, InputError
    )


def column(folder, keys):
    """A bare HEB 300 of 3 m lasts 15 min under 100 kN, and not under 3,300 kN."""
    model = ModelBuilder()
    model.member((0, 0, 0), (0, 0, 3), "HEB300")
    if not (path := folder / "column.ifc").exists():
        model.write(path)
    (folder / "fire.toml").write_text(f'[[members]]\nselect = "IfcColumn"\nbuckling_length_m = 3\n{keys}')
    return ifcfire.check(path, project=folder / "fire.toml", rating="R15")


def test_a_lighter_given_load_is_no_fix_and_is_told(tmp_path):
    old, new = column(tmp_path, "axial_kn = 3300"), column(tmp_path, "axial_kn = 100")
    assert told(old, new) == [
        (Kind.REBASED, "failed, and passes unaltered; changed: its loads, values in the project file")
    ]
    file, gone, added = cautions(old, new)
    assert file == "The input fire.toml changed."
    assert re.match(r"No longer in the basis: .*axial_kn = 3300", gone)
    assert re.match(r"Now in the basis: .*axial_kn = 100", added)


def test_protection_given_in_the_project_file_is_a_fix(tmp_path):
    cased = 'axial_kn = 3300\nprotection = { material = "gypsum-board", thickness_mm = 25 }'
    assert told(column(tmp_path, "axial_kn = 3300"), column(tmp_path, cased)) == [
        (Kind.FIXED, "failed, and now passes; also changed: values in the project file")
    ]


def test_a_milder_fire_is_no_fix(run):
    assert told(run("fail"), run("pass", fire_curve="external"))[0][0] is Kind.REBASED
