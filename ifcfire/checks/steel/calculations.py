"""The working behind each distinct case, and its resistance at the required time."""

from collections.abc import Iterable
from string import Formatter
from typing import NamedTuple

import numpy as np

from ifcfire.checks.steel.annex import annex_entry
from ifcfire.checks.steel.assessment import Heated, fire_of
from ifcfire.checks.steel.critical import Critical, hot_members
from ifcfire.checks.steel.findings import achieved, steel_temperature
from ifcfire.checks.steel.formulas import FORMULAS
from ifcfire.checks.steel.furnace import table_thickness
from ifcfire.checks.steel.layers import BARE
from ifcfire.engineering.fires import AMBIENT, Fire
from ifcfire.engineering.heating import BARE_STEP, PROTECTED_STEP
from ifcfire.engineering.steel.classes import web_limits
from ifcfire.engineering.steel.hot import HotMembers, State, imperfection
from ifcfire.engineering.steel.material import REFERENCE_STRENGTH, Array
from ifcfire.engineering.steel.profiles import FIRE_EPSILON
from ifcfire.engineering.steel.slenderness import critical_moment
from ifcfire.results.steel import Calculation
from ifcfire.settings.settings import Settings

Values = dict[str, float | str]

_FIELDS = {key: [name for _, name, _, _ in Formatter().parse(step.numbers) if name] for key, step in FORMULAS.items()}


class Worked(NamedTuple):
    """`place` is that of its calculation. The resistance is the load at which the governing check reaches 1."""

    place: int
    utilisation: float | None = None
    resistance_kn: float | None = None
    resistance_knm: float | None = None


def work_out(cases: Iterable[Heated], settings: Settings) -> tuple[dict[Heated, Worked], list[Calculation]]:
    distinct, fire = list(dict.fromkeys(cases)), fire_of(settings)
    hot = hot_members([heated.critical.case for heated in distinct], settings)
    solved = hot.critical_temperature()
    ends = np.array([heated.trial.temperature or AMBIENT for heated in distinct])
    arrays = _cold_values(hot) | _hot_values(hot, hot.at(solved)) | _final_values(hot, hot.at(ends))
    names = [*arrays, "solved"]
    table = np.column_stack([_four_figures(np.array(list(arrays.values()))).T, np.floor(solved * 10 + 1e-6) / 10])
    gases = {minutes: round(float(fire.gas((minutes or 0) * 60))) for minutes in {h.minutes for h in distinct}}
    worked: dict[Heated, Worked] = {}
    calculations: list[Calculation] = []
    for heated, row in zip(distinct, table.tolist(), strict=True):
        numbers: dict[str, float] = dict(zip(names, row, strict=True))
        values: Values = {**numbers, **_case_values(heated, numbers, fire), "gas": gases[heated.minutes]}
        steps = (*_resistance_steps(heated.critical, numbers), *_heating_steps(heated, values))
        worked[heated] = _worked(len(calculations), heated, numbers)
        calculations.append(Calculation(steps=steps, values={key: values[key] for s in steps for key in _FIELDS[s]}))
    return worked, calculations


def _four_figures(values: Array) -> Array:
    size = np.floor(np.log10(np.maximum(np.abs(values), 1e-3)))
    scale = 10.0 ** np.maximum(3 - size, 0)
    return np.asarray(np.round(values * scale) / scale)


