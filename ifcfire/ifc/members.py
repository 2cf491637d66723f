"""Sorts linear elements. Each beam, column and member of the file ends up in `members` or in `excluded`."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from ifcfire.building import sorting
from ifcfire.building.elements import Exclusion, Member
from ifcfire.building.naming import measured_shape
from ifcfire.geometry.families import Sections
from ifcfire.geometry.vectors import GeometryError
from ifcfire.ifc.attributes import as_text, instances
from ifcfire.ifc.bodies import Body, reading_geometry
from ifcfire.ifc.built_up import built_up_members
from ifcfire.ifc.candidates import Candidate, Candidates
from ifcfire.ifc.descriptions import Description
from ifcfire.ifc.parts import add_covering, add_plate
from ifcfire.ifc.placements import Entity
from ifcfire.ifc.source import LINEAR_CLASSES, SourceFile, guid_of, identity, is_linear
from ifcfire.ifc.wireframes import wireframe_body
from ifcfire.names.parts import names_member
from ifcfire.names.protection import names_casing

_PROXY_CLASSES = ("IfcBuildingElementProxy", "IfcProxy")
# A wrong export mapping can put a member in these too; its name then gives it away.
_MISFILED_CLASSES = ("IfcSpace", "IfcFurnishingElement")


class MemberReader:
    def __init__(self, source: SourceFile, sections: Sections, insisted: Collection[str]) -> None:
        """`insisted` are the GlobalIds that the project file declares to be members."""
        self._source, self._model = source, source.model
        self._sections, self._insisted = sections, insisted
        self._candidates = Candidates(source, sections)
        self._maybe_casings: dict[Member, Candidate] = {}

    def read(self) -> set[int]:
        """Returns the ids of the elements of other classes that became members, or parts of them."""
        file, done = self._source.file, set()
        for owner, body, plates in built_up_members(self._source, self._sections):
            self._read(owner, body)
            reason = f"It is a plate of the built-up member {guid_of(owner)}, which is checked as a whole."
            for plate in plates:
                if plate.id() != owner.id() and is_linear(plate):
                    self._exclude(plate, self._source.describe(plate), reason)
            done |= {element.id() for element in (owner, *plates)}
        linear = [element for name in LINEAR_CLASSES for element in file.by_type(name) if element.id() not in done]
        for element in sorted(linear, key=lambda element: element.id()):
            self._read(element)
        for element in self._unclassified_members():
            self._read(element)
            done.add(element.id())
        # Beside physical members, an analysis model shows the same ones again.
        for element in () if self._model.members else file.by_type("IfcStructuralCurveMember"):
            self._read(element)
            done.add(element.id())
        self._sort_out_casings()
        return done

    def _unclassified_members(self) -> Iterator[Entity]:
        file = self._source.file
        proxies = [element for name in _PROXY_CLASSES for element in instances(file, name)]
        misfiled = (element for name in _MISFILED_CLASSES for element in file.by_type(name))
        proxies += [element for element in misfiled if self._names_a_section((as_text(element[2]),))]
        return (proxy for proxy in proxies if guid_of(proxy) in self._insisted or self._is_member(proxy))

    def _names_a_section(self, names: tuple[str, ...]) -> bool:
        designation = self._candidates.designation(names)
        return bool(designation and designation.certain)

    def _is_member(self, proxy: Entity) -> bool:
        description = self._source.describe(proxy)
        try:
            with reading_geometry():
                body = self._source.bodies.of(proxy)
                if body is None or not sorting.is_slender(body.solid):
                    return False
                found = self._candidates.measure(proxy, description, body)
        except GeometryError:
            return names_member(description.names) or self._names_a_section(description.names)
        return self._names_a_section(found.names) or sorting.is_plainly_member(found.bar, found.names, found.stated)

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
                self._sort(self._candidates.measure(element, description, body), declared)
        except GeometryError as error:
            reason = f"It is {declared}." if declared else f"Its geometry cannot be read: {error}."
            self._exclude(element, description, reason, unread=not declared)

    def _sort(self, candidate: Candidate, declared: str | None) -> None:
        element, description, bar = candidate.element, candidate.description, candidate.bar
        if guid_of(element) in self._insisted:
            self._model.members.append(self._candidates.member(candidate))
        elif reason := sorting.why_minor(bar, candidate.names, declared):
            if _is_labelled_casing(candidate):
                add_covering(self._source, element, description, candidate.body)
            elif measured_shape(bar.section) == "thin" and bar.length >= sorting.SHORT and not declared:
                add_plate(self._source, element, description, candidate.body)
            self._exclude(element, description, reason)
        elif bar.section.depth > sorting.DEEPEST_SECTION:
            reason = f"It is no linear member: its section is {bar.section.depth:.1f} m deep, like a wall or a façade."
            self._exclude(element, description, reason, unread=candidate.stated.kind in ("steel", "unknown"))
        else:
            self._model.members.append(member := self._candidates.member(candidate))
            if bar.section.shape != "i" and (
                candidate.stated.kind in ("board", "unknown") or _is_labelled_casing(candidate)
            ):
                self._maybe_casings[member] = candidate

    def _sort_out_casings(self) -> None:
        """A label alone takes no member out of the check: a casing must be found around another."""
        labelled = {member: _is_labelled_casing(candidate) for member, candidate in self._maybe_casings.items()}
        casings = set(sorting.find_casings(labelled, self._model.members))
        for member, candidate in self._maybe_casings.items():
            if member in casings or labelled[member]:
                # What a labelled one encloses may be in another file.
                with suppress(GeometryError), reading_geometry():
                    add_covering(self._source, candidate.element, candidate.description, candidate.body)
            if member in casings:
                reason = "It is a casing, and counts as protection for what it encloses."
                self._exclude(candidate.element, candidate.description, reason)
        self._model.members = [member for member in self._model.members if member not in casings]

    def _exclude(self, element: Entity, description: Description, reason: str, unread: bool = False) -> None:
        self._model.excluded.append(Exclusion(**identity(element, description), reason=reason, unread=unread))


def _is_labelled_casing(candidate: Candidate) -> bool:
    if candidate.stated.kind in ("steel", "concrete"):
        return False
    return candidate.stated.kind == "board" or names_casing((*candidate.names, *candidate.description.materials))
