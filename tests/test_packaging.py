"""Installed outside the checkout, ifcfire runs its main job with the rule packs that it ships."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def python(*arguments, **options):
    done = subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(*arguments):
    python("-m", "pip", *arguments, "--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check")


def wheel(folder):
    pip("wheel", ROOT, "--wheel-dir", folder)
    return next(folder.glob("*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_installed_package_checks_a_model(tmp_path, source):
    site = tmp_path / "site"
    pip("install", source(tmp_path), "--target", site)
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    packs = python("-c", "from ifcfire.settings.pack import SHIPPED; print(SHIPPED)", **elsewhere)
    assert Path(packs.strip()) == site / "ifcfire" / "rules"
    python(
        "-m", "ifcfire", "check", ROOT / "sample_models" / "office.ifc", "--rating", "R60", "--rules", "uk", **elsewhere
    )
    assert json.loads((tmp_path / "results.json").read_text())["verdict"] == "fail"
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert (site / "ifcfire" / "results" / "results.schema.json").is_file()


def test_help_imports_no_heavy_library():
    code = "import sys, ifcfire.cli; print(sorted({'ifcopenshell', 'numpy', 'pydantic'} & sys.modules.keys()))"
    assert python("-c", code).strip() == "[]"
