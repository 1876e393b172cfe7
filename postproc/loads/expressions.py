"""A combination as text, both ways: 1.2 Dead + 1.6 Live."""

import re
from collections.abc import Collection

from adapters.errors import InputError, suggestion

Factors = dict[str, float]

_SIGN = re.compile(r"\s*([-+−]?)\s*")
_FACTOR = re.compile(r"(\d{1,6}(?:\.\d*)?|\.\d+)\s*[*×·]?\s*")
_END_OF_TERM = re.compile(r"\s*(?:[-+−]|$)")
_LONGEST = 10_000


def readable(factors: Factors) -> str:
    terms = (
        f"{'-' if factor < 0 else '+'} {round(abs(factor), 4)} {case}" for case, factor in factors.items()
    )
    return " ".join(terms).removeprefix("+ ")


def parse_combination(text: str, cases: Collection[str]) -> Factors:
    """Case names may hold signs, digits and spaces, so the text is read against the names that exist."""
    text = text.strip()
    if not 0 < len(text) <= _LONGEST:
        raise InputError('write a combination like "1.2 Dead + 1.6 Live" or { Dead = 1.2, Live = 1.6 }.')
    # For each place that a term can end, up to two readings of the text before it.
    readings: dict[int, list[list[tuple[str, float]]]] = {0: [[]]}
    for start in range(len(text)):
        for case, factor, end in _terms_at(text, start, cases) if start in readings else ():
            longer = [[*reading, (case, factor)] for reading in readings[start]]
            readings[end] = (readings.get(end, []) + longer)[:2]
    if len(text) not in readings:
        rest = re.sub(r"^[-+−\s]*[\d.]*[\s*×·]*", "", text[max(readings) :]) or text
        name = re.split(r"\s+[-+−]", rest)[0]
        raise InputError(f"cannot read '{text}' at '{name}', which is no case. {suggestion(name, cases)}")
    terms, *others = readings[len(text)]
    if others:
        raise InputError(f"'{text}' can be read in two ways. Write it as a table, like {{ Dead = 1.2 }}.")
    if len(dict(terms)) < len(terms):
        raise InputError(f"'{text}' names a case twice. Give each case one factor.")
    return dict(terms)


def _terms_at(text: str, start: int, cases: Collection[str]) -> list[tuple[str, float, int]]:
    sign = _SIGN.match(text, start)
    assert sign
    direction = -1.0 if sign[1] in ("-", "−") else 1.0
    openings = [(sign.end(), direction)]
    if factor := _FACTOR.match(text, sign.end()):
        openings.append((factor.end(), direction * float(factor[1])))
    return [
        (case, value, at + len(case))
        for at, value in openings
        for case in cases
        if text.startswith(case, at) and _END_OF_TERM.match(text, at + len(case))
    ]
