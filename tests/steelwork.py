"""Sections and small buildings for the tests of steel design."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.affinity import translate

import ifcfire
from ifcfire.engineering.sections import Flange, Section
from ifcfire.engineering.steel.hot import Actions, HotMembers, columns
from ifcfire.engineering.steel.profiles import profiles
from ifcfire.results import Results
from sample_models.builder import ModelBuilder
from sample_models.sections import SECTIONS


def centred(outline):
    return translate(outline, -outline.centroid.x, -outline.centroid.y)


def rolled(depth, width, web, flange, radius=0.0):
    """An I-section from its dimensions in mm."""
    h, b, tw, tf, r = (value / 1000 for value in (depth, width, web, flange, radius))
    outline = shapely.box(-b / 2, -h / 2, b / 2, h / 2)
    for side in (-1, 1):
        gap = shapely.box(side * (tw / 2 + r), tf + r - h / 2, side * b, h / 2 - tf - r)
        outline -= gap.buffer(r, quad_segs=32) if r else gap
    return Section(outline, "i", tw, Flange(b, tf), Flange(b, tf), r)


def catalogue(name):
    return rolled(*SECTIONS[name])


def hot(section, strength_mpa, *actions: Actions):
    return HotMembers(profiles([(section, strength_mpa * 1e6)] * len(actions)), columns(list(actions)))


def ratio_at(members, temperature):
    """Load over resistance."""
    return members.at(np.full_like(members.area, temperature)).ratios.max(axis=0)


def entry(name="A", **keys):
    """A [[members]] entry for the member of this name. Values are TOML."""
    lines = "".join(f"{key} = {value}\n" for key, value in keys.items())
    return f'[[members]]\nselect = "IfcElement, Name={name}"\n{lines}'


def board(thickness_mm, material="gypsum-board", more=""):
    return f'{{ material = "{material}", thickness_mm = {thickness_mm}{more} }}'


def beam(section="IPE400", slab="Concrete C30/37", span=6.0, **keys):
    """Beam A between two columns, under a slab of this material if one is named."""
    model, top = ModelBuilder(), 3.0 + SECTIONS[section].depth / 2000
    for x in (0, span):
        model.member((x, 0, 0), (x, 0, top), "HEB300", name="Column")
    model.member((0.15, 0, 3), (span - 0.15, 0, 3), section, name="A", **keys)
    if slab:
        model.slab([(-1, -2, top), (span + 1, -2, top), (span + 1, 2, top), (-1, 2, top)], 0.15, material=slab)
    return model


def tower(storeys=3, braces="xy", section="HEB300"):
    """Four columns of 4 m storeys under concrete floors. Those at the origin are A0, A1 and so on."""
    model, corners = ModelBuilder(), [(0, 0), (6, 0), (6, 6), (0, 6)]
    for storey in range(storeys):
        low, high = 4.0 * storey, 4.0 * storey + 4
        for corner, following in zip(corners, [*corners[1:], corners[0]], strict=True):
            model.member((*corner, low), (*corner, high), section, name=f"A{storey}" if corner == (0, 0) else "Column")
            model.member((*corner, high - 0.2), (*following, high - 0.2), "IPE400", name="Beam")
        for way, foot in (("x", (0, 6)), ("y", (6, 0))):
            if way in braces:
                model.member((*foot, low + 0.3), (6, 6, high - 0.2), "SHS100x5", name="Brace")
        model.slab([(-1, -1, high), (7, -1, high), (7, 7, high), (-1, 7, high)], 0.15)
    return model


@dataclass
class Checked:
    results: Results

    def row(self, name="A"):
        return next(member for member in self.results.members if member.name == name)

    def finding(self, name="A", rule="member.resistance"):
        return next(f for f in self.results.findings if f.subject == self.row(name).guid and f.rule == rule)

    def values(self, name="A"):
        return self.results.calculations[self.row(name).calculation].values

    def assumed(self, name="A"):
        return " ".join(each.text for each in self.results.assumptions if self.row(name).guid in each.subjects)


def checked(folder, model, project="", rating="R60", rules=None):
    (folder / "fire.toml").write_text(project, encoding="utf-8")
    path = model.write(folder / "model.ifc")
    return Checked(ifcfire.check(path, project=folder / "fire.toml", rating=rating, rules=rules))
