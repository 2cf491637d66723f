"""The topics as a BCF 2.1 archive. Elements come in the order that its schemas demand."""

import re
import uuid
import zipfile
from collections.abc import Iterable, Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ifcfire.reports.bcf.camera import FIELD_OF_VIEW_DEG, Camera
from ifcfire.reports.bcf.topics import Topic, topics_of
from ifcfire.reports.bcf.views import View, Views
from ifcfire.reports.palette import VERDICT_LOOKS
from ifcfire.reports.terminal import printable
from ifcfire.reports.wording import shorten
from ifcfire.results import Results

VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")


def render_bcf(results: Results) -> bytes:
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in _entries(results):
            entry = zipfile.ZipInfo(name, results.created.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _entries(results: Results) -> Iterator[tuple[str, bytes]]:
    version = Element("Version", VersionId="2.1")
    _add(version, DetailedVersion="2.1")
    yield "bcf.version", _document(version)
    views = Views(results)
    for index, topic in enumerate(topics_of(results)):
        view = views.of(topic)
        has_viewpoint = bool(view or topic.subjects)
        markup = _markup(results, topic, index)
        if has_viewpoint:
            guid = str(uuid.uuid5(topic.guid, VIEWPOINT))
            listed = SubElement(markup, "Viewpoints", Guid=guid)
            _add(listed, Viewpoint=VIEWPOINT, **({"Snapshot": SNAPSHOT} if view else {}))
            yield f"{topic.guid}/{VIEWPOINT}", _document(_viewpoint(guid, topic, view))
        if view:
            yield f"{topic.guid}/{SNAPSHOT}", view.png
        yield f"{topic.guid}/markup.bcf", _document(markup)


def _markup(results: Results, topic: Topic, index: int) -> Element:
    markup = Element("Markup")
    header = SubElement(markup, "Header")
    for model in results.models:
        _add(SubElement(header, "File", isExternal="true"), Filename=model.name)
    fails = topic.verdict == "fail"
    kind = "Error" if fails else "Warning"
    body = SubElement(markup, "Topic", Guid=str(topic.guid), TopicType=kind, TopicStatus="Open")
    _add(body, Title=shorten(topic.title), Priority="High" if fails else "Normal", Index=str(index + 1))
    for label in ("Fire", topic.verdict, topic.rule):
        _add(body, Labels=label)
    _add(body, CreationDate=results.created.isoformat(), CreationAuthor="ifcfire", Description=topic.description)
    return markup


def _viewpoint(guid: str, topic: Topic, view: View | None) -> Element:
    root = Element("VisualizationInfo", Guid=guid)
    if topic.subjects:
        components = SubElement(root, "Components")
        _components(SubElement(components, "Selection"), topic.subjects)
        # Only the structure is left visible: from outside, the roof and the façades would hide it.
        visibility = SubElement(components, "Visibility", DefaultVisibility="false")
        shown = (*topic.subjects, *topic.related, *(view.neighbours if view else ()))
        _components(SubElement(visibility, "Exceptions"), shown)
        colour = VERDICT_LOOKS[topic.verdict].line.lstrip("#").upper()
        _components(SubElement(SubElement(components, "Coloring"), "Color", Color=colour), topic.subjects)
    if view:
        _camera(SubElement(root, "PerspectiveCamera"), view.camera)
    return root


def _components(parent: Element, guids: Iterable[str]) -> None:
    for guid in dict.fromkeys(guids):
        if _GLOBAL_ID.fullmatch(guid):
            SubElement(parent, "Component", IfcGuid=guid)
        else:
            _add(SubElement(parent, "Component"), AuthoringToolId=guid)


def _camera(parent: Element, camera: Camera) -> None:
    vectors = {"CameraViewPoint": camera.position, "CameraDirection": camera.forward, "CameraUpVector": camera.up}
    for name, (x, y, z) in vectors.items():
        _add(SubElement(parent, name), X=f"{x:z.6f}", Y=f"{y:z.6f}", Z=f"{z:z.6f}")
    _add(parent, FieldOfView=f"{FIELD_OF_VIEW_DEG:g}")


def _add(parent: Element, **texts: str) -> None:
    """XML has no way to write most control characters."""
    for name, text in texts.items():
        SubElement(parent, name).text = "\n".join(map(printable, text.split("\n")))


def _document(root: Element) -> bytes:
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))
