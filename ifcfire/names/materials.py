"""What an element is made of, from its material's names, its own names and its shape."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ifcfire.names.grades import Grade, read_en_grade, read_grade, read_grades, read_strength, weakest
from ifcfire.names.material_words import ALUMINIUM_ALLOYS, MaterialKind, Mention, mentions
from ifcfire.names.protection import names_casing
from ifcfire.names.sections import read_designation
from ifcfire.names.words import any_word, fold, words

__all__ = ["Material", "MaterialKind", "MeasuredShape", "is_unnamed", "read_material", "weigh_material"]

# "profiled" is an open section or a tube with walls thick enough to be of concrete or timber.
MeasuredShape = Literal["rolled", "hollow", "profiled", "thin", "massive"]


@dataclass(frozen=True)
class Material:
    """`yield_strength` is a steel's nominal one in Pa, None for an unknown grade. `remark` is for the report."""

    kind: MaterialKind
    name: str = ""
    grade: str | None = None
    yield_strength: float | None = None
    remark: str | None = None


# EN 206 gives cylinder and cube strength, EN 338 one number: C20/25 is concrete and C24 timber.
_CONCRETE_CLASS = re.compile(r"(?<![a-z0-9])(l?c) ?(\d{1,3}) ?[/_ -] ?(\d{2,3})(?!\d)")
_TIMBER_CLASS = re.compile(r"(?<![a-z0-9])(?:c ?(?:14|16|18|22|24|27)|d(?:24|30|40|60|70)|gl ?\d\d ?[hc]?)(?![a-z0-9])")
_SPANISH_CONCRETE = re.compile(r"(?<![a-z0-9])h[ap]-?(?:25|30|35|40|45|50)(?!\d)")
_PLACEHOLDER = re.compile(r"|(?:unnamed|unknown|undefined|default|none|material|by category|standard)(?: \d+)?|n a")
_I_JOIST = re.compile(r"\bi (?:joist|ligger)|stegtrae?ger|poutres? en i\b")
_TIMBER_JOIST = re.compile("steico|finnjoist|" + any_word("tji|jji|fji"))
_JOIST = re.compile(any_word("joists?|solives?|viguetas?"))
_ALLOY = re.compile(rf"(?:(?:alloy|metal) )?(?:{ALUMINIUM_ALLOYS})a?(?: ?[a-z]\d*)?")
# "Beam for aluminium facade" says what the beam carries, and not what it is made of.
_SERVED = re.compile(
    any_word("for|supporting|supports|carrying|under|below|behind|fue?r|unter|hinter|pour|sous|voor|onder|para|bajo")
    + r"[^|]*|\b[a-z]+ (?:facade|fassade|cladding|decks?|decking) (?=support|beam|trae?ger)"
)
_QUALITY = re.compile(r"s ?\d{3} ?(?:j[r02]|k2|[nmq]l?|mc|gd)h?(?![a-z0-9])")
_LIGHT_METALS: tuple[MaterialKind, ...] = ("aluminium", "stainless-steel")


def read_material(text: str) -> Material:
    """The material that one name gives. A name that mixes materials gives "unknown"."""
    name = text.strip()
    folded = fold(name)
    found = mentions(name)
    grade = read_grade(name)
    concrete_class, timber_class = _concrete_class(folded), _TIMBER_CLASS.search(folded)
    if concrete_class and not found - {"reinforcement", "sheeting", "steel"}:
        found.add("concrete")
    elif not found and (grade or timber_class):
        found.add("steel" if grade else "timber")
    elif not found and _ALLOY.fullmatch(words(name)):
        found.add("aluminium")
    kinds = _kinds(found)
    if len(kinds) > 1:
        return Material("unknown", name, remark=f'The material "{name}" names {" and ".join(sorted(kinds))}.')
    kind = kinds.pop() if kinds else "unknown"
    if kind == "steel" and "reinforcement" not in found:
        return _steel(name, grade or read_strength(name))
    if kind == "timber" and timber_class:
        return Material(kind, name, timber_class[0].replace(" ", "").upper().replace("H", "h"))
    return Material(kind, name, concrete_class if kind == "concrete" else None)


def weigh_material(
    material_names: Sequence[str], element_names: Sequence[str], shape: MeasuredShape | None
) -> Material:
    """The material that the evidence supports best. `shape` is None for what is not a linear member."""
    materials = [read_material(name) for name in material_names if not is_unnamed(name)]
    if shape is None:
        return _weigh_surface(materials, element_names)
    if _is_mixed(materials, shape):
        listed = ", ".join(f'"{material.name}"' for material in materials)
        return Material("unknown", materials[0].name, remark=f"One body has several materials: {listed}.")
    stated = _stated(materials, shape)
    named = _kinds(mentions(*element_names))
    kind, remark = _weigh_member(stated, named, element_names, shape)
    if kind == "steel":
        steel = _graded_steel(stated.name, materials, element_names)
        return replace(steel, remark=" ".join(filter(None, (remark, steel.remark))) or None)
    if kind == stated.kind:
        return replace(stated, remark=remark or stated.remark)
    return Material(kind, stated.name, remark=remark)


