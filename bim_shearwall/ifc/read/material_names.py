"""Tells what a material is from its name, in the languages that models usually come in."""

import re
import unicodedata
from functools import lru_cache

from bim_shearwall.model.elements import Material

# Words are lower case and without accents. They match anywhere in a name, as compounds need; `\b` ties
# a short one to the edge of a word.
_METAL = (
    r"steel|metal|\bstahl(?!beton)|acier|acero|acciaio|\baco\b|\bstaal|\bstal\b|\bstalregel|teras\b|alumin"
    r"|\bcfs\b|\blgs\b|\bmtl\b|cold.?formed|light.?gauge|galvani|сталь|стальн|металл|钢(?!筋)|鋼|鉄骨"
)
_STUD = (
    r"\bstuds?\b|studwork|\bframing\b|\bframed?\b|stander|standerwerk|rahmenbau|ossature|montant|entramado"
    r"|\bstijl|skelet|\bregel|regelverk|reisverk|\bstender|каркас|стойк|龙骨|間柱|\b2\s?x\s?(?:3|4|6|8)\b"
)
_WOOD = (
    r"wood|timber|lumber|\bfir\b|\bpine\b|spruce|\bspf\b|\bdf.?l\b|\bsyp\b|\blvl\b|\blsl\b|glulam|holz|\bkvh\b"
    r"|fichte|\bbois\b|madera|madeira|legno|(?<!wit)(?<!throug)hout|vuren|\bhsb\b|\btra\b|\btrae|\btre\b|\bpuu|drewn|drev"
    r"|дерев|древес|брус|木"
)
_SHEATHING = (
    r"plywood|(?<!\d[ -])\bply\b|\bosb|oriented strand|structural panel|\bcdx\b|\bzip system"
    r"|sperrholz|contreplaque"
    r"|contrachapad|compensa[td]o|multiplex|triplex|kryssfiner|krydsfiner|vaneri|sklejk|фанер|\bосп\b|合板"
)
_GYPSUM = (
    r"gyps|\bgyp\b|\bgwb\b|plaster.?board|dry.?wall|wall.?board|sheetrock|densglass|gips|fermacell|platre"
    r"|\bplaco|\bba ?13|yeso|pladur|gesso|kipsi|гипс|\bгкл\b|石膏"
)
_MASONRY = (
    r"mason(?!ite)|brick|\bcmu\b|\bblocks?\b|blockwork|stone|sand.?lime|adobe|\baac\b|granite|travertine|marble"
    r"|mauer|ziegel|stein|klinker|porenbeton|gasbeton|ytong|maconnerie|brique|parpaing|pierre|ladrillo|bloque"
    r"|mamposteria|piedra|muratura|matton|laterizi|pietra|alvenaria|tijolo|metselwerk|steen|\btegl|murverk"
    r"|tiili|cegl|cihl|кирпич|кладк|камень|газобетон|砖|砌|レンガ"
)
_CONCRETE = (
    r"concret|\bconc\b|cast.in|precast|\bicf\b|shotcrete|beton|hormigon|calcestruzzo|cemento armato|\bcls\b"
    r"|\bbetao|\bstb\b|\bc\d\d/\d\d\b|бетон|混凝土|コンクリート"
)
_GLASS = (
    r"glass|glaz|\bglas\b|verglas|\bverre\b|vitr[ae]|vidrio|vetro|vidro|curtain|storefront|стекл|玻璃|ガラス"
)
# Solid timber is not light framing, and neither is a structural insulated panel.
_NOT_FRAMED = (
    r"\bclt\b|cross.?lam|x.?lam|brettsperr|\bbsp\b|massivholz|brettstapel|mass timber|\blogs?\b|blockbohle"
    r"|\bsips?\b|structural insulated|бревн"
)
# These say what a layer is for, and win over the word for what it is made of.
_NOT_STRUCTURE = (
    r"insulat|\bbatts?\b|wool|fib(?:er|re).?glass|glass.?fib|foam|\b[ex]ps\b|polyiso|polystyr|damm|wolle|isol"
    r"|aisla|laine|\blana\b|\bwol\b|glaswol|steenwol|eriste|утепл|изоляц|вата|保温|断熱"
    r"|\bair\b|luft|\baire\b|\baria\b|spouw|воздуш|vapou?r|membran|barrier|retarder|wrap|\bfelt\b|folie"
    r"|damp.?proof|f[ui]rring|batten|lattung|resilient|hat channel|flashing|\blath\b|\bmdf\b|carpet"
)
_FINISH = (
    r"siding|clapboard|cladding|shingle|\bshakes?\b|\btrim\b|flooring|laminate|fib(?:er|re).?cement|vinyl|roofing"
    r"|standing seam|bardage|schalung|verkleidung|\btiles?\b|ceramic|fliese|carrelage"
)
_RENDER = (
    r"plaster|stucco|render|\beifs\b|putz|enduit|intonaco|revoco|\bstuc|pleister|штукатур"
    r"|finish|plastic|\bpvc\b|paint|cavity"
)
_BACKING = r"\bcmu\b|blockwork|masonry units?|concrete block"  # masonry that is never a veneer

# The first that matches wins. A stud layer is structure whatever fills its bays.
_RULES: tuple[tuple[Material, tuple[str, ...]], ...] = (
    ("steel", (_METAL, _STUD)),
    ("other", (_NOT_FRAMED,)),
    ("masonry", (_BACKING,)),
    ("concrete", (r"concrete|\bicf\b", r"f[ui]rr|insulat|\bicf\b")),
    ("wood", (_WOOD, _STUD)),
    ("wood", (r"\bstuds?\b|\b2\s?x\s?(?:3|4|6|8)\b",)),
    ("sheathing", (_SHEATHING,)),
    ("gypsum", (_GYPSUM, r"^(?!.*putz)")),
    ("masonry", (r"brick|masonry|mauerwerk|ziegel",)),
    ("other", (_NOT_STRUCTURE,)),
    ("other", (_FINISH, rf"^(?!.*(?:{_MASONRY}|{_CONCRETE}))")),
    ("masonry", (_MASONRY,)),
    ("concrete", (_CONCRETE,)),
    ("steel", (_METAL,)),
    ("sheathing", (r"sheathing|beplankung",)),
    ("wood", (_WOOD,)),
    ("glass", (_GLASS,)),
    ("other", (_RENDER,)),
)
_PLAIN = str.maketrans({"_": " ", "ß": "ss", "æ": "ae", "ø": "o", "ł": "l", "×": "x"})


@lru_cache(maxsize=4096)
def material_named(name: str) -> Material:
    plain = _plain(name)
    for material, patterns in _RULES:
        if all(re.search(pattern, plain) for pattern in patterns):
            return material
    return "unknown"


def has_veneer(name: str) -> bool:
    """Whether one name describes both a frame and its masonry face, as "Brick on wood studs" does."""
    return material_named(name) == "wood" and re.search(_MASONRY, _plain(name)) is not None


def is_facing(name: str) -> bool:
    """Whether it names only what a wall is faced with, as "Siding" and "Stucco" do."""
    plain = _plain(name)
    if material_named(name) != "other" or re.search(f"{_NOT_FRAMED}|{_NOT_STRUCTURE}", plain):
        return False
    return re.search(r"siding|clapboard|shingle|stucco|paint", plain) is not None


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFD", name[:300].lower().translate(_PLAIN))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))
