import codecs

import pytest

from ifcfire.errors import InputError
from ifcfire.settings.text import read_text

TEXT = '[fire]\nname = "Stütze – 5 €"\n'


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
    ],
)
def test_every_way_of_saving_gives_the_same_text(tmp_path, mark, encoding, newline):
    path = tmp_path / "Entwurf für Büro.toml"
    path.write_bytes(mark + TEXT.replace("\n", newline).encode(encoding))
    assert read_text(path, "project file") == TEXT


def test_an_empty_file_is_empty_text(tmp_path):
    (tmp_path / "fire.toml").touch()
    assert read_text(tmp_path / "fire.toml", "project file") == ""


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04\x14\x00\x00\x00", "is not a text file"),
        (codecs.BOM_UTF16_LE + b"a\x00b", "not valid UTF-16"),
        (b"x" * 2049, "larger than the limit of 2 kB"),
    ],
    ids=["binary", "cut", "large"],
)
def test_a_bad_file_is_refused_by_name(tmp_path, content, cause):
    (tmp_path / "fire.toml").write_bytes(content)
    with pytest.raises(InputError, match=f"project file .*fire.toml .*{cause}"):
        read_text(tmp_path / "fire.toml", "project file", limit_bytes=2048)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_text(tmp_path / "fire.toml", "project file")
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path, "project file")


def test_a_file_that_another_program_has_locked_is_refused(tmp_path, monkeypatch):
    def locked(_):
        raise PermissionError(13, "Permission denied")

    path = tmp_path / "forces.csv"
    path.touch()
    monkeypatch.setattr(type(path), "read_bytes", locked)
    with pytest.raises(InputError, match="cannot be read: Permission denied"):
        read_text(path, "table")