def is_unnamed(material_name: str) -> bool:
    """Whether a material's name is only an exporter's filler, such as `<Unnamed>`."""
    return bool(_PLACEHOLDER.fullmatch(words(material_name)))


def _kinds(found: set[Mention]) -> set[MaterialKind]:
    kinds: set[MaterialKind] = set()
    for mention in found:
        if mention != "sheeting" and mention != "reinforcement" and mention != "other":
            kinds.add(mention)
    if ("sheeting" in found and "aluminium" not in found) or ("reinforcement" in found and "concrete" not in found):
        kinds.add("steel")
    return kinds - {"steel"} if "stainless-steel" in kinds else kinds


def _concrete_class(folded: str) -> str | None:
    match = _CONCRETE_CLASS.search(folded)
    if match and 1.05 < int(match[3]) / max(int(match[2]), 1) < 1.35 and int(match[2]) <= 100:
        return f"{match[1].upper()}{match[2]}/{match[3]}"
    match = _SPANISH_CONCRETE.search(folded)
    return match[0].upper() if match else None


def _steel(name: str, grade: Grade | None) -> Material:
    if grade is None:
        return Material("steel", name)
    if grade.yield_strength is None:
        return Material("steel", name, remark=f'{grade.name} in "{name}" is not a known steel grade.')
    return Material("steel", name, grade.name, grade.yield_strength)


def _is_mixed(materials: list[Material], shape: MeasuredShape) -> bool:
    """A body that is only partly steel is never taken for a steel section: it would seem to heat too slowly."""
    kinds = {material.kind for material in materials} - {"unknown"}
    metals = kinds & {"steel", *_LIGHT_METALS}
    found = _kinds(mentions(*(material.name for material in materials)))
    if "board" in found and (metals or "steel" in found):
        return True
    if shape == "massive" and kinds & {"concrete", "timber"}:  # the steel is its reinforcement or its fittings
        return False
    return shape in ("massive", "profiled") and bool(metals) and kinds != metals


def _stated(materials: list[Material], shape: MeasuredShape) -> Material:
    """The main material."""
    known = [material for material in materials if material.kind != "unknown"]
    metals = [material for material in known if material.kind in ("steel", *_LIGHT_METALS)]
    bulk = [material for material in known if material.kind in ("concrete", "timber")]
    first = metals if shape in ("rolled", "hollow") else bulk or metals
    ranked = first or known or materials or [Material("unknown")]
    alike = [material for material in ranked if material.kind == ranked[0].kind]
    return next((material for material in alike if material.grade), alike[0])


def _weigh_member(
    stated: Material, named: set[MaterialKind], names: Sequence[str], shape: MeasuredShape
) -> tuple[MaterialKind, str | None]:
    own = _own_kinds(names) if stated.kind == "steel" else named
    light = next((kind for kind in _LIGHT_METALS if kind in own), None)
    if stated.kind in _LIGHT_METALS:
        return stated.kind, None
    if light and (stated.kind == "unknown" or (stated.kind == "steel" and stated.grade is None)):
        return light, _taken_as(light, stated, "its name")
    if shape in ("rolled", "hollow"):
        return _weigh_thin_walled(stated, named, names, shape)
    if shape == "profiled":
        return _weigh_thick_walled(stated, named, names)
    return _weigh_solid(stated, named, names, shape)


def _own_kinds(names: Sequence[str]) -> set[MaterialKind]:
    return _kinds(mentions(_SERVED.sub("", words(*names))))


def _weigh_thin_walled(
    stated: Material, named: set[MaterialKind], names: Sequence[str], shape: MeasuredShape
) -> tuple[MaterialKind, str | None]:
    if stated.kind == "steel":
        return "steel", None
    text = words(stated.name, *names)
    if _TIMBER_JOIST.search(text) or (_I_JOIST.search(text) and "timber" in {stated.kind, *named}):
        return "timber", None if stated.kind == "timber" else _taken_as("timber", stated, "its name")
    if stated.kind == "timber" and _JOIST.search(text) and not _names_steel_section(names, shape):
        return "timber", None
    if stated.kind in ("timber", "board") and names_casing(names):
        return stated.kind, None
    if "steel" not in named and not _names_steel_section(names, shape):
        if stated.kind in named or (stated.kind in ("timber", "board") and shape == "hollow"):
            return stated.kind, None
        if stated.kind == "unknown" and mentions(stated.name) == {"other"}:
            return "unknown", f'The shape suggests steel, but the material is "{stated.name}".'
    return "steel", _taken_as("steel", stated, f"its {shape} section")


