"""The topics, read back by bcf-client."""

import math
from io import BytesIO

import numpy as np
import pytest
from bcf.bcfxml import load
from PIL import Image

from ifcfire.reports.bcf.archive import render_bcf
from ifcfire.results import Note


@pytest.fixture
def read(tmp_path_factory):
    def topics(results):
        path = tmp_path_factory.mktemp("bcf") / "findings.bcf"
        path.write_bytes(render_bcf(results))
        opened.append(load(path))
        assert opened[-1].version.version_id == "2.1"
        return sorted(opened[-1].topics.values(), key=lambda topic: topic.topic.index)

    opened = []
    yield topics
    for archive in opened:
        archive.close()


def viewpoint(topic):
    return next(iter(topic.viewpoints.values()))


def vector(value):
    return np.array([value.x, value.y, value.z])


def place_in_picture(camera, point):
    """From the top left corner, as shares of a picture of 4 by 3."""
    forward, up = vector(camera.camera_direction), vector(camera.camera_up_vector)
    sight = point - vector(camera.camera_view_point)
    assert sight @ forward > 0
    height = 2 * (sight @ forward) * math.tan(math.radians(camera.field_of_view / 2))
    return 0.5 + sight @ np.cross(forward, up) / (height * 4 / 3), 0.5 - sight @ up / height


def test_each_open_cause_is_a_topic_with_its_elements_and_cure(house, read):
    bare, timber = read(house.results)
    assert set(viewpoint(bare).get_selected_guids()) == {house.low, house.high}
    assert viewpoint(timber).get_selected_guids() == [house.timber]
    assert (bare.topic.topic_type, timber.topic.topic_type) == ("Error", "Warning")
    assert house.results.findings[0].cure in bare.topic.description
    assert bare.header.file[0].filename == "house.ifc"


def test_the_camera_sees_the_elements_where_the_snapshot_shows_them(house, read):
    view = viewpoint(read(house.results)[0])
    camera, picture = view.visualization_info.perspective_camera, Image.open(BytesIO(view.snapshot))

    def is_red(point):
        x, y = place_in_picture(camera, np.add(house.origin, point))
        assert 0 < x < 1
        assert 0 < y < 0.94
        red, green, _ = picture.getpixel((int(x * picture.width), int(y * picture.height)))
        return red > 2 * green

    assert all(map(is_red, [(0.2, 0, 3), (5.8, 0, 3), (0.2, 0, 8), (8.8, 0, 8)]))
    assert not is_red((3, 0, 5.5))


def test_the_wall_stays_visible_with_the_member_that_fails_at_it(office, read):
    finding = next(each for each in office.findings if (each.rule, each.verdict) == ("firewall.beam", "fail"))
    topic = next(topic for topic in read(office) if "firewall.beam" in topic.topic.labels)
    by_default, exceptions = viewpoint(topic).get_elements_visibility()
    assert not by_default
    assert {finding.subject, *finding.related} <= set(exceptions)


def test_ids_survive_a_revision(house, read):
    old = house.results
    remaining = [finding for finding in reversed(old.findings) if finding.subject != house.low]
    new = old.model_copy(update={"findings": remaining, "project": "B", "created": old.created.replace(year=2040)})
    assert render_bcf(old) == render_bcf(old)
    ids = [topic.guid for topic in read(old)]
    assert len(set(ids)) == 2
    assert [topic.guid for topic in read(new)] == ids


def test_what_could_not_be_checked_is_a_topic(empty, read):
    assert "This is not a pass" in read(empty)[0].topic.description
    note = Note(text="Unreadable members.", subjects=("0" * 22, "#12"), blocks_pass=True)
    (topic,) = read(empty.model_copy(update={"verdict": "undetermined", "not_checked": [note]}))
    selected = viewpoint(topic).visualization_info.components.selection.component
    assert [(each.ifc_guid, each.authoring_tool_id) for each in selected] == [("0" * 22, None), (None, "#12")]


def test_text_stays_text(renamed, read):
    assert "</Topic>&  Słup" in read(renamed("</Topic>&\x01\ufffeSłup"))[0].topic.description
