"""Single-Storey Steel Buildings, Part 7: the worked example of Appendix A."""

import pytest

from ifcfire.engineering import german
from ifcfire.settings.pack import load_pack


def test_the_example_of_appendix_a():
    rules = load_pack("de").industrial
    minutes = german.equivalent_duration(126, 0.25, 1.70)
    assert minutes == 54
    assert german.by_duration(minutes, rules.durations_min, rules.categories["k2"].by_duration_m2) == pytest.approx(
        4800
    )
    # The guide prints 5989, which is not the product of its own factors.
    area = german.area_by_factors(rules.base_area_m2, [1.9, 1.5, 1.0, 1.0, 0.7], rules.greatest_area_m2)
    assert area == pytest.approx(5985)
    required = german.required_duration(minutes, 0.6, 0.9)
    assert required == pytest.approx(29.16)
    assert german.rating_class(required, rules.classes_min) == 30
