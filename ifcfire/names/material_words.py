"""The words for kinds of material in English, German, French, Dutch and Spanish."""

import re
from typing import Literal

from ifcfire.names.words import any_word, words

MaterialKind = Literal[
    "steel", "stainless-steel", "aluminium", "concrete", "masonry", "timber", "glass", "board", "unknown"
]
# "sheeting" and "reinforcement" are steel that is no member; "other" is a named material that has no kind here.
Mention = MaterialKind | Literal["sheeting", "reinforcement", "other"]

_STEEL = r"steel|stahl|staal|" + any_word(r"stalen|aciers?|aceros?")
_CONCRETE = r"concret[eo]|beton|hormigon"
ALUMINIUM_ALLOYS = "5005|5052|5083|5754|6005|6060|6061|6063|6082|7020|7075"
_TIMBER = r"timber|lumber|wood|holz|(?<!wit)(?<!throug)hout|madera|" + any_word("bois")

# Each pattern takes its words out of the text, so a compound must come before its parts.
_CLEAR: tuple[tuple[Mention, str], ...] = (
    (
        "reinforcement",
        r"(?:beton|bewehrungs|wapenings|spann)(?:stahl|staal)|rebar|reinforc(?:ing|ement) (?:steel|bars?)"
        r"|steel (?:reinforce[a-z]+|fib(?:re|er)s?|mesh)|stahlfaser|staalvezel|stahl(?= ?(?:leicht)?beton(?! ?verbund))"
        r"|reinforced with steel|steel(?= b ?500)"
        r"|acier (?:a|pour) beton|acero corrugado|fibr[ae]s de? ac[a-z]+|\b(?:b|bst|feb) ?500",
    ),
    (
        "sheeting",
        r"(?:steel|metal|composite) (?:roof |floor )?(?:deck|sheet)[a-z]*|(?:profiled|trapezoidal|corrugated) sheet"
        r"|(?:stahl)?(?:trapez|well|profil)blech|trapezprofil|verbunddecke|staalplaat(?:beton)?"
        r"|bac (?:acier|collaborant)|(?:plancher|dalle) (?:collaborante?|mixte)|chapa (?:grecada|colaborante)"
        r"|(?:forjado|losa) (?:colaborante|mixt[oa])|comflor|holorib|cofraplus",
    ),
    (
        "stainless-steel",
        r"stainless(?: steel)?|edelstahl|(?:nicht ?rostend|rostfrei|roestv(?:ast|rij))[a-z]*(?: sta[ah]l)?"
        r"|(?:ac(?:ier|ero) )?inox[a-z]*|\b(?:rvs|v[24]a|aisi ?3\d\d|1 4[34]\d\d|316l|304l|(?:ss|sus) ?3(?:04|16)l?)\b"
        r"|\bx\d+ ?cr ?ni|\bduplex 2\d{3}",
    ),
    (
        "aluminium",
        r"alumin[iu]|\balu(?:\b|\d|profil)|\b(?:en )?aw ?[5-7]\d{3}|\b60\d\d ?t\d"
        rf"|\bal ?(?:mg|zn|mn|cu|si)(?:\d|\b|si|mg|mn)|\ba[al] ?(?:{ALUMINIUM_ALLOYS})(?!\d)",
    ),
    # Named after concrete, but no concrete.
    ("timber", r"beton ?(?:multi|tri)?plex|betoplan|concrete (?:form ?)?ply(?:wood)?"),
    (
        "masonry",
        r"(?:concrete|beton) ?(?:(?:roof(?:ing)?|floor|interlocking|plain|dach|dak) ?)?"
        r"(?:tiles?|pavers?|paving|slates?|steine?|ziegel|pfannen?|pannen|(?<=dak)pan|tegels?|pflaster)\b"
        r"|(?:tuiles?|paves?|tejas?|baldosas?|dachsteine?|tiles?) (?:(?:en|de|aus) )?(?:beton|hormigon|concrete)"
        r"|terrazz?o",
    ),
    (
        "other",
        r"(?:cast|wrought) iron|gusseisen|gietijzer|plastic|kunststof|plastique|polycarbon|copper|kupfer|cuivre|"
        r"fib(?:re|er) ?glass|cardboard|"
        + any_word(r"fonte|fundicion|[gc]?frp|grp|[gc]fk|pvc|hdpe|koper|cobre|brass|bronze|messing"),
    ),
    (
        "board",
        r"(?:mineral|rock|stone|glass?|wood|stein|holz|steen|hout) ?(?:wool|wolle|wol)|minerale wol|(?:wood|glass) fib"
        r"|laine (?:de )?(?:roche|verre|bois|minerale)|lana (?:de )?(?:roca|vidrio|mineral)|holzfaser|schaumglas"
        r"|gyps|gips|plaster|platre|placo|drywall|sheetrock|yeso|pladur|fermacell|promat|vermicul|perlit|cafco"
        r"|(?:calcium|kalzium) ?sili[ck]a+t(?! (?:brick|block))|silikatplatte|silicat[eo] (?:de )?c[a-z]+"
        r"|(?:fib(?:re|er)|faser|vezel|fibro) ?[cz][ei]ment|cement (?:fib(?:re|er) )?board"
        r"|fire ?(?:board|proofing)|brandschutz(?:platte|putz)"
        r"|insulation|dae?mm(?:ung|stoff|platte)|isolati[eo]|isolant|aisla(?:miento|nte)|polystyr|polyureth|flocage|"
        + any_word("eps|xps|pir|pur|sfrm"),
    ),
    (
        "masonry",
        r"concrete (?:masonry|blocks?|bricks?)|(?:aerated|cellular) concrete|(?:poren|gas|cellen) ?beton"
        r"|beton ?(?:stein|steen|blok|block|cellulaire)|blo(?:c|que)s? (?:de )?(?:beton|hormigon)|hormigon celular"
        r"|masonry|brick|blockwork|mauerwerk|ziegel|kalksand|kalkzand|metselwerk|baksteen|maconnerie|brique|parpaing"
        r"|ladrillo|mamposteria|ytong|" + any_word("cmu|aac"),
    ),
    (
        "concrete",
        _CONCRETE + r"|hollow ?core (?:slab|plank|unit)|kanaalpla|breedpla|hohldiele|filigran|predalle"
        r"|(?:dalle|losa|placa) alveola|\b(?:ha|hp) ?(?:25|30|35|40|45|50) [bfps]\b",
    ),
    (
        "timber",
        _TIMBER
        + r"|glulam|glue ?laminated|lamelle colle|kerto|\bgl ?(?:2[02468]|3[026]) ?[hc]\b|"
        # Species and engineered products.
        + any_word(
            "clt|lvl|osb|bsh|kvh|bsp|oak|pine|spruce|larch|fichte|kiefer|eiche|lae?rche|chene|sapin|epicea|douglas"
            "|vuren|grenen|eiken|lariks|pino|roble|abeto|fir|spf|azobe|bamboo|multiplex"
        ),
    ),
    ("glass", r"glazing|verglasung|vidrio|vitrage|" + any_word("glass?|verre")),
    ("steel", _STEEL),
)
# These count only in a text that has none of the above: "Metal - Aluminium", "Stone - concrete".
_FAINT: tuple[tuple[Mention, str], ...] = (
    ("steel", any_word("metall?|metaal|metallique|metalic[oa]|iron|eisen|ijzer|hierro|corten")),
    ("concrete", any_word("precast|cast in (?:place|situ)|in ?situ|hollow ?core|rcc?|stb|stlb")),
    ("masonry", any_word("stone|limestone|naturstein|natuursteen|piedra")),
)
_CLEAR_PATTERNS = tuple((mention, re.compile(pattern)) for mention, pattern in _CLEAR)
_FAINT_PATTERNS = tuple((mention, re.compile(pattern)) for mention, pattern in _FAINT)


def mentions(*texts: str) -> set[Mention]:
    """The materials that the words of these texts name. Grades are not words: see `grades`."""
    text = words(*texts)
    found: set[Mention] = set()
    for mention, pattern in _CLEAR_PATTERNS:
        text, count = pattern.subn(" ", text)
        if count:
            found.add(mention)
    return found or {mention for mention, pattern in _FAINT_PATTERNS if pattern.search(text)}
