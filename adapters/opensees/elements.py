"""The elements whose axial force can be read, and where they stand."""

from collections import Counter
from dataclasses import dataclass
from types import ModuleType
from typing import NamedTuple

from adapters.errors import listing

TRUSSES = {"Truss", "TrussSection", "CorotTruss", "CorotTrussSection"}
BEAMS = {"TwoNodeLink"} | {
    f"{family}{space}"
    for family in ("ElasticBeam", "ElasticTimoshenkoBeam", "ForceBeamColumn", "DispBeamColumn")
    for space in ("2d", "3d")
}


class Member(NamedTuple):
    tag: int
    is_truss: bool
    start: list[float]
    end: list[float]


@dataclass(frozen=True)
class Survey:
    members: list[Member]
    others: Counter[str]  # how many elements there are of each type that is not read


def survey(ops: ModuleType) -> Survey:
    members, others = [], Counter[str]()
    for tag in sorted(ops.getEleTags()):
        kind = ops.eleType(tag)
        if kind in TRUSSES or kind in BEAMS:
            start, end = map(ops.nodeCoord, ops.eleNodes(tag))
            members.append(Member(tag, kind in TRUSSES, start, end))
        else:
            others[kind] += 1
    return Survey(members, others)


def unread_notes(others: Counter[str]) -> list[str]:
    kinds = listing(f"{count:,} {kind}" for kind, count in others.most_common())
    return [f"Elements of types whose axial force is not read are not checked: {kinds}."] if others else []
