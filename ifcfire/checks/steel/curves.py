"""The temperature curves that the reports draw, once for each section factor and protection."""

from collections.abc import Iterable

import numpy as np

from ifcfire.checks.steel.assessment import Assessment
from ifcfire.checks.steel.layers import Faces, Layer
from ifcfire.engineering.fires import Fire
from ifcfire.engineering.heating import INTERVAL
from ifcfire.engineering.steel.material import Array
from ifcfire.results.steel import HeatingCurve


class Curves:
    def __init__(self, assessments: Iterable[Assessment], fire: Fire) -> None:
        histories = {_key(each): each.worst.history for each in assessments if each.worst.history is not None}
        self._places = {key: place for place, key in enumerate(histories)}
        self.steel = [
            HeatingCurve(
                protection=layer.describe(),
                section_factor_per_m=faces.factor(layer.system) if layer.system else faces.shadowed,
                temperatures_c=_degrees(history[:: round(60 / INTERVAL)]),
            )
            for (faces, layer), history in histories.items()
        ]
        self.gas = _degrees(fire.gas(60 * np.arange(len(self.steel[0].temperatures_c) if self.steel else 0)))

    def place(self, assessment: Assessment) -> int | None:
        return self._places.get(_key(assessment))


def _key(assessment: Assessment) -> tuple[Faces, Layer]:
    return assessment.worst.faces, assessment.worst.layer


def _degrees(temperatures: Array) -> tuple[int, ...]:
    return tuple(temperatures.round().astype(int).tolist())
