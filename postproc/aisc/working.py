"""A term written out line by line: in symbols, then in numbers, then its value."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from postproc.aisc.terms import Term
from postproc.units import FORCE, SI, STRESS, Units, figures

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_TIGHTEST = 4


class Line(NamedTuple):
    """A given value has no `symbols` and no `numbers`."""

    symbol: str
    symbols: str
    numbers: str
    value: float
    unit: str
    meaning: str


def named_terms(results: Iterable[Term]) -> list[Term]:
    """Every named term behind the results, each after those that it uses."""
    found: dict[tuple[str, float], Term] = {}

    def visit(term: Term) -> None:
        if (term.symbol, term.value) in found:
            return
        for operand in _flattened(term):
            visit(operand)
        if term.symbol:
            found[term.symbol, term.value] = term

    for result in results:
        visit(result)
    return list(found.values())


def working(results: Iterable[Term], units: Units) -> list[Line]:
    def as_number(term: Term) -> str:
        text = figures(units.out(term.value, term.dimension))
        return f"({text})" if text.startswith("-") else text

    lines = []
    for term in named_terms(results):
        symbols = numbers = ""
        if term.operands:
            symbols = _written(term.operands[0], lambda named: named.symbol, "·")
            numbers = _written(term.operands[0], as_number, " × ")
            if units is SI and term.dimension == FORCE and _uses_a_stress(term.operands[0]):
                numbers = f"({numbers})/1000"  # MPa times mm² is N, and forces are in kN
        value = units.out(term.value, term.dimension)
        lines.append(Line(term.symbol, symbols, numbers, value, units.label(term.dimension), term.meaning))
    return lines


def _uses_a_stress(term: Term) -> bool:
    return term.dimension == STRESS if term.symbol else any(map(_uses_a_stress, _flattened(term)))


def _flattened(term: Term) -> list[Term]:
    """The operands, with a long sum laid flat so that its depth cannot exhaust the stack."""
    later = []
    while term.operator == "+" and term.operands[0].operator == "+":
        later.append(term.operands[1])
        term = term.operands[0]
    return [*term.operands, *reversed(later)]


def _binding(term: Term) -> int:
    return _BINDING.get(term.operator, _TIGHTEST)


def _written(term: Term, write_named: Callable[[Term], str], times: str) -> str:
    def part(operand: Term, least_binding: int = 0) -> str:
        text = _written(operand, write_named, times)
        return f"({text})" if _binding(operand) < least_binding else text

    if term.symbol:
        return write_named(term)
    if not term.operands:
        return term.operator or figures(term.value)
    if term.operator not in _BINDING:
        return f"{term.operator}({', '.join(map(part, term.operands))})"
    left, right = term.operands
    match term.operator:
        case "+":
            return " + ".join(map(part, _flattened(term)))
        case "-":
            return f"{part(left)} − {part(right, 2)}"
        case "*":
            return f"{part(left, 3 if left.operator == '/' else 2)}{times}{part(right, 2)}"
        case "/":
            return f"{part(left, 2)}/{part(right, 3)}"
    return part(left, _TIGHTEST) + ("²" if right.value == 2 else f"^{figures(right.value)}")
