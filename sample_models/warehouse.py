"""A three-bay portal-frame warehouse, with a fire wall on each inner line of columns. README.md lists its faults."""

from itertools import pairwise

from sample_models.builder import ModelBuilder
from sample_models.sections import outer_size

SPAN, SPACING, EAVES, SLOPE = 20.0, 6.0, 8.0, 0.05
LINES = {"A": 0.0, "B": SPAN, "C": 2 * SPAN, "D": 3 * SPAN}
FRAMES = {number: (number - 1) * SPACING for number in range(1, 9)}
WIDTH, LENGTH = 3 * SPAN, 7 * SPACING
BRACED_BAYS = ((1, 2), (7, 8))
COLUMN, RAFTER, PURLIN = "IPE500", "IPE450", "IPE160"
COLUMN_FACE = outer_size(COLUMN)[1] / 2
COLUMN_HEIGHT = EAVES + 0.225
PURLIN_AXIS = (outer_size(RAFTER)[1] + outer_size(PURLIN)[1]) / 2  # above the rafter's axis
ROOF_UNDERSIDE = PURLIN_AXIS + outer_size(PURLIN)[1] / 2
ROOF_THICKNESS, WALL_THICKNESS, OVERHANG = 0.1, 0.2, 0.3
# Centre lines: FW1 stands between the flanges on line B, and FW2 against the far flange on line C.
FW1, FW2 = LINES["B"], LINES["C"] + COLUMN_FACE + WALL_THICKNESS / 2
PANEL = "Steel sandwich panel"

PROJECT = """\
# The warehouse needs no fire resistance of its own; its fire walls must survive the collapse of any one cell.
[fire]
rating = "R0"

[roof]
permanent_kn_m2 = 0.3
snow_kn_m2 = 0.6
snow_factor = 0.2

# The casings of columns and rafters are drawn in the model. Those of the ties and braces at the walls are not.
[[members]]
select = "IfcBeam, IfcMember, Name=/(Tie|Brace) [BC].*/"
protection = { material = "gypsum-board", thickness_mm = 50 }

# Stays from the purlins and side rails hold both flanges of the frames.
[[members]]
select = "IfcBeam, IfcColumn, Name=/(Rafter|Column) .*/"
restraint_spacing_m = 2.1

[hall]
wind_kn_m2 = 0.8

[[walls]]
select = "IfcWall, Name=/FW.*/"
displacement_capacity_mm = 400
weight_kn_m2 = 1.3
fixing_spacing_m = 2.5
fixing_wind_kn = 2
fixing_resistance_kn = 12

[[walls]]
select = "IfcWall, Name=/Side cladding.*/"
displacement_capacity_mm = 400
weight_kn_m2 = 0.15
fixing_spacing_m = 2
fixing_wind_kn = 2
fixing_resistance_kn = 6
"""


def rafter_height(x: float) -> float:
    return EAVES + SLOPE * (SPAN / 2 - abs(x % SPAN - SPAN / 2))


def build() -> ModelBuilder:
    model = ModelBuilder(unit="mm", name="Sample warehouse")
    for number, y in FRAMES.items():
        _columns(model, number, y)
        _rafters(model, number, y)
    _gable_posts(model)
    _purlins(model)
    _ties(model)
    _wall_bracing(model)
    _roof_bracing(model)
    _envelope(model)
    _fire_walls(model)
    return model


def _columns(model: ModelBuilder, number: int, y: float) -> None:
    for line, x in LINES.items():
        mark = f"{line}{number}"
        column = model.member((x, y, 0), (x, y, COLUMN_HEIGHT), COLUMN, name=f"Column {mark}")
        if line in "AD" or mark == "B4":  # fault: B4 is bare
            continue
        height = COLUMN_HEIGHT - 1.5 if mark == "C2" else COLUMN_HEIGHT  # fault: stops short
        thickness = 0.0125 if mark == "B6" else 0.04  # fault: too thin
        model.casing(column, 0, height, thickness, name=f"Casing {mark}")


def _rafters(model: ModelBuilder, number: int, y: float) -> None:
    for left, right in pairwise(LINES):
        ridge = LINES[left] + SPAN / 2
        for line, other, foot in ((left, right, LINES[left] + COLUMN_FACE), (right, left, LINES[right] - COLUMN_FACE)):
            mark = f"{line}{number}-{other}"
            rafter = model.member(
                (foot, y, rafter_height(foot)), (ridge, y, rafter_height(ridge)), RAFTER, name=f"Rafter {mark}"
            )
            if (line, other) == ("C", "D"):  # passes through FW2
                beyond = 0.1 if number == 5 else 0.3  # fault: 200 mm are needed
                model.casing(rafter, 0, WALL_THICKNESS + beyond, 0.025, name=f"Casing {mark}")


