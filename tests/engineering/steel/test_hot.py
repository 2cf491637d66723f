import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcfire.engineering.steel.hot import Actions
from tests.steelwork import catalogue, hot, ratio_at, rolled

IPE400, HEB300 = catalogue("IPE400"), catalogue("HEB300")
# From the catalogue, in S235.
PLASTIC_MOMENT, PLASTIC_SHEAR = 1307e-6 * 235e6, 42.69e-4 * 235e6 / math.sqrt(3)


def chi(slenderness):
    phi = (1 + 0.65 * slenderness + slenderness**2) / 2
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


def test_tension_bending_and_shear_at_half_their_resistance():
    actions = (
        Actions(axial=-84.46e-4 * 235e6 / 2),
        Actions(moment_y=PLASTIC_MOMENT / 2),
        Actions(shear=PLASTIC_SHEAR / 2),
    )
    assert hot(IPE400, 235, *actions).critical_temperature() == pytest.approx([585] * 3, abs=0.6)


def test_kappa_helps_only_a_restrained_beam_and_never_beyond_its_cold_resistance():
    restrained = Actions(moment_y=PLASTIC_MOMENT * 0.5 / 0.7, kappa=0.7)
    free = restrained._replace(moment_y=50e3, length_lateral=4.0)
    overloaded = restrained._replace(moment_y=PLASTIC_MOMENT * 1.05)
    found = hot(IPE400, 235, restrained, free, free._replace(kappa=1.0), overloaded).critical_temperature()
    assert found[0] == pytest.approx(585, abs=0.6)
    assert found[1] == found[2]
    assert found[3] == 20


def test_high_shear_lowers_the_moment_resistance():
    actions = Actions(moment_y=PLASTIC_MOMENT / 2, shear=0.75 * PLASTIC_SHEAR, shear_at_moment=0.75 * PLASTIC_SHEAR)
    state = hot(IPE400, 235, actions).at(np.array([20.0]))
    assert state.section == pytest.approx(0.5 / (1 - 0.25 * 42.69 * 40 / 4 / 1307), rel=2e-3)


def test_lateral_torsional_buckling_at_600_degrees():
    # Mcr is 229.8 kNm over 6 m; ky = 0.47 and kE = 0.31.
    slenderness = math.sqrt(PLASTIC_MOMENT / 229.8e3 * 0.47 / 0.31)
    beam = hot(IPE400, 235, Actions(moment_y=40e3, length_lateral=6.0))
    assert 40e3 / ratio_at(beam, 600) == pytest.approx(chi(slenderness) * 0.47 * PLASTIC_MOMENT, rel=4e-3)


def test_bending_with_compression_at_500_degrees():
    growth = math.sqrt(0.78 / 0.6)
    about_y, about_z = (4 / radius / 93.91 * growth for radius in (0.1299, 0.0758))
    n, m = 800e3 / (149.1e-4 * 0.78 * 235e6), 100e3 / (1869e-6 * 0.78 * 235e6)
    k_y = 1 - ((2 * 1.3 - 5) * about_y + 0.44 * 1.3 + 0.29) * n / chi(about_y)
    column = hot(HEB300, 235, Actions(axial=800e3, moment_y=100e3, length_y=4, length_z=4, beta_y=1.3))
    assert ratio_at(column, 500) == pytest.approx(n / chi(about_z) + k_y * m, rel=2e-3)


def test_class_4_resists_with_its_effective_area_and_proof_strength():
    # The web's c/t is 100: λp = 1.761 and ρ = 0.497.
    stub = hot(rolled(640, 200, 6, 20), 235, Actions(axial=500e3))
    assert 500e3 / ratio_at(stub, 500) == pytest.approx((8000 + 0.497 * 3600) * 0.53 * 235, rel=1e-3)


def test_a_thin_web_buckles_in_shear():
    girder = hot(rolled(1240, 300, 6, 20), 235, Actions(shear=1.0))
    assert girder.shear_resistance == pytest.approx(0.83 / (200 / 86.4 / 0.85) * 7200 * 235 / math.sqrt(3), rel=1e-3)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    section=st.sampled_from([IPE400, HEB300, rolled(640, 200, 6, 12)]),
    forces=st.tuples(st.floats(-1e6, 2e6), *[st.just(0.0) | st.floats(1e2, 3e5)] * 3),
    lengths=st.tuples(*[st.just(0.0) | st.floats(0.5, 15)] * 3),
    beta=st.floats(1.1, 2.5),
    kappa=st.sampled_from([0.7, 1.0]),
)
def test_less_load_never_lowers_the_critical_temperature(section, forces, lengths, beta, kappa):
    actions = [
        Actions(*(share * force for force in forces), 0, 0, *lengths, 1, 0, beta, beta, beta, kappa, share * forces[3])
        for share in (1, 0.9, 0.7, 0.5, 0.3, 0.1)
    ]
    members = hot(section, 355, *actions)
    found = members.critical_temperature()
    assert (np.diff(found) >= 0).all()
    # It stands at every temperature below the critical one, and at none above.
    for degrees in range(25, 1200, 50):
        clear = np.abs(found - degrees) > 0.1
        assert ((ratio_at(members, degrees) <= 1) == (degrees < found))[clear].all()
