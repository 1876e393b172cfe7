"""What bolted and welded gussets share: their steel, and the Whitmore section."""

from dataclasses import dataclass

from adapters.errors import at
from postproc.aisc import connecting
from postproc.aisc.terms import Term, least, length, stress
from postproc.capacity.drawing import Face, Segment
from postproc.capacity.record import End
from postproc.project.connections import Gusset
from postproc.steel.grades import steel_for


@dataclass(frozen=True)
class Plates:
    """`count` like gussets."""

    Fy: Term
    Fu: Term
    t: Term
    count: int
    width: float | None


def gusset_plates(end: End, gusset: Gusset, usual_count: int) -> Plates | None:
    """None if the project does not describe them."""
    if not (gusset.grade and gusset.thickness):
        return None
    with at("gusset"):
        steel = steel_for(gusset.grade, None, end.member.code)
    return Plates(
        stress("Fy_g", steel.Fy, f"yield stress of the gusset, {steel.name}"),
        stress("Fu_g", steel.Fu, f"tensile strength of the gusset, {steel.name}"),
        length("tp", gusset.thickness, "thickness of the gusset"),
        gusset.count or usual_count,
        gusset.width,
    )


def note_gusset(end: End, gusset: Gusset) -> None:
    if gusset.thickness:
        end.drawing.dimensions["gusset_thickness"] = gusset.thickness
    if not gusset.grade:
        end.notes.append("gusset not checked (no gusset grade)")
    end.notes.append("the gusset's connection to the beam and column is not checked")


def whitmore_width(plates: Plates, between: float, l: float) -> Term:
    spread = connecting.whitmore_width(
        length("w", between, "between the outer lines or welds"), length("l", l, "length of the connection")
    )
    limits = [length("width", plates.width, "width of the gusset")] if plates.width else []
    return least(spread, *limits).named("lw", "Whitmore width")


def gusset_face(plates: Plates, lw: float, at_x: float, width: float) -> Face:
    """A gusset `width` wide, with the Whitmore section across its middle."""
    known = plates.width is not None
    whitmore = Segment(at_x, (width - lw) / 2, at_x, (width + lw) / 2) if lw else None
    notes = [f"one of {plates.count} plates"] if plates.count > 1 else []
    return Face("gusset", "gusset", width, plates.t.value, (known, known), whitmore=whitmore, notes=notes)
