"""Everything that the user chose for one check."""

from dataclasses import dataclass
from pathlib import Path

from ifcfire.errors import InputError
from ifcfire.settings.pack import Pack, load_pack
from ifcfire.settings.project import Project
from ifcfire.settings.toml import read_toml, validated
from ifcfire.settings.values import minutes


@dataclass(frozen=True)
class Settings:
    project: Project
    pack: Pack
    # From --rating, which wins over the project file.
    rating_argument: int | None = None


def load_settings(
    project_file: Path | None = None, rules: str | Path | None = None, rating: str | int | None = None
) -> Settings:
    project, folder = Project(), Path()
    if project_file is not None:
        project = validated(Project, read_toml(project_file, "project file"), project_file, "project file")
        folder = project_file.parent
    pack = load_pack(rules) if rules else load_pack(project.project.rules or "en", folder)
    try:
        return Settings(project, pack, None if rating is None else minutes(rating))
    except ValueError as error:
        raise InputError(f"The rating cannot be used: {error}") from None
