import re
from pathlib import Path

import pytest

from ifcfire.errors import InputError
from ifcfire.settings.settings import load_settings

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["halls.md", "fire-walls.md"])
def test_the_manuals_examples_load(tmp_path, page):
    examples = re.findall(r"```toml\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)
    assert examples
    for example in examples:
        path = tmp_path / "example.toml"
        path.write_text(example, encoding="utf-8")
        if example.startswith("extends"):
            assert load_settings(rules=path).pack.portal.recalled.confirmed
        else:
            assert load_settings(path).project.model_fields_set


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("[portal]\ncp = [1.2, 1.1]", "one value for each"),
        ("[portal]\nslopes_percent = [0, 10, 5]", "must rise"),
        ("[industrial]\nwidth_m = [80, 60]", "one value for each"),
    ],
)
def test_a_pack_whose_tables_do_not_match_is_refused(tmp_path, keys, cause):
    (tmp_path / "own.toml").write_text(f'extends = "de"\n{keys}', encoding="utf-8")
    with pytest.raises(InputError, match=cause):
        load_settings(rules=tmp_path / "own.toml")
