import numpy as np
import pytest

from ifcfire.engineering.plane_frame import FIXED, PINNED, ROLLER, Bar, FrameLoads, MechanismError, PlaneFrame

EA, EI = 2e9, 5e7


def beam(left, right, **hinges):
    return PlaneFrame(((0, 0), (6, 0)), (Bar(0, 1, EA, EI, **hinges),), {0: left, 1: right})


@pytest.mark.parametrize(
    ("frame", "end_moment", "middle_moment", "reaction"),
    [
        (beam(PINNED, ROLLER), 0, 1 / 8, 1 / 2),
        (beam(FIXED, FIXED), -1 / 12, 1 / 24, 1 / 2),
        (beam(FIXED, ROLLER), -1 / 8, 1 / 16, 5 / 8),
        (beam(FIXED, FIXED, end_hinged=True), -1 / 8, 1 / 16, 5 / 8),
        (beam(FIXED, FIXED, start_hinged=True, end_hinged=True), 0, 1 / 8, 1 / 2),
    ],
)
def test_a_uniformly_loaded_beam_has_the_textbook_forces(frame, end_moment, middle_moment, reaction):
    solution = frame.solve(FrameLoads(uniform={0: (0, -1000)}))
    forces = solution.bars[0]
    assert forces.moment(0) == pytest.approx(end_moment * 36000, abs=1e-6)
    assert forces.moment(3) == pytest.approx(middle_moment * 36000)
    assert forces.greatest_moment == pytest.approx(max(-end_moment, middle_moment) * 36000)
    assert [solution.reactions[0, 1], forces.shear(0)] == pytest.approx([reaction * 6000] * 2)


def test_a_two_pinned_portal_sways_as_the_closed_form_says():
    height, span, rafter_ei = 7, 20, 3e7
    bars = (Bar(0, 1, 1e14, EI), Bar(1, 2, 1e14, rafter_ei), Bar(3, 2, 1e14, EI))
    frame = PlaneFrame(((0, 0), (0, height), (span, height), (span, 0)), bars, {0: PINNED, 3: PINNED})
    flexibility = height**3 / (6 * EI) + height**2 * span / (12 * rafter_ei)
    assert frame.lateral_stiffness(1) == pytest.approx(1 / flexibility, rel=1e-5)


def test_a_pin_jointed_truss_carries_axial_force_only():
    bars = tuple(Bar(a, b, EA, EI, True, True) for a, b in ((0, 1), (1, 2), (0, 2)))
    frame = PlaneFrame(((0, 0), (4, 3), (8, 0)), bars, {0: PINNED, 2: ROLLER})
    forces = frame.solve(FrameLoads(nodal={1: (0, -600, 0)})).bars
    assert [bar.axial(0) for bar in forces] == pytest.approx([-500, -500, 400])


def test_a_mechanism_is_refused():
    bars = (Bar(0, 1, EA, EI), Bar(1, 2, EA, EI, True, True), Bar(3, 2, EA, EI))
    frame = PlaneFrame(((0, 0), (0, 7), (20, 7.3), (20, 0)), bars, {0: PINNED, 3: PINNED})
    with pytest.raises(MechanismError):
        frame.solve(FrameLoads(nodal={1: (0, -1, 0)}))


def test_a_pitched_frame_of_unequal_bays_agrees_with_pynite():
    from Pynite import FEModel3D

    nodes = ((0, 0), (0, 7), (9, 8), (18, 7), (18, 0), (30, 8.2), (42, 6.5), (42, 0))
    bars = [Bar(a, b, EA, EI * (1 + a / 4)) for a, b in ((0, 1), (1, 2), (2, 3), (4, 3), (3, 5), (5, 6))]
    bars.append(Bar(7, 6, EA, EI, end_hinged=True))
    supports = {0: PINNED, 4: PINNED, 7: FIXED}
    loads = FrameLoads({1: (40e3, 0, 5e3)}, {1: (0, -4e3), 2: (0, -4e3), 5: (500, -3e3), 6: (2e3, 0)})
    ours = PlaneFrame(nodes, tuple(bars), supports).solve(loads)

    other = FEModel3D()
    other.add_material("unit", 1, 1, 0.3, 0)
    for number, (x, z) in enumerate(nodes):
        other.add_node(f"N{number}", x, z, 0)
        held = supports.get(number, (False,) * 3)
        other.def_support(f"N{number}", held[0], held[1], True, True, True, held[2])
    for number, bar in enumerate(bars):
        other.add_section(f"S{number}", bar.ea, bar.ei, bar.ei, bar.ei)
        other.add_member(f"M{number}", f"N{bar.start}", f"N{bar.end}", "unit", f"S{number}")
        other.def_releases(f"M{number}", Rzj=bar.end_hinged)
    for direction, load in zip(("FX", "FY", "MZ"), loads.nodal[1], strict=True):
        other.add_node_load("N1", direction, load)
    for number, line_load in loads.uniform.items():
        for direction, load in zip(("FX", "FY"), line_load, strict=True):
            other.add_member_dist_load(f"M{number}", direction, load, load)
    other.analyze_linear()

    moves = [[node.DX["Combo 1"], node.DY["Combo 1"], node.RZ["Combo 1"]] for node in other.nodes.values()]
    assert ours.displacements == pytest.approx(np.array(moves), abs=1e-9)
    for forces, member in zip(ours.bars, other.members.values(), strict=True):
        at = forces.length / 3
        assert abs(forces.moment(at)) == pytest.approx(abs(member.moment("Mz", at)))
        assert forces.axial(at) == pytest.approx(-member.axial(at))
