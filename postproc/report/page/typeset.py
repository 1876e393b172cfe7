"""The stored working, set as the Specification prints it: Greek letters, bars and subscripts."""

import re
from functools import lru_cache

from markupsafe import Markup, escape

_LETTERS = {"phi": "ϕ", "Omega": "Ω", "mu": "μ", "theta": "θ"}
_FUNCTIONS = {"min", "max", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan"}
_WORD = re.compile(r"(?!kdes)[a-z]{4,}")  # such as "hole", where "lw" is a letter and its subscript
_TOKEN = re.compile(r"(\^[\d.]+|[A-Za-z]\w*)", re.ASCII)


@lru_cache(maxsize=4096)
def typeset(expression: str) -> Markup:
    pieces = _TOKEN.split(expression)
    return Markup(
        "".join(_token(piece) if place % 2 else escape(piece) for place, piece in enumerate(pieces))
    )


def _token(token: str) -> str:
    """The token holds only letters, digits and underscores, so it needs no escaping."""
    if token.startswith("^"):
        return f"<sup>{token[1:]}</sup>"
    if token in _FUNCTIONS:
        return token
    head, *tails = token.split("_")
    if tails[:1] == ["bar"]:
        base, tails = f'<var class="bar">{head}</var>', tails[1:]
    elif head in _LETTERS or _WORD.fullmatch(head):
        base = f"<var>{_LETTERS.get(head, head)}</var>"
    else:
        base, tails = f"<var>{head[0]}</var>", [head[1:], *tails]
    subscript = ",".join(tail for tail in tails if tail)
    return f"{base}<sub>{subscript}</sub>" if subscript else base
