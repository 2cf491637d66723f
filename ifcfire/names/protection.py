"""Fire protection in names: the generic product, its thickness, and casings."""

import re
from collections.abc import Sequence

from ifcfire.names.words import any_word, fold, words

_SPRAY = re.compile(
    r"spray|spritz|putz|mortar|mortel|mortier|mortero|spuit|gespoten|projet|projection|proyect|floca|enduit|pleister"
    r"|render|\bplaster\b(?! ?board)|\bsfrm\b"
)
_BOARD = re.compile(r"board|panel|panneau|platte|plaat|platen|plaque|placa|tablero|\b(?:slab|batt|sheet)s?\b")
_DENSE = re.compile(r"dense|dicht|densi|denso")
_LIGHT = re.compile(r"low density|light|leicht|licht|leger|ligero|(?:faible|basse|baja) densi")
_GYPSUM = re.compile(r"gyps|gips|platre|yeso|plaster ?board")
_CEMENT = re.compile(r"[cz]ement|ciment")
_MINERAL_FIBRE = re.compile(
    r"(?:mineral|rock|stone|stein|steen)e? ?(?:wool|wol|fib|faser|vezel)|(?:laine|lana) (?:de )?(?:roche|roca|mineral)"
    r"|fib(?:re|ra)s? mineral|conlit"
)
_SILICATE = re.compile(r"sili[ck]a+t|promatect|supalux")
_FIBRE_CEMENT = re.compile(r"(?:fib(?:re|er)s?|faser|vezel|fibro) ?[cz][ei]ment")
_GYPSUM_PRODUCT = re.compile(
    r"drywall|sheetrock|wallboard|placo|pladur|glasroc|fireline|fermacell|gyproc|" + any_word("gk[fb]i?|gwb|ba ?1[358]")
)
_FIRE = re.compile(r"fire|brand|feuer|\bfeu\b|incendi|fuego|ignifug|conlit")
_THERMAL = re.compile(r"insulation|dae?mm|isolati|isolant|aisla|therm|termic|a[ck]o?usti|schall")
_NOT_GENERIC = re.compile(
    r"intumesc|dae?mmschichtbild|opschuim|paint|anstrich|peinture|pintura|\bverf\b|wood|holz|\bhout|\bbois\b|madera"
    r"|brick|block|ziegel"
    r"|\btiles?\b|unprotected|ungeschue?tzt|^(?:no|not|without|keine?|ohne|sans|geen|sin) "
)


def protection_key(text: str) -> str | None:
    """The generic product of the guide's Table 5.2 that a name describes, if any."""
    text = words(text)
    if _NOT_GENERIC.search(text):
        return None
    if _SPRAY.search(text) and not _BOARD.search(text):
        return _spray_key(text)
    if _FIBRE_CEMENT.search(text):
        return "fibre-cement-board"
    if _SILICATE.search(text):
        return "calcium-silicate-board"
    if re.search("vermicul|perlit", text):
        return "vermiculite-cement-board" if _BOARD.search(text) else None
    if _GYPSUM.search(text) or _GYPSUM_PRODUCT.search(text):
        return "gypsum-board"
    against_fire = _FIRE.search(text) or (_BOARD.search(text) and not _THERMAL.search(text))
    return "mineral-wool-board" if against_fire and _MINERAL_FIBRE.search(text) else None


def _spray_key(text: str) -> str | None:
    if _MINERAL_FIBRE.search(text) or "fibreux" in text:
        return "mineral-fibre-spray"
    light_aggregate = re.search("vermicul|perlit", text)
    if _GYPSUM.search(text) and (light_aggregate or _DENSE.search(text)):
        return "dense-gypsum-spray"
    if _DENSE.search(text) and not _LIGHT.search(text) and (light_aggregate or _CEMENT.search(text)):
        return "dense-cement-spray"
    if light_aggregate:
        return "vermiculite-cement-spray" if "vermicul" in text else "perlite-spray"
    return None


