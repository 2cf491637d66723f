"""What a property is about, from its name and its set's name, in five languages."""

import re
from typing import Literal

from ifcfire.names.words import words

Topic = Literal[
    "rating",
    "fire",  # about fire in some other way: its value may still be a rating
    "compartmentation",
    "external",
    "material",
    "profile",
    "mark",
    "reference",
    "protection",
    "protection-thickness",
]

# Patterns are for a name's letters and digits alone: "Fire Rating" and "fire_rating" are both "firerating".
_PROTECTION = (
    r"(?:fireprotection|fireproofing|firecasing|brandschutz(?:[bv]er?kleidung)?"
    r"|protection(?:(?:contre(?:l|le|les)?|au)?(?:incendies?|feu))"
    r"|brandwerendebekleding|brandbe(?:scherming|kleding)|proteccion(?:contra(?:el)?)?(?:fuego|incendios?))"
)
_THICKNESS = r"(?:thickness|dicke|stae?rke|epaisseur|dikte|espesor)"
_PRODUCT = r"(?:materia+l|materiau|produ[ck]t|produit|producto|type?|tipo|system|art)"
_UNIT = r"(?:in)?(?:mm|cm|inch|inches|in|min|minutes|minuten|h|hr|hrs|hours)?"
_RATING = (
    r"firerat(?:ing|ed)|fireresist|feuerwiderstand|brandwiderstand|brandschutz(?:klasse|anforderung)|brandwerendheid"
    r"|brandweerstand|wbdbo|(?:resistance|stabilite|tenue)(?:au)?feu|coupefeu|(?:resistencia|estabilidad)(?:al)?fuego"
    r"|degre(?:cf|sf|pf)|^(?:cf|sf|rei)$"
    r"|fireprotection(?:rating|class|period)|^(?:frl|frr|brandwerend|clasificacionparaincendios)$"
)
_ASIDE = re.compile(
    r"comment|note|remark|source|reference|certif|standard|report|\burl|bemerk|opmerk|\bdoor|tuer|reaction"
)
_FIRE = re.compile(r"fire|brand(?! ?(?:name)?$)|feuer|\bfeu\b|incendi|fuego")
_OPENING = re.compile(r"door|tue?r|\bporte|deur|puerta|window|fenster|glaz|damper|klappe|opening|penetration|seal")
_CLASS = re.compile(r"class|klass|clase|perform|anforder|require|period|duration|dauer")
_TOPICS: tuple[tuple[Topic, re.Pattern[str]], ...] = (
    (
        "protection-thickness",
        re.compile(rf"{_PROTECTION}{_PRODUCT}?{_THICKNESS}{_UNIT}$|{_THICKNESS}(?:of|de|dela|der)?{_PROTECTION}"),
    ),
    ("rating", re.compile(_RATING)),
    ("protection", re.compile(rf"{_PROTECTION}{_PRODUCT}?$")),
    (
        "compartmentation",
        re.compile(
            r"^(?:fire|brand)?(?:compartmentation|compartimentage|compartimentering|compartimentacion)$"
            r"|^brandabschnitts?(?:definierend|bildend)|^(?:is)?firewall$|^brandwand$|^brandscheiding$"
        ),
    ),
    ("external", re.compile(r"^(?:isexternal|aussenbauteil|estexterieur|isuitwendig|esexterior)$")),
    (
        "material",
        re.compile(
            r"^(?:(?:structural|beam|column|tragendes|constructie)?materia+l(?:name|grade)?|materiau(?:structurel)?"
            r"|materialestructural|(?:steel|concrete|timber|structural)?grade|strengthclass|werkstoff|baustoff"
            r"|(?:stahl|beton|material)(?:gue?te|sorte)|festigkeitsklasse|(?:staal|beton)?kwaliteit|staalsoort"
            r"|sterkteklasse|nuance(?:d?acier)?|(?:tipo|grado|calidad)del?acero)$"
        ),
    ),
    ("profile", re.compile(r"^(?:profile?|profiel|perfil|profilename|sectionname|querschnitt)$")),
    (
        "mark",
        re.compile(
            r"^(?:(?:assembly|assemblycastunit|part|piece)?mark|kennzeichen|positionsnummer|merk|repere|marca)$"
        ),
    ),
    ("reference", re.compile(r"^reference$")),
)
# In a set that is itself named for fire protection, plain names are about the protection.
_IN_PROTECTION_SET: tuple[tuple[Topic, re.Pattern[str]], ...] = (
    ("protection-thickness", re.compile(rf"(?:protection|board)?{_THICKNESS}{_UNIT}")),
    ("protection", re.compile(rf"(?:protection)?{_PRODUCT}|protection")),
)
_YES = ("true", "t", "yes", "y", "ja", "oui", "si", "wahr", "vrai", "waar", "verdadero", "x", "1", "1 0")
_NO = ("false", "f", "no", "n", "nein", "non", "nee", "falsch", "faux", "onwaar", "falso", "0", "0 0")


def property_topic(name: str, in_protection_set: bool = False) -> Topic | None:
    letters = words(name).replace(" ", "")
    if in_protection_set and (topic := next((t for t, p in _IN_PROTECTION_SET if p.fullmatch(letters)), None)):
        return topic
    topic = next((topic for topic, pattern in _TOPICS if pattern.search(letters)), None)
    if topic == "rating" and _ASIDE.search(words(name)):
        return "fire"
    return topic or ("fire" if _FIRE.search(words(name)) else None)


def names_fire_class(name: str) -> bool:
    """Whether a bare 90 in a property of the topic "fire" is a rating: so in `Fire Class`, but not in `Fire Load`."""
    return bool(_CLASS.search(words(name)) or re.search(_RATING, words(name).replace(" ", "")))


def names_opening(name: str) -> bool:
    """Whether a property is about a door or the like, whose rating may be lower than its wall's."""
    return bool(_OPENING.search(words(name)))


def is_protection_set(name: str) -> bool:
    return bool(re.search(_PROTECTION, words(name).replace(" ", "")))


def read_truth(value: object) -> bool | None:
    """Yes or no, as a boolean, a number or a word."""
    word = words(str(value))
    return True if word in _YES else False if word in _NO else None