def _cold_values(hot: HotMembers) -> dict[str, Array]:
    p, a = hot.profiles, hot.actions
    fy = p.yield_strength
    eps = FIRE_EPSILON * np.sqrt(REFERENCE_STRENGTH / fy)
    limits = web_limits(p, np.maximum(a["axial"], 0.0), a["moment_y"], a["moment_z"])
    sideways = a["shear_y"] / hot.shear_resistance_y > a["shear"] / hot.shear_resistance
    values = {
        **dict(zip(("web_1", "web_2", "web_3"), eps * np.array(limits), strict=True)),
        **dict(zip(("annex_mu", "annex_lambda"), annex_entry(hot), strict=True)),
        **{name: a[name] for name in ("c1", "beta_y", "beta_z")},
        "fy": fy / 1e6,
        "epsilon": eps,
        "alpha": imperfection(fy),
        "flange": p.flange_ratio,
        "flange_class": p.flange_class_in_fire,
        "web": p.web_ratio,
        "section_class": hot.section_class,
        "a": hot.area * 1e4,
        "axial": a["axial"] / 1e3,
        "n": np.abs(a["axial"]) / 1e3,
        "m": np.maximum(a["moment_y"], a["moment_z"]) / 1e3,
        "v": np.where(sideways, a["shear_y"], a["shear"]) / 1e3,
        "v_rd": np.where(sideways, hot.shear_resistance_y, hot.shear_resistance) / 1e3,
        "share": a["utilisation"],
        "beta_lt": a["beta_lateral"],
        "l_lt": a["length_lateral"],
        "z_g": a["load_height"] * 1e3,
        "i_lt": p.lateral_second_moment * 1e8,
        "i_t": p.torsion_constant * 1e8,
        "i_w": p.warping_constant * 1e12,
        "mcr": critical_moment(p, a["length_lateral"], a["c1"], a["load_height"]) / 1e3,
        "lambda_lt": hot.slenderness_lateral,
    }
    axes = {"y": (p.radius_y, hot.modulus_y, hot.slenderness_y), "z": (p.radius_z, hot.modulus_z, hot.slenderness_z)}
    for axis, (radius, modulus, slenderness) in axes.items():
        values[f"l_{axis}"], values[f"m_{axis}"] = a[f"length_{axis}"], a[f"moment_{axis}"] / 1e3
        values[f"i_{axis}"], values[f"w_{axis}"], values[f"lambda_{axis}"] = radius * 1e3, modulus * 1e6, slenderness
        values[f"ncr_{axis}"] = hot.area * fy / np.maximum(slenderness, 1e-3) ** 2 / 1e3
    return values


def _hot_values(hot: HotMembers, state: State) -> dict[str, Array]:
    a, fy, k = hot.actions, hot.profiles.yield_strength, state.strength_factor
    kappa = np.where(state.section > 1, 1.0, hot.kappa)
    shares = {
        "n_0": np.abs(a["axial"]) / (hot.area * fy),
        "my_0": kappa * a["moment_y"] / ((1 - state.shear_loss) * hot.modulus_y * fy),
        "mz_0": a["moment_z"] / (hot.modulus_z * fy),
    }
    return shares | {
        "kappa": kappa,
        "r": 1 - state.shear_loss,
        "v_0": state.shear * k,
        "mu": np.max([np.sum(list(shares.values()), axis=0), state.shear * k, state.given * k], axis=0),
        "k": k,
        "k_e": state.stiffness_factor,
        "hot_y": state.slenderness_y,
        "hot_z": state.slenderness_z,
        "hot_lt": state.slenderness_lateral,
        "chi_y": state.chi_y,
        "chi_z": state.chi_z,
        "chi_min": np.minimum(state.chi_y, state.chi_z),
        "chi_lt": state.chi_lateral,
        "k_y": state.k_y,
        "k_z": state.k_z,
        "k_lt": state.k_lateral,
        "ratio": state.ratios.max(axis=0),
    }


def _final_values(hot: HotMembers, state: State) -> dict[str, Array]:
    """The resistance is given where one force governs, and is zero otherwise."""
    a = hot.actions
    bearing = np.max([state.section, state.flexural, state.lateral, np.full_like(state.section, 1e-9)], axis=0)
    alone = np.count_nonzero([a["axial"], a["moment_y"], a["moment_z"]], axis=0) == 1
    by_shear = state.shear > bearing
    shear = np.maximum(a["shear"], a["shear_y"]) / np.maximum(state.shear, 1e-9)
    return {
        "k_end": state.strength_factor,
        "ratio_end": state.ratios.max(axis=0),
        "kn_end": np.where(by_shear, shear, alone * np.abs(a["axial"]) / bearing) / 1e3,
        "knm_end": ~by_shear * alone * (a["moment_y"] + a["moment_z"]) / bearing / 1e3,
    }