def _weigh_thick_walled(
    stated: Material, named: set[MaterialKind], names: Sequence[str]
) -> tuple[MaterialKind, str | None]:
    """The shape alone proves nothing: precast beams, timber joists and casings have it too."""
    if stated.kind == "board" or (stated.kind == "steel" and stated.grade):
        return stated.kind, None
    if stated.kind == "unknown" and stated.remark:  # several materials in one name
        return "unknown", None
    if _names_steel_section(names, "massive") and not names_casing(names):
        return "steel", None if stated.kind == "steel" else _taken_as("steel", stated, "the section in its name")
    if stated.kind not in ("steel", "unknown"):
        return stated.kind, None
    return _weigh_solid(stated, named & _own_kinds(names), names, "massive")


def _weigh_solid(
    stated: Material, named: set[MaterialKind], names: Sequence[str], shape: MeasuredShape
) -> tuple[MaterialKind, str | None]:
    """A solid bar taken for steel would last far too long, so in a conflict timber wins, then concrete."""
    weaker: MaterialKind | None = "timber" if "timber" in named else "concrete" if "concrete" in named else None
    if stated.kind == "unknown":
        if weaker is None and stated.remark:  # several materials in one body
            return "unknown", None
        if weaker or len(named) == 1:
            kind = weaker or named.pop()
            return kind, _taken_as(kind, stated, "its name")
        if not named and _names_steel_section(names, shape):
            return "steel", _taken_as("steel", stated, "the section in its name")
        return "unknown", None
    if weaker is None or stated.kind in named or (stated.kind == "steel" and shape == "thin" and stated.grade):
        return stated.kind, None
    if stated.kind == "timber" or names_casing(names):
        return stated.kind, f'The name suggests {weaker}, but the material is "{stated.name}".'
    if stated.kind == "steel" and _names_steel_section(names, "massive"):
        return "steel", None
    return weaker, _taken_as(weaker, stated, "its name and solid section")


def _names_steel_section(names: Sequence[str], shape: MeasuredShape) -> bool:
    designation = read_designation(names)
    if designation is None or designation.shape == "rectangle" or not designation.has_size:
        return False
    return designation.certain or shape != "massive"


def _taken_as(kind: MaterialKind, stated: Material, evidence: str) -> str:
    given = f'its material is "{stated.name}"' if stated.name else "the model gives no material"
    return f"Taken as {kind.replace('-', ' ')} from {evidence}; {given}."


def _graded_steel(name: str, materials: list[Material], element_names: Sequence[str]) -> Material:
    """Steel of the weakest grade that any name gives; of no grade if a material's is mistyped."""
    steels = [material for material in materials if material.kind == "steel"]
    graded = (read_grades(steel.name) or [Grade(steel.grade, steel.yield_strength)] for steel in steels if steel.grade)
    grades = [grade for found in graded for grade in found]
    named = _named_grade(element_names)
    if mistyped := next((steel for steel in steels if steel.remark), None):
        hint = f" The element's name says {named.name}." if named else ""
        return Material("steel", mistyped.name, remark=f"{mistyped.remark}{hint}")
    if not grades and not named:
        return Material("steel", name)
    candidates = [*grades, named] if named else grades
    grade = weakest(candidates)
    remark = None if grades else f"The grade {grade.name} is taken from the element's name."
    if len({candidate.yield_strength for candidate in candidates}) > 1:
        listed = " and ".join(sorted({candidate.name for candidate in candidates}))
        remark = f"The model gives the grades {listed}; the weakest, {grade.name}, is used."
    return Material("steel", name, grade.name, grade.yield_strength, remark)


def _named_grade(names: Sequence[str]) -> Grade | None:
    """S460 may be the mark of a column, so it counts only with a quality (S460N) or beside a section."""
    graded = [text for text in names if read_en_grade(text)]
    return read_en_grade("|".join(text for text in graded if _QUALITY.search(fold(text)) or read_designation([text])))


def _weigh_surface(materials: list[Material], names: Sequence[str]) -> Material:
    """A slab or wall is of its main material. Concrete shields a beam, so nothing may contradict it."""
    main = materials[0] if materials else Material("unknown")
    named = mentions(*names)
    if main.kind == "unknown" and main.remark is None and len(kinds := _kinds(named)) == 1:
        kind = kinds.pop()
        main = Material(kind, main.name, remark=_taken_as(kind, main, "its name"))
    if main.kind != "concrete":
        return main
    layers = mentions(*(material.name for material in materials))
    if "sheeting" in named | layers:
        return Material("unknown", main.name, remark="Concrete on steel sheeting may not lie on the whole flange.")
    if "timber" in layers and "concrete" not in layers:
        return Material("unknown", main.name, remark="The name suggests concrete, but the materials are timber.")
    if "timber" in named and "concrete" not in named:
        return Material("unknown", main.name, remark=f'The name suggests timber, but the material is "{main.name}".')
    return main
