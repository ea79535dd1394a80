"""Characters that keyboards and typesetters put for one another, and those that do not show."""

# Punctuation first, then the ones that Unicode counts as letters: the ʻokina and the saltillo.
APOSTROPHES = "'’‘‛`´′＇׳՚ʼʻʽʹʾʿꞌꞋ"
HYPHENS = "-‐‑‒–−֊־﹣－"
JOINERS = "\u200c\u200d"
_DIRECTION_MARKS = "\u200e\u200f\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
# The soft hyphen, the word and grapheme joiners, the Arabic tatweel and variation selectors.
_LAYOUT = "\xad\u2060\ufeff\u034f\u0640\u180b\u180c\u180d" + "".join(
    map(chr, range(0xFE00, 0xFE10))
)
INVISIBLE = JOINERS + _DIRECTION_MARKS + _LAYOUT
