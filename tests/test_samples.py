from pathlib import Path

import pytest

from sample_models.make_samples import SAMPLES, write_samples

FOLDER = Path(__file__).parents[1] / "sample_models"


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    write_samples(folder)
    return folder


@pytest.mark.parametrize("file", [f"{name}.{extension}" for name in SAMPLES for extension in ("ifc", "toml")])
def test_committed_file_is_what_the_script_writes(fresh, file):
    same = (FOLDER / file).read_text(encoding="utf-8") == (fresh / file).read_text(encoding="utf-8")
    assert same, "run: python -m sample_models.make_samples"