def _case_values(heated: Heated, numbers: dict[str, float], fire: Fire) -> Values:
    critical, faces, layer = heated.critical, heated.faces, heated.layer
    level = critical.case.value if critical.case.load == "default" else 1.0
    optional = {"required": heated.minutes, "theta": steel_temperature(heated), "achieved": achieved(heated)}
    if system := layer.system:
        keys = system.keys
        needed = table_thickness(system, faces, fire, heated.minutes, critical.temperature) if heated.minutes else None
        optional |= {"conductivity": keys.conductivity_w_mk, "density": keys.density_kg_m3}
        optional |= {"heat": keys.specific_heat_j_kgk, "needed": needed and round(needed * 1000, 3)}
    return {
        **{key: value for key, value in optional.items() if value is not None},
        "level": level,
        "cold": float(f"{(numbers['n'] or numbers['m']) / level:.4g}"),
        "critical": critical.temperature,
        "sides": faces.sides,
        "profile": faces.profile,
        "box": faces.box,
        "factor": faces.factor(system) if system else faces.shadowed,
        "layer": layer.describe(),
        "fire": fire.name,
        "convection": fire.convection,
        "step": PROTECTED_STEP if system else BARE_STEP,
    }


def _resistance_steps(critical: Critical, numbers: dict[str, float]) -> list[str]:
    if critical.method == "given":
        return ["given"]
    loaded = not numbers["share"]
    steps = ["epsilon", "flange", *(["web"] if numbers["web"] and loaded else []), "class"]
    if not loaded:
        steps.append("share")
    elif critical.case.load == "default":
        steps.append("default_axial" if numbers["n"] else "default_moment")
    else:
        steps.append("forces")
    buckles = numbers["axial"] > 0 or numbers["lambda_lt"] > 0
    if loaded:
        steps += _buckling_steps(critical, numbers) if critical.check in ("flexural", "lateral") else _shares(numbers)
    if critical.overloaded:
        return [*steps, "overloaded"]
    if not buckles and critical.section_class != 4:
        steps.append("formula_4_22")
    elif critical.check not in ("flexural", "lateral") and (loaded or critical.method != "class 4"):
        steps.append(_factors(critical))
    if critical.method != "calculated":
        return [*steps, critical.method]
    return steps if steps[-1] == "formula_4_22" else [*steps, "solved"]


def _factors(critical: Critical) -> str:
    return "proof_factors" if critical.section_class == 4 else "factors"


def _shares(numbers: dict[str, float]) -> list[str]:
    present = {"axial_share": "n", "moment_share": "m_y", "side_share": "m_z", "shear_share": "v"}
    return [*(step for step, force in present.items() if numbers[force]), "utilisation"]


def _buckling_steps(critical: Critical, numbers: dict[str, float]) -> list[str]:
    ways = [way for way in ("y", "z", "lt") if numbers[f"lambda_{way}"]]
    steps = [f"slenderness_{way}" for way in ways]
    if "lt" in ways:
        steps.insert(-1, "critical_moment")
    steps += [_factors(critical), *(f"chi_{way}" for way in ways)]
    about_z = "_z" if numbers["m_z"] else ""
    if numbers["axial"] > 0 and numbers["m"]:
        return [*steps, "interaction", ("beam_column_lt" if critical.check == "lateral" else "beam_column") + about_z]
    return [*steps, "column" if numbers["axial"] > 0 else f"beam{about_z}"]


def _heating_steps(heated: Heated, values: Values) -> list[str]:
    system = heated.layer.system
    if not heated.layer.known:
        return []
    if system and system.table:
        return ["covered_factor", *(["table"] if "needed" in values else [])]
    steps = ["bare_factor", "bare_heating"] if heated.layer == BARE else ["covered_factor", "covered_heating"]
    if "theta" not in values:
        return [*steps, "time"]
    return [*steps, "time", "temperature", *(["resistance"] if heated.critical.has_resistance else [])]


def _worked(place: int, heated: Heated, numbers: dict[str, float]) -> Worked:
    if heated.trial.temperature is None or not heated.critical.has_resistance:
        return Worked(place)
    return Worked(place, numbers["ratio_end"], numbers["kn_end"] or None, numbers["knm_end"] or None)
