"""Building a recorded model again, with the loads of one's choice."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from types import ModuleType

from adapters.errors import InputError, listing
from adapters.opensees.chatter import heard, quote, refuse_warnings
from adapters.opensees.patterns import Loading
from adapters.opensees.recording import Args, Call, numbers_after

_WARNING = re.compile(r"warning|error|ignor|fail|not exist", re.IGNORECASE)
_HARMLESS = re.compile(r"ZeroLength.*greater than the tolerance|ignoring nodes and using specified local x")


def build(ops: ModuleType, definitions: Sequence[Call]) -> None:
    """Start from nothing: `reset` and `remove` leave traces of the last solution."""
    ops.wipe()
    heard()
    _repeat(ops, definitions)
    warnings = [line for line in heard() if _WARNING.search(line) and not _HARMLESS.search(line)]
    refuse_warnings(warnings, "the model")


def add_pattern(ops: ModuleType, loads: Sequence[Call], kind: str, *options: object) -> int:
    """Add the loads under a time series of their own, and return the new pattern's tag."""
    tag: int = max(ops.getPatterns(), default=0) + 1
    ops.timeSeries(kind, tag, *options)
    ops.pattern("Plain", tag, tag)
    _repeat(ops, loads)
    refuse_warnings(heard(), "the loads")
    _require_member_loads(ops, tag, [args for command, args in loads if command == "eleLoad"])
    return tag


def add_together(ops: ModuleType, loadings: Iterable[Loading]) -> None:
    """Add the loadings so that they grow in proportion, to their full size at time 1."""
    imposed: dict[tuple[int, int], float] = {}
    for _, loads, factor in loadings:
        add_pattern(ops, [load for load in loads if load.command != "sp"], "Linear", "-factor", factor)
        for node, dof, value in (load.args for load in loads if load.command == "sp"):
            imposed[node, dof] = imposed.get((node, dof), 0.0) + factor * value
    # OpenSees heeds one constraint for a degree of freedom, so they are summed, and replace a support.
    for node, dof in imposed:
        if dof in ops.getFixedDOFs(node):
            ops.remove("sp", node, dof)
    if imposed:
        add_pattern(ops, [Call("sp", (*place, value)) for place, value in imposed.items()], "Linear")


def constraint_handler(ops: ModuleType, definitions: Sequence[Call], loadings: Iterable[Loading]) -> str:
    """Transformation, unless the ties are of a kind that it gets wrong without a word."""
    if any(call.command == "equationConstraint" for call in definitions):
        return "Lagrange"
    ties = list(_ties(definitions))
    followers = Counter(follower for _, follower in ties)
    if any(leader in followers or followers[follower] > 1 for leader, follower in ties):
        return "Lagrange"
    moved = {load.args[0] for loading in loadings for load in loading.loads if load.command == "sp"}
    if any(moved.intersection(tie) for tie in ties):
        return "Lagrange"
    supported = set(ops.getFixedNodes())
    for leader, follower in ties:
        if follower in supported:
            both = set(ops.getFixedDOFs(follower)) & set(ops.getConstrainedDOFs(follower))
            if both - set(ops.getFixedDOFs(leader)):
                return "Lagrange"
    return "Transformation"


def _ties(definitions: Sequence[Call]) -> Iterator[tuple[int, int]]:
    """Each retained node, with a node that is constrained to follow it."""
    for command, args in definitions:
        if command in ("equalDOF", "equalDOF_Mixed"):
            yield args[0], args[1]
        elif command in ("rigidLink", "rigidDiaphragm"):
            yield from ((args[1], follower) for follower in args[2:])


def _repeat(ops: ModuleType, calls: Iterable[Call]) -> None:
    for command, args in calls:
        try:
            getattr(ops, command)(*args)
        except ops.OpenSeesError:
            raise InputError(f"OpenSees rejected {command}{args} on replay: {quote(heard()[-3:])}.") from None


def _require_member_loads(ops: ModuleType, pattern: int, given: Sequence[Args]) -> None:
    """A member load of an unknown type, or with no elements, vanishes without even a warning."""
    counts = [len(_loaded_elements(args)) for args in given]
    if given and (0 in counts or len(ops.getEleLoadTags(pattern)) < sum(counts)):
        words = listing(dict.fromkeys(arg for args in given for arg in args if isinstance(arg, str)))
        raise InputError(f"OpenSees ignored an eleLoad. Check its elements, and the spelling of {words}.")


def _loaded_elements(args: Args) -> Sequence[int]:
    if ends := numbers_after("-range", args):
        return range(ends[0], ends[-1] + 1)
    return numbers_after("-ele", args)
