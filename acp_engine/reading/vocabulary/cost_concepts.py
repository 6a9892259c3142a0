"""India's cost concepts, such as Cost A1, A2+FL and C2. Each holds the one before it."""

import re

_CONCEPT = re.compile(
    r"\bcost[ -]*\W?(?:[A-C] ?[1-3](?:FL)?|[ABC](?= *$| *\()|"
    r"(?:in|ex)cl(?:uding|\.)? (?:family|imputed))\b"
    r"|^[A-C][1-3](?: ?\+? ?FL)?(?![^\W_])(?! [^\W\d_]{4})",
    re.IGNORECASE,
)


def is_cost_concept(header: str) -> bool:
    return bool(_CONCEPT.search(header.replace("_", " ")))
