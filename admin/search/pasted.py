"""Taking what is meant out of text that was pasted from a mail, a log or a chat."""

import re
import unicodedata

_IN_BRACKETS = re.compile(r"<\s*([^<>\s]+@[^<>\s]+)\s*>")
_LABEL = re.compile(r"^(mailto:|(x-)?request[-_ ]id\W*?[:=])", re.IGNORECASE)
_AROUND = " \"'`<>,;:.\u2018\u2019\u201c\u201d"


def meant_by(pasted: str) -> str:
    """The address in `Ann <ann@acme.example>`, or else the text without what was around it."""
    visible = "".join(each for each in pasted if unicodedata.category(each) != "Cf")
    text = " ".join(visible.split())
    if address := _IN_BRACKETS.search(text):
        text = address[1]
    return _LABEL.sub("", text.strip(_AROUND)).strip(_AROUND) or text


def is_address_or_domain(text: str) -> bool:
    return " " not in text and ("@" in text or "." in text)
