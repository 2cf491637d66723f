"""What an element's names say that it is. Only a hint: the geometry decides."""

import re
from collections.abc import Iterator, Sequence

from ifcfire.names.words import any_word, words

_PARTS = {
    "stair part": r"stringers?|treads?|risers?|stairs?|staircase|treppen?(?:wange|stufe|lauf)?|wangen?|stufen?"
    r"|escaliers?|limons?|marches?|trap(?:boom|trede)?|treden?|escaleras?|zancas?|peldanos?",
    "railing": r"(?:hand|guard) ?rails?|railings?|balusters?|balustrades?|gelae?nder[a-z]*|handlauf|garde corps"
    r"|main courante|(?:trap)?leuning|hekwerk|barandillas?|pasamanos",
    "mullion": r"mullions?|transoms?|fassaden(?:pfosten|riegel|profil)|sprossen?|meneaux?|vliesgevel[a-z]*"
    r"|kozijn[a-z]*|parteluz|muro cortina|mur rideau|curtain wall",
    "nut": r"nuts?|(?:sechskant)?muttern?|ecrous?|moer(?:en)?|tuercas?",
    "washer": r"washers?|(?:unterleg|u )scheiben?|rondelles?|(?:sluit|volg)ring(?:en)?|ring(?= m\d)|arandelas?",
    "anchor": r"anchors?|anker(?:s|stange|bolzen|bout)?|due?bel|ancrages?|anclajes?",
    "bolt": r"bolts?|screws?|shear studs?|schrauben?|(?:kopf)?bolzen|boulons?|goujons?|bout(?:en)?(?= m\d| ?\||$)"
    r"|tornillos?|pernos?",
    "stiffener": r"stiffeners?|steifen?|rippen?|raidisseurs?|verstijving(?:en)?|schot(?:je|ten)?|rigidizador(?:es)?",
    "cleat": r"cleats?|clips?|lugs?|laschen?|knaggen?|anschlusswinkel|echantignol+es?|equerres?|kikkers?|ejion(?:es)?"
    r"|casquillos?",
    "plate": r"(?:base|end|fin|cap)?plates?|gussets?|shims?|(?:kopf|fuss|stirn|anker)platten?|(?:knoten|futter)?blech"
    r"|platines?|goussets?|(?:kop|voet|schets|vul|anker)?plaat(?:je)?|placas?|cartelas?|chapas?",
}
_PART_PATTERNS = tuple((kind, re.compile(any_word(pattern))) for kind, pattern in _PARTS.items())
_MEMBER = re.compile(
    any_word(
        r"beams?|girders?|joists?|rafters?|purlins?|girts?|columns?|stanchions?|brac(?:es?|ings?)|struts?|lintels?"
        r"|truss(?:es)?|chords?|(?:wall|sole|top) plates?"
        r"|[a-z]*(?:trae?ger|stue?tzen?|pfetten?|balken|sparren|unterzug|binder|strebe|verband)|riegel|stiel"
        r"|poutres?|poutrelles?|poteaux?|pannes?|solives?|arbaletriers?|contreventements?|linteaux?|colonnes?"
        r"|[a-z]*(?:liggers?|balk|kolom|kolommen|gording|gordingen|spant)|latei|schoor"
        r"|vigas?|viguetas?|pilar(?:es)?|columnas?|correas?|cerchas?|dintel(?:es)?|arriostramientos?"
        r"|posts?|props?|hangers?|trimmers?|stubs?|ties?|diagonal(?:s|en?|es)?|stays?|outriggers?|cantilevers?|pillars?"
        r"|piers?|headers?|bearers?|windposts?|pfosten|hae?nger|wechsel|zug(?:band|stab|stange)|druck(?:stab|rohr)|kragarm"
        r"|potelets?|suspentes?|tirants?|chevetres?|butons?|bracons?|stijl(?:en)?|staanders?|trekstang(?:en)?|raveling"
        r"|postes?|puntal(?:es)?|tirantes?|pendolon(?:es)?|brochal(?:es)?"
    )
)
_FITTING = re.compile(
    # Parts named after the member that they serve: "purlin cleat", "column base plate".
    r"(?:beam|column|purlin|rafter|brace|bracing|girder|post|tie|hanger) (?:(?:base|end|cap|fin|splice|gusset|web) )?"
    r"(?=(?:plate|cleat|stiffener|bolt|anchor|gusset|clip)s?\b)"
    # Posts, hangers and ties that hold up no building.
    r"|(?:rail(?:ing)?|balustrade|baluster|newel|mullion|fence|lamp|sign|gelae?nder|leuning|hekwerk) "
    r"(?:posts?|pfosten|stijl|staander)\b|\b(?:pipe|duct|cable|tray|joist|wall|brick) (?:hangers?|ties?)\b"
    r"|\b(?:potelet|poste)s? (?:de )?(?=garde corps|barandilla)|\bpost (?=tension)|\bpfosten riegel"
)
# Tekla gives a nut the default name of the tool that drew it, such as "beam"; its profile is then `MOER_M10`.
_THREADED = re.compile(r"[a-z]+ ?m\d\d?")


def minor_part(texts: Sequence[str]) -> str | None:
    """The kind of minor part that a name suggests, unless any of the names says that it is a member."""
    names = [text.strip() for text in words(*texts).split("|")]
    if names_member(texts):
        names = [name for name in names if _THREADED.fullmatch(name)]
        return next((kind for kind in _part_kinds(names) if kind in ("nut", "washer", "bolt", "anchor")), None)
    return next(_part_kinds(names), None)


def names_member(texts: Sequence[str]) -> bool:
    """Whether a name says beam, column, purlin, brace or the like."""
    return bool(_MEMBER.search(_FITTING.sub(" ", words(*texts))))


def _part_kinds(names: list[str]) -> Iterator[str]:
    return (kind for name in names for kind, pattern in _PART_PATTERNS if pattern.search(name))