def _gable_posts(model: ModelBuilder) -> None:
    for number in (min(FRAMES), max(FRAMES)):
        positions = [left + offset for left in list(LINES.values())[:-1] for offset in (SPAN / 3, 2 * SPAN / 3)]
        for index, x in enumerate(positions, start=1):
            y, top = FRAMES[number], rafter_height(x) - outer_size(RAFTER)[1] / 2
            model.member((x, y, 0), (x, y, top), "HEA240", up=(0, 1, 0), name=f"Gable post {number}.{index}")


def _purlins(model: ModelBuilder) -> None:
    positions = [left + offset for left in list(LINES.values())[:-1] for offset in (1.2, 3.3, 5.4, 7.5, 9.6)]
    positions = sorted([*positions, *(WIDTH - x for x in positions)])
    for row, x in enumerate(positions, start=1):
        z = rafter_height(x) + PURLIN_AXIS
        for first, second in pairwise(FRAMES):
            start, end = (x, FRAMES[first], z), (x, FRAMES[second], z)
            model.member(start, end, PURLIN, ifc_class="IfcMember", material="S275", name=f"Purlin {row}.{first}")


def _ties(model: ModelBuilder) -> None:
    half_flange = outer_size(COLUMN)[0] / 2
    for line, x in LINES.items():
        for first, second in pairwise(FRAMES):
            start, end = (x, FRAMES[first] + half_flange, EAVES), (x, FRAMES[second] - half_flange, EAVES)
            model.member(start, end, "SHS100x5", name=f"Tie {line}{first}-{second}")


def _wall_bracing(model: ModelBuilder) -> None:
    for line, x in LINES.items():
        for bay in BRACED_BAYS:
            for foot, head in (bay, bay[::-1]):
                start, end = (x, FRAMES[foot], 0.2), (x, FRAMES[head], EAVES - 0.2)
                model.member(start, end, "SHS100x5", ifc_class="IfcMember", name=f"Brace {line}{foot}-{head}")


def _roof_bracing(model: ModelBuilder) -> None:
    for first, second in BRACED_BAYS:
        for cell, left in enumerate(list(LINES.values())[:-1]):
            nodes = [left + offset for offset in (1.2, 5.4, 10.0, 14.6, 18.8)]
            for panel, (x1, x2) in enumerate(pairwise(nodes)):
                y1, y2 = (FRAMES[second], FRAMES[first]) if panel % 2 else (FRAMES[first], FRAMES[second])
                start, end = (x1, y1, rafter_height(x1)), (x2, y2, rafter_height(x2))
                name = f"Roof brace {first}.{4 * cell + panel + 1}"
                model.member(start, end, "SHS80x5", ifc_class="IfcMember", name=name)


def _envelope(model: ModelBuilder) -> None:
    west, east, south, north = -COLUMN_FACE, WIDTH + COLUMN_FACE, -OVERHANG, LENGTH + OVERHANG
    floor = [(west, south, -0.2), (east, south, -0.2), (east, north, -0.2), (west, north, -0.2)]
    model.slab(floor, 0.2, name="Ground slab", predefined_type="BASESLAB")

    half = WALL_THICKNESS / 2
    cells = ((0.0, FW1 - half), (FW1 + half, FW2 - half), (FW2 + half, WIDTH))
    for cell, (left, right) in enumerate(cells):
        ridge = (cell + 0.5) * SPAN
        for side, (x1, x2) in (("west", (left, ridge)), ("east", (ridge, right))):
            plan = ((x1, south), (x2, south), (x2, north), (x1, north))
            corners = [(x, y, rafter_height(x) + ROOF_UNDERSIDE) for x, y in plan]
            model.slab(corners, ROOF_THICKNESS, material=PANEL, name=f"Roof {cell + 1} {side}", predefined_type="ROOF")

    height = EAVES + ROOF_UNDERSIDE
    for line, x in (("A", west - 0.05), ("D", east + 0.05)):
        model.wall((x, south), (x, north), height, 0.1, material=PANEL, external=True, name=f"Side cladding {line}")
    folds = [(x - west, rafter_height(x) + ROOF_UNDERSIDE) for x in (SPAN / 2 * step for step in range(1, 6))]
    top = [(0.0, height), *folds, (east - west, height)]
    for number, y in ((min(FRAMES), south - 0.05), (max(FRAMES), north + 0.05)):
        model.wall((west, y), (east, y), top, 0.1, material=PANEL, external=True, name=f"Gable cladding {number}")


def _fire_walls(model: ModelBuilder) -> None:
    for name, x, parapet in (("FW1", FW1, 0.8), ("FW2", FW2, 0.2)):  # fault: FW2's parapet is too low
        height = rafter_height(x) + ROOF_UNDERSIDE + ROOF_THICKNESS + parapet
        start, end = (x, -OVERHANG), (x, LENGTH + OVERHANG)
        model.wall(start, end, height, WALL_THICKNESS, rating="REI 120", material="Aerated concrete", name=name)
