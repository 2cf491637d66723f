import codecs
import hashlib
import io
import random
import zipfile
from pathlib import Path

import pytest

from ifcfire.errors import InputError
from ifcfire.ifc import archives, files
from ifcfire.ifc.files import open_models

SHARED_MODELS = Path(__file__).parents[3] / "shared" / "models"

# Entity #n is on line n + 7.
MODEL = r"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('hall.ifc','2026-01-01T00:00:00',(''),(''),'','Exporter 1','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('0000000000000000000001',$,'Hall',$,$,$,$,$,#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCCARTESIANPOINT((0.,0.,3000.));
#5=IFCAXIS2PLACEMENT3D(#4,$,$);
#6=IFCLOCALPLACEMENT($,#5);
#7=IFCBEAM('0000000000000000000007',$,'Tr\X2\00E4\X0\ger',$,$,#6,$,$,.BEAM.);
#8=IFCCOLUMN('0000000000000000000008',$,'it''s (a; /* b */ #9=IFCX(',$,$,#6,$,$,$);
#9=IFCBUILDINGSTOREY('0000000000000000000009',$,'Ground',$,$,$,$,$,$,0.);
#10=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000010',$,$,$,(#7,#8,#14),#9);
#11=IFCCARTESIANPOINT((1.,1.,0.));
#12=IFCAXIS2PLACEMENT3D(#11,$,$);
#13=IFCLOCALPLACEMENT($,#12);
#14=IFCFURNITURE('0000000000000000000014',$,'Desk',$,$,#13,$,$,$);
#15=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('R60'),$);
#16=IFCPROPERTYSET('0000000000000000000016',$,'Pset_BeamCommon',$,(#15));
#17=IFCRELDEFINESBYPROPERTIES('0000000000000000000017',$,$,$,(#7),#16);
ENDSEC;
END-ISO-10303-21;
"""
ESCAPED = r"Tr\X2\00E4\X0\ger"
RAW = MODEL.replace(ESCAPED, "Träger")


@pytest.fixture
def opened(tmp_path):
    def open_content(content, name="Halle Süd 1.ifc"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return open_models(tmp_path / name)

    return open_content


def edited(old, new):
    assert old in MODEL
    return MODEL.replace(old, new, 1)


def without(entity_id):
    return "".join(line for line in MODEL.splitlines(keepends=True) if not line.startswith(f"#{entity_id}="))


def with_entity(text):
    return edited("ENDSEC;\nEND", f"{text}\nENDSEC;\nEND")


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def entities(model):
    return sorted(map(str, model.file))


def test_a_model_says_what_it_is_and_stays_unchanged(opened, tmp_path):
    (model,) = opened(MODEL)
    assert (model.name, model.schema, model.application, model.remarks) == ("Halle Süd 1.ifc", "IFC4", "Exporter 1", ())
    assert model.sha256 == hashlib.sha256(MODEL.encode()).hexdigest()
    assert [model.file.by_id(7).Name, model.file.by_id(8).Name] == ["Träger", "it's (a; /* b */ #9=IFCX("]
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [MODEL.encode()]


SAVED = {
    "bom": codecs.BOM_UTF8 + MODEL.encode(),
    "crlf": MODEL.replace("\n", "\r\n"),
    "cr": MODEL.replace("\n", "\r"),
    "one line": MODEL.replace("\n", ""),
    "blank lines and spaces": "\n\n"
    + MODEL.replace("\n#", "\n\n\t#").replace("=IFCB", " = IFCB").replace("$,", "$ ,\n"),
    "raw utf-8": RAW,
    "raw cp1252": RAW.encode("cp1252"),
    "utf-16": RAW.encode("utf-16"),
    "utf-16 without a mark": RAW.encode("utf-16-be"),
    "8-bit escape": edited(ESCAPED, r"Tr\X\E4ger"),
    "upper-half escape": edited(ESCAPED, r"Tr\S\dger"),
    "wrapped string": edited(ESCAPED, "Tr\\X2\\00\r\nE4\\X0\\ger"),
    "comments": "/* für uns */" + edited("#7=", "/* don't (;\n#7=IFCWALL(); */ #7=/**/"),
    "comment after the end": MODEL + "/* it's #1=IFCWALL(); END-ISO-10303-21; */",
    "footer": MODEL + "Sent from my phone, don't reply\0\0",
    "two data sections": edited("#11=", "ENDSEC;\nDATA;\n#11="),
    "zip": zipped({"a.ifc": RAW, "notes.txt": "x", "__MACOSX/._a.ifc": "x"}),
    "zip with no extension inside": zipped({"model": MODEL}, zipfile.ZIP_STORED),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_gives_the_same_model(opened, form):
    (model,) = opened(SAVED[form])
    assert entities(model) == entities(opened(MODEL)[0])
    assert model.remarks == ()


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"C:\temp\x", r"C:\temp\x"),
        ("C:\\", "C:\\"),
        (r"C:\\S\\", "C:\\S\\"),
        (r"\S\' 3", "§ 3"),
        (r"\S\'' 3", "§ 3"),
        (r"\PB\\S\3", "ł"),
        (r"\X2\D83DDD25\X0\ ł", "🔥 ł"),
        ("", ""),
    ],
)
def test_escapes_and_lone_backslashes_are_kept(opened, written, meant):
    assert opened(edited(ESCAPED, written))[0].file.by_id(7).Name == meant


@pytest.mark.parametrize(
    ("spelling", "schema"),
    [
        *((name, "IFC4X3") for name in ("IFC4X3", "IFC4X3_ADD1", "IFC4X3_TC1", "ifc4x3_rc4", "IFC4.3", "IFC4X1")),
        *((name, "IFC4") for name in ("IFC4_ADD2", "Ifc4 Add2 TC1")),
    ],
)
def test_every_spelling_of_a_schema_opens(opened, spelling, schema):
    assert opened(edited("(('IFC4'))", f" ( ( '{spelling}' ) )"))[0].schema == schema


def test_an_archive_gives_each_of_its_models(opened):
    models = opened(zipped({"steel/b.IFC": MODEL, "a.ifc": edited("Hall'", "Walls'")}), "all.ifcZIP")
    assert [(model.name, model.file.by_id(1).Name) for model in models] == [
        ("all.ifcZIP/a.ifc", "Walls"),
        ("all.ifcZIP/steel/b.IFC", "Hall"),
    ]


BROKEN = {
    "empty": (b"", "is empty"),
    "text": ("Dear Sir", "is not an IFC file"),
    "pdf": (b"%PDF-1.7", "is a PDF"),
    "xml": ('<?xml version="1.0"?><ifcXML/>', "is ifcXML"),
    "another schema": (edited("IFC4", "AUTOMOTIVE_DESIGN"), "schema 'AUTOMOTIVE_DESIGN'"),
    "no schema": (edited("FILE_SCHEMA(('IFC4'));", ""), "names no schema"),
    "no data": (edited("DATA;", ""), "no DATA section"),
    "cut between entities": (MODEL[: MODEL.index("#9=IFCB")], "truncated: it stops at line 15"),
    "cut in a string": (MODEL[: MODEL.index("Ground")], "truncated: it stops at line 16"),
    "cut and closed by hand": (MODEL[: MODEL.index(",#6,$,$,.B")] + "\nENDSEC;\nEND-ISO-10303-21;", "line 15 .#7."),
    "two models in one": (MODEL + MODEL, "line 26: a second model"),
    "lost closing bracket": (edited(".BEAM.)", ".BEAM."), "line 14 .#7.: a bracket is missing"),
    "lost opening bracket": (edited("POINT((0.", "POINT(0."), "line 11 .#4.: a bracket"),
    "lost semicolon": (edited(".BEAM.);", ".BEAM.)"), "line 14 .#7.: a bracket or a semicolon"),
    "lost end of line": (edited(",$,$,.BEAM.);", ","), "line 14 .#7.: an entity is cut short"),
    "lost closing quote": (edited("'Ground'", "'Ground"), "line 16 .#9.: a quote is missing"),
    "lost opening quote": (edited("'Ground'", "Ground'"), "line 16 .#9.: a quote is missing"),
    "lost last quote": (edited("017'", "017"), "line 24 .#17.: a quote is missing"),
    "open comment": (edited("#11=", "/* #11="), "line 18: a comment is never closed"),
    "lost number": (edited("#7=", "="), "line 14: expected an entity"),
    "lost coordinate": (edited("0.,0.,3000.", "0.,,3000."), "line 11 .#4.: a value is missing"),
    "null coordinate": (edited("0.,0.,3000.", "0.,$,3000."), "line 11 .#4.: a value is missing"),
    "lost attribute": (edited("$,$,#6,$,$,.B", "$,#6,$,$,.B"), "line 14 .#7.: IfcBeam has 8 values instead of 9"),
    "not a number": (edited("3000.", "-1.#IND"), "line 11: -1.#IND is not a valid value"),
    "infinite": (edited("3000.", "1.E999"), "line 11: 1.E999"),
    "text in a point": (edited("3000.", "'a'"), "line 11 .#4.: a list mixes"),
    "zeros": (edited("#11=", "\0\0\0#11="), "line 18.*unexpected character"),
    "unknown member": (edited("IFCBEAM", "IFCBAEM"), "line 14 .#7.: IFCBAEM is not part of IFC4"),
    "unknown relationship": (edited("BYPROPERTIES", "BYPROPS"), "line 24 .#17.: IFCRELDEFINESBYPROPS"),
    "unknown geometry": (edited("IFCCARTESIANPOINT", "IFCPUNKT"), "line 12 .#5.: it refers to #4, .* unknown class"),
    "unknown unit": (edited(".MILLI.", ".MILI."), "line 9 .#2.: .*'MILI'"),
    "number used twice": (edited("#8=", "#7="), "line 14 .#7.: its number is used again at line 15"),
    "lost member": (without(8), "line 16 .#10.: it refers to #8, which is missing"),
    "lost analysis member": (
        with_entity("#20=IFCRELASSIGNSTOGROUP('0000000000000000000020',$,$,$,(#99),$,$);"),
        "#20.: it refers to #99",
    ),
    "lost point": (without(4), "#5.: it refers to #4"),
    "lost rating": (without(15), "#16.: it refers to #15"),
    "lost property set": (without(16), "#17.: it refers to #16"),
    "lost unit": (without(2), "#3.: it refers to #2"),
    "deep brackets": (edited("(#2)", "(" * 100_000 + ")" * 100_000), "line 10 .#3.: .*limit of 32"),
    "archive of nothing": (zipped({"a.txt": "x"}), "no IFC model in it"),
    "archive cut short": (zipped({"a.ifc": MODEL})[:-30], "damaged or truncated ZIP"),
    "archive with a bad model": (zipped({"a.ifc": MODEL, "b.ifc": without(8)}), "b.ifc in .*#10"),
    "archive in an archive": (zipped({"a.ifc": MODEL, "b.zip": zipped({"c.ifc": MODEL})}), "inside an archive"),
    "archive that swells": (zipped({"a.ifc": b" " * 30_000_000}), "limit of 200 times its size"),
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_file_is_refused_with_the_cause_and_the_place(opened, fault):
    content, message = BROKEN[fault]
    with pytest.raises(InputError, match=message) as refusal:
        opened(content)
    assert "Halle Süd 1.ifc" in str(refusal.value)


HARMLESS = {
    "lost point of a desk": (without(11), "#12"),
    "lost owner history": (edited("007',$", "007',#99"), "#7"),
    "unknown style": (with_entity("#20=IFCVENDORSTYLE(1);\n#21=IFCSTYLEDITEM(#4,(#20),$);"), "#20"),
    "unknown kind of furniture": (edited("IFCFURNITURE", "IFCFURNITURESTANDARDCASE"), "#14"),
    "unknown predefined type": (edited(".BEAM.", ".RAFTER."), "#7"),
    "older edition of a class": (edited(",$,$,.BEAM.", ",$,$"), "#7"),
    "storey with spare values": (edited("$,0.);", "$,0.,$,$);"), "#9"),
    "repeated line": (with_entity("#4=IFCCARTESIANPOINT((0.,0.,3000.));"), "#4"),
}


@pytest.mark.parametrize("fault", HARMLESS)
def test_a_fault_in_what_no_check_reads_is_a_remark(opened, fault):
    content, entity = HARMLESS[fault]
    (model,) = opened(content)
    assert f"({entity})" in model.remarks[0]
    assert model.file.by_id(7).ObjectPlacement.RelativePlacement.Location.Coordinates == (0, 0, 3000)


@pytest.mark.parametrize(
    ("module", "limit", "message"),
    [
        (files, "MAX_FILE_BYTES", "larger than the limit"),
        (archives, "MAX_UNPACKED_BYTES", "unpacks to .* above the limit"),
        (archives, "MAX_ENTRIES", "more than the limit of 1 files"),
    ],
)
def test_a_file_beyond_a_limit_is_refused(opened, monkeypatch, module, limit, message):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=message):
        opened(zipped({"a.ifc": MODEL, "b.ifc": MODEL}))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"a\.ifc does not exist"):
        open_models(tmp_path / "a.ifc")
    with pytest.raises(InputError, match="is a folder"):
        open_models(tmp_path)


def test_no_lost_stretch_of_text_loses_a_member_in_silence(opened):
    seeded = random.Random(1)
    for _ in range(400):
        start = seeded.randrange(len(MODEL))
        try:
            (model,) = opened(MODEL[:start] + MODEL[start + seeded.choice((1, 1, 2, 10, 60)) :])
        except InputError:
            continue
        assert len(model.file.by_type("IfcBeam")) == len(model.file.by_type("IfcColumn")) == 1


@pytest.mark.skipif(not SHARED_MODELS.is_dir(), reason="the real exports are not part of the project")
def test_real_exports_open():
    small = [path for path in SHARED_MODELS.glob("*.ifc") if path.stat().st_size < 2**20]
    assert small
    for path in small:
        assert open_models(path)[0].file.by_type("IfcProduct")
