"""Reads linear members. Each beam, column and member of the file ends up in `members` or in `excluded`."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ifcfire.building import sorting
from ifcfire.building.elements import Exclusion, Member
from ifcfire.building.naming import NamedSection, measured_shape, reconcile, size_name
from ifcfire.geometry.bars import Bar, measure_bar
from ifcfire.geometry.families import Sections
from ifcfire.geometry.solids import Solid
from ifcfire.geometry.vectors import GeometryError
from ifcfire.ifc.attributes import as_text, instances
from ifcfire.ifc.bodies import Body, reading_geometry
from ifcfire.ifc.built_up import built_up_members
from ifcfire.ifc.descriptions import Description
from ifcfire.ifc.parts import add_covering, add_plate
from ifcfire.ifc.placements import Entity
from ifcfire.ifc.source import SourceFile, guid_of, identity, remarks_on
from ifcfire.ifc.wireframes import wireframe_body
from ifcfire.names.materials import Material
from ifcfire.names.parts import names_member
from ifcfire.names.protection import names_casing
from ifcfire.names.sections import Designation, read_designation

LINEAR_CLASSES = ("IfcBeam", "IfcColumn", "IfcMember")
_PROXY_CLASSES = ("IfcBuildingElementProxy", "IfcProxy")
_MISFILED_CLASSES = ("IfcSpace", "IfcFurnishingElement")


def is_linear(element: Entity) -> bool:
    return any(element.is_a(name) for name in LINEAR_CLASSES)


class MemberReader:
    def __init__(self, source: SourceFile, sections: Sections, insisted: Collection[str]) -> None:
        """`insisted` are the GlobalIds that the project file declares to be members."""
        self._source, self._model = source, source.model
        self._sections, self._insisted = sections, insisted
        self._bars: dict[Solid, Bar] = {}
        self._designations: dict[tuple[str, ...], Designation | None] = {}
        self._suspects: dict[Member, tuple[Entity, Description, Body, bool]] = {}
        self._named: dict[tuple[object, ...], NamedSection] = {}

    def read(self) -> set[int]:
        """Returns the ids of the elements that it has dealt with, plates that became a member among them."""
        file, done = self._source.file, set()
        for owner, body, parts in built_up_members(self._source, self._sections):
            self._read(owner, body)
            reason = f"It is a plate of the built-up member {guid_of(owner)}, which is checked as a whole."
            for part in parts:
                if part.id() != owner.id() and is_linear(part):
                    self._exclude(part, self._source.describe(part), reason)
            done |= {element.id() for element in (owner, *parts)}
        linear = [element for name in LINEAR_CLASSES for element in file.by_type(name)]
        for element in sorted(linear, key=lambda element: element.id()):
            if element.id() not in done:
                self._read(element)
        proxies = [element for name in _PROXY_CLASSES for element in instances(file, name)]
        # A wrong export mapping can put a member in any class; its name then gives it away.
        misfiled = (element for name in _MISFILED_CLASSES for element in file.by_type(name))
        proxies += [element for element in misfiled if self._names_a_section(element)]
        for proxy in proxies:
            if proxy.id() not in done and self._is_member(proxy):
                self._read(proxy)
                done.add(proxy.id())
        if not linear:
            for element in file.by_type("IfcStructuralCurveMember"):
                self._read(element)
        self._sort_out_casings()
        return done

    def _names_a_section(self, element: Entity) -> bool:
        designation = self._designation((as_text(element[2]),))
        return bool(designation and designation.certain)

    def _is_member(self, proxy: Entity) -> bool:
        description = self._source.describe(proxy)
        if guid_of(proxy) in self._insisted:
            return True
        try:
            with reading_geometry():
                body = self._source.bodies.of(proxy)
                if body is None or not _is_slender(body.solid):
                    return False
                bar = self._measure(body)
        except GeometryError:
            return names_member(description.names)
        material = self._source.material(description.materials, description.names, None)
        designation = self._designation(description.names)
        return sorting.is_plainly_member(bar.length, bar.section, description.names, material) or bool(
            designation and designation.certain
        )

    def _read(self, element: Entity, body: Body | None = None) -> None:
        description = self._source.describe(element)
        declared = sorting.fitted_part(description.parent_classes, description.predefined_type)
        try:
            with reading_geometry():
                body = body or self._source.bodies.of(element)
                if body is None and any(map(is_linear, self._source.children(element))):
                    self._exclude(element, description, "It is only a group: its parts are listed one by one.")
                    return
                body = body or self._source.body_or_parts(element) or wireframe_body(element, self._source)
                if body is None:
                    raise GeometryError("it has no solid, nor an axis with a profile")
                bar = self._measure(body)
                self._sort(element, description, body, bar, declared)
        except GeometryError as error:
            reason = f"It is {declared}." if declared else f"Its geometry cannot be read: {error}."
            self._exclude(element, description, reason, unread=not declared)

    def _measure(self, body: Body) -> Bar:
        if body.solid not in self._bars:
            self._bars[body.solid] = measure_bar(body.solid, self._sections)
        bar = self._bars[body.solid].moved(body.matrix).upright()
        if not (np.isfinite(bar.end).all() and bar.length < 1e4):
            raise GeometryError("it is more than 10 km long")
        return bar

    def _sort(self, element: Entity, description: Description, body: Body, bar: Bar, declared: str | None) -> None:
        names = (*filter(None, [body.profile_name]), *description.names)
        stated = self._source.material(description.materials, names, "massive")
        texts = (*names, *description.materials)
        if guid_of(element) in self._insisted:
            self._add(element, description, names, body, bar, stated)
        elif (
            (suspect := sorting.may_be_casing(bar.section, texts, stated))
            and names_casing(texts)
            and stated.kind != "unknown"
        ):
            self._add_casing(element, description, body)
        elif reason := sorting.why_minor(bar.length, bar.section, names, declared):
            self._exclude(element, description, reason)
            if measured_shape(bar.section) == "thin" and bar.length >= sorting.SHORT and not declared:
                add_plate(self._source, element, description, body)
        elif bar.section.depth > sorting.DEEPEST_SECTION:
            reason = f"It is no linear member: its section is {bar.section.depth:.1f} m deep, like a wall or a façade."
            self._exclude(element, description, reason, unread=stated.kind in ("steel", "unknown"))
        else:
            self._add(element, description, names, body, bar, stated)
            if suspect:
                self._suspects[self._model.members[-1]] = (
                    element,
                    description,
                    body,
                    stated.kind == "board" or names_casing(texts),
                )

    def _sort_out_casings(self) -> None:
        boards = {member: is_board for member, (*_, is_board) in self._suspects.items()}
        casings = set(sorting.find_casings(boards, self._model.members))
        self._model.members = [member for member in self._model.members if member not in casings]
        for member, (element, description, body, is_board) in self._suspects.items():
            if member in casings:
                self._add_casing(element, description, body)
            elif is_board:
                # What it encloses may be in another file.
                add_covering(self._source, element, description, body)

    def _add_casing(self, element: Entity, description: Description, body: Body) -> None:
        add_covering(self._source, element, description, body)
        self._exclude(element, description, "It is a casing, and counts as protection for what it encloses.")

    def _add(
        self, element: Entity, description: Description, names: tuple[str, ...], body: Body, bar: Bar, stated: Material
    ) -> None:
        named = self._name_section(bar, names, body.repaired, stated)
        if tube := named.replacement:
            across, web = tube.axes @ np.array([bar.across, bar.web])
            bar = replace(bar, section=tube.section, across=across, web=web, other_sections=())
        material = self._source.material(description.materials, names, measured_shape(bar.section))
        remarks, limits = _shape_notes(bar)
        member = Member(
            **identity(element, description),
            material=material,
            remarks=(*remarks_on(description, material), *named.remarks, *remarks),
            limits=(*named.limits, *limits),
            mark=description.mark,
            stated_protection=description.protection,
            section_name=named.name,
            start=bar.start,
            end=bar.end,
            across=bar.across,
            web=bar.web,
            section=bar.section,
            other_sections=bar.other_sections,
            envelope=bar.envelope,
            path=bar.path,
        )
        self._model.members.append(member)

    def _name_section(self, bar: Bar, names: tuple[str, ...], repaired: bool, stated: Material) -> NamedSection:
        designation = self._designation(names)
        may_be_steel = stated.kind in ("steel", "stainless-steel", "aluminium", "unknown")
        key = (bar.section, bar.other_sections, designation, repaired, may_be_steel)
        if key not in self._named:
            # A name describes the member's usual section, and not what is left at a notch.
            drawn = max((bar.section, *bar.other_sections), key=lambda section: section.area)
            named = reconcile(drawn, designation, repaired=repaired, may_be_steel=may_be_steel, sections=self._sections)
            varies = bar.other_sections and not named.replacement
            self._named[key] = replace(named, name=f"{named.name}, least {_least(bar)}") if varies else named
        return self._named[key]

    def _designation(self, names: tuple[str, ...]) -> Designation | None:
        if names not in self._designations:
            self._designations[names] = read_designation(names)
        return self._designations[names]

    def _exclude(self, element: Entity, description: Description, reason: str, unread: bool = False) -> None:
        self._model.excluded.append(Exclusion(**identity(element, description), reason=reason, unread=unread))


def _is_slender(solid: Solid) -> bool:
    *_, second, longest = sorted(2 * solid.box()[2])
    return bool(longest >= max(sorting.LONGEST_FITTING, 3 * second))


def _least(bar: Bar) -> str:
    return "at openings" if bar.has_openings else size_name(bar.section)


def _shape_notes(bar: Bar) -> tuple[list[str], list[str]]:
    """Remarks on the shape, and the reasons why the methods for a uniform, straight member do not cover it."""
    remarks = ["Its section varies along its length, and is taken at its worst."] if bar.other_sections else []
    limits = []
    if bar.has_openings:
        limits.append("it has web openings")
    elif bar.section.has_unlike_parts:
        limits.append("its section is made of separate parts of different thickness")
    if bar.has_housings:
        remarks.append("It is notched where other members pass. Its section is the one between the notches.")
        limits.append("it is notched")
    left, bottom, right, top = bar.envelope or bar.section.bounds
    deepest = max(section.depth for section in (bar.section, *bar.other_sections))
    if bar.path is not None or max(right - left, top - bottom) > 3 * deepest:
        limits.append("it is curved or cranked")
    return remarks, limits
