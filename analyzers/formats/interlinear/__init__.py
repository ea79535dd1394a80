"""Glossed texts from FLEx, ELAN, Toolbox and CLDF: one module a format, and what they share."""

import re

from analyzers.translation import gettext_noop

TEXT_FORMATS = {
    "flextext": gettext_noop("FLEx interlinear texts"),
    "elan": gettext_noop("ELAN annotations"),
    "toolbox-text": gettext_noop("Toolbox interlinear texts"),
    "cldf-examples": gettext_noop("CLDF examples"),
}
_XML = r"(?s)\A\s*+(?:<\?[^>]*+>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^>]*+>\s*+)*+"
_SIGNS = {
    "flextext": _XML + r"<document[\s>].*?<interlinear-text[\s>]",
    "elan": _XML + r"<ANNOTATION_DOCUMENT[\s>]",
    "toolbox-text": r"(?ms)\A(?!.*^ *\\lx)(?=.*^ *\\(?:tx|t|mb|m)[^\S\n])"
    r".*^ *\\(?:ge|gl|g|ft|mb)\s",
    "cldf-examples": r"(?i)\A(?:.*+\n){0,4}?(?=.*\bAnaly[sz]ed[_ ]Word\b).*\bGloss\b",
}


def text_format(start: str) -> str:
    """The format of a file that starts so, if it is one of glossed texts."""
    return next((kind for kind, sign in _SIGNS.items() if re.search(sign, start)), "")
