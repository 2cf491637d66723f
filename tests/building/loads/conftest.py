"""Small framed buildings, written as IFC and traced. Members are found again by name."""

from itertools import count, pairwise

import pytest

from ifcfire.building.derive import derive
from ifcfire.building.hall.recognise import recognise_hall
from ifcfire.building.loads.loading import find_loading
from ifcfire.checks.loads import report_loads
from ifcfire.ifc.reader import read_model
from ifcfire.settings.settings import load_settings
from sample_models.builder import ModelBuilder
from sample_models.sections import outer_size

# 4.5 + 0.3 × 3.0 = 5.4 kN/m² in fire.
OFFICE = """
[steel]
braced = true
[loads]
self_weight = false
[[floors]]
select = "IfcSlab"
permanent_kn_m2 = 4.5
imposed_kn_m2 = 3.0
category = "B"
"""


class Traced:
    def __init__(self, path, project, rules):
        self.settings = load_settings(project, rules)
        self.building = derive(read_model([path], self.settings), self.settings)
        self.loading = find_loading(self.building, recognise_hall(self.building, self.settings), self.settings)
        self.outcome, self.results = report_loads(self.building, self.loading, self.settings)
        self.member = {member.name: member for member in self.building.members}
        self.forces = {member.name: forces for member, forces in self.loading.forces.items()}
        self.untraced = {member.name: reason for member, reason in self.loading.untraced.items()}
        self.balance = self.results.load_balance

    def moment(self, name):
        return self.forces[name].moment_y / 1e3

    def axial(self, name):
        return self.forces[name].axial / 1e3


class Scene(ModelBuilder):
    """Turned, and far from the origin."""

    office = OFFICE

    def __init__(self, folder, rotation_deg=31):
        super().__init__(unit="mm", rotation_deg=rotation_deg, origin=(412_000, 5_630_000, 80))
        self.folder = folder

    def column(self, name, x, y, bottom=0, top=4, section="HEB300"):
        return self.member((x, y, bottom), (x, y, top), section, name=name)

    def beam(self, name, start, end, top=4, section="IPE400", cut=0.0):
        """Between two points of the plan, less `cut` at each end."""
        length = ((end[0] - start[0]) ** 2 + (end[1] - start[1]) ** 2) ** 0.5
        dx, dy, z = (
            (end[0] - start[0]) / length * cut,
            (end[1] - start[1]) / length * cut,
            top - outer_size(section)[1] / 2,
        )
        return self.member((start[0] + dx, start[1] + dy, z), (end[0] - dx, end[1] - dy, z), section, name=name)

    def floor(self, west, south, east, north, z=4, openings=(), **options):
        def corners(west, south, east, north):
            return [(west, south, z), (east, south, z), (east, north, z), (west, north, z)]

        return self.slab(
            corners(west, south, east, north), 0.15, openings=[corners(*each) for each in openings], **options
        )

    def storey_of_bays(self, bays=2, top=4, bottom=0, bay=6.0, span=7.5, tag="", columns=True):
        """Primaries PA0, PB0, ... along x between columns A0, B0, ...; secondaries S0, S1, ... at half a bay."""
        for line, y in (("A", 0), ("B", span)):
            for index in range(bays + 1 if columns else 0):
                self.column(f"{line}{index}{tag}", index * bay, y, bottom, top)
            for index, (x0, x1) in enumerate(pairwise(bay * i for i in range(bays + 1))):
                self.beam(f"P{line}{index}{tag}", (x0, y), (x1, y), top, "IPE600", cut=0.16)
        for index in range(2 * bays + 1):
            x = index * bay / 2
            self.beam(f"S{index}{tag}", (x, 0), (x, span), top, cut=0.12 if index % 2 else 0.16)

    def trace(self, project=OFFICE, rules=None):
        (self.folder / "fire.toml").write_text(project, encoding="utf-8")
        return Traced(self.write(self.folder / "model.ifc"), self.folder / "fire.toml", rules)


@pytest.fixture
def scene(tmp_path):
    return Scene(tmp_path)


@pytest.fixture(scope="session")
def new_scene(tmp_path_factory):
    numbers = count()
    return lambda rotation_deg: Scene(tmp_path_factory.mktemp(f"scene{next(numbers)}"), rotation_deg)