_METRES = {"mm": 1e-3, "cm": 1e-2, "in": 0.0254, "inch": 0.0254, "inches": 0.0254, '"': 0.0254}
_AMOUNT = r"(?:\d[ -])?\d{1,2}/(?:2|4|8|16)|\d+(?:\.\d+)?"
_THICKNESS = re.compile(
    r"(?<![\d./+])(?<!\d-)(?<!\d - )(?<!^-)"
    r"(?:(?P<layers>\d{1,4}) ?(?:[x*]|(?:layers?|lagen?|lagig|couches?|capas?)(?: of| de| a| van)?) ?)?"
    rf"(?P<amounts>(?:{_AMOUNT})(?: ?\+ ?(?:{_AMOUNT}))*) ?"
    r"(?P<unit>mm|cm|inches|inch|in(?! (?!thick|type|gyp|gwb|board|spray|sfrm)[a-z])|\")(?![a-z0-9])"
)
_MOST_LAYERS = 4
MAX_THICKNESS = 0.15  # m; a larger figure is the size of a board or of the casing
_CAVITY = re.compile(
    r"cavit|air ?(?:gap|space|layer)|lining system|stae?nder|luft|hohlraum|unterkonstr|lattung"
    r"|vorsatzschale|abgehae?ngt"
    r"|spouw|lucht|regelwerk|rachel|ossature|fourrure|lame d air|perfileria|furring|batten|suspended"
    r"|metal ?stud|gypl[iy]ner|"
    + any_word(
        "studs?|studwork|gaps?|voids?|air|aire|channels?|fram(?:es?|ed|ing)|[cu][wd] ?(?:profile?"
        "|[0-9]+)|montant(?:es|s)?"
        "|rails?|camara|plenum|stijlen"
    )
)
_DENIAL = re.compile(
    r"unprotected|ungeschue?tzt|^(?:no|keine?|ohne|sans|geen|sin) |"
    + any_word(
        "none|omitted|entfae?llt|not (?:required|needed|necessary|applied|protected)"
        "|nicht (?:erforderlich|notwendig|noe?tig)"
        "|non (?:requise?|necessaire|protegee?)|niet (?:vereist|nodig)|no (?:requerid[oa]|necesari[oa]|required)"
    )
)
# Words that neither limit where a product is nor doubt that it is there.
_HARMLESS = re.compile(
    any_word(
        r"(?<!\d)\d+ ?(?:min(?:ute[ns]?|s)?(?! ?\d)|hours?|hrs?|h)|r?ei|r|f|(?:all|4|four) sides|all a?round"
        r"|allseitig|4 seitig"
        r"|thick(?:ness)?|thk|dicke?|stae?rke|dikte?|ep|epaisseur|espesor|layers?|lagen?|lagig|couches?"
        r"|capas?|type?|tipo"
        r"|of|de|du|en|van|aus|and|und|et|y|[a-eghltx]|df|high|low|density|haute|alta|rated|resistant"
        r"|resisting|protection"
        r"|protective|applied|casing|encasement|cladding|box(?:ed|ing)?|wall|fib(?:re|er)s?|(?:cal|kal)[cz]i(?:um|co|o)"
        r"|bekleidung|verkleidung|bekleding|habillage|revestimiento|coupe|knauf|rigips|siniat|promat"
        r"|rockwool|british|cafco"
    )
)
# Phrases come before the words that they hold.
_ACCOUNTED_FOR = (
    *(_MINERAL_FIBRE, _FIBRE_CEMENT, _LIGHT, _HARMLESS, _GYPSUM, _GYPSUM_PRODUCT, _SILICATE),
    *(_SPRAY, _BOARD, _DENSE, _CEMENT, _FIRE),
    re.compile("vermicul|perlit|fibreux|intumesc|paint|coating|insulation|dae?mm"),
)


def stated_thickness(text: str) -> float | None:
    """The thickness in m that a text gives for the product over the whole member, with nothing to put it in doubt."""
    return None if is_qualified(text) else mentioned_thickness(text)


def is_qualified(text: str) -> bool:
    """Whether a text says more than a product, its thickness and its rating: `max 40 mm`, `bottom flange only`."""
    rest = _THICKNESS.sub(" ", _decimal_points(text))
    if names_cavity(text) or re.search("[?<>≤~≈%±]", text):
        return True
    rest = words(rest)
    for pattern in _ACCOUNTED_FOR:
        # A compound is accounted for by any of its parts: Gipskartonplatte.
        rest = re.sub(rf"[a-z]*(?:{pattern.pattern})[a-z]*", " ", rest)
    return bool(re.search("[a-z]", rest))


def names_cavity(text: str) -> bool:
    """Whether a text speaks of studs, channels or an air gap, so that a thickness may not be all board."""
    return bool(_CAVITY.search(words(text)))


def denies_protection(text: str) -> bool:
    """Whether a text says that there is none, even beside a product: `Gypsum board not required`."""
    return bool(_DENIAL.search(words(text)))


def _decimal_points(text: str) -> str:
    return re.sub(r"(?<=\d),(?=\d)", ".", fold(text)).replace("”", '"')


def mentioned_thickness(text: str) -> float | None:
    """The one thickness in m in a text, layers added up, whatever else the text says: at best an upper limit."""
    found = set()
    for match in _THICKNESS.finditer(_decimal_points(text)):
        layers = int(match["layers"] or 1)
        if layers > _MOST_LAYERS or re.search(r"\d ?[x*] ?$", match.string[: match.start()]):
            continue  # 22x88 cm is a size
        thickness = layers * sum(map(_amount, match["amounts"].split("+"))) * _METRES[match["unit"]]
        if 0 < thickness <= MAX_THICKNESS:
            found.add(round(thickness, 9))
    return found.pop() if len(found) == 1 else None


def _amount(text: str) -> float:
    if fraction := re.fullmatch(r"(?:(\d)[ -])?(\d+)/(\d+)", text.strip()):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    return float(text)


_CASING = re.compile(
    r"fire ?(?:casing|board|proofing|cladding|boxing|protection)|encasement|\b(?:beam|column|steel|board) casing"
    r"|(?:brandschutz|feuerschutz|trae?ger|stue?tzen) ?(?:[bv]er?kleidung|ummantelung|platte|putz|kasten)"
    r"|brandwerende? (?:be|om)(?:kleding|timmering|manteling)|brand(?:bekleding|bescherming)|(?:kolom|ligger)bekleding"
    r"|(?:habillage|encoffrement|caisson|protection) (?:coupe feu|cf|incendie|au feu|feu)|encoffrement|flocage"
    r"|(?:revestimiento|proteccion|forro) (?:ignifug[oa]|contra (?:el )?(?:fuego|incendios?)|pasiva)|cajeado"
    r"|(?:^|\| )casing\b"
)
# "Beam with fire casing" is the beam.
_ACCESSORY = re.compile(any_word("with|without|w|no|mit|ohne|avec|sans|met|zonder|con|sin|incl|inkl") + "[^|]*")


def names_casing(texts: Sequence[str]) -> bool:
    """Whether the names say that the element is itself a fire casing."""
    return bool(_CASING.search(_ACCESSORY.sub("", words(*texts))))
