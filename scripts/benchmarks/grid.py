"""A double-layer space truss of 36 by 36 modules: 10,368 members. Kip and inch.

Run as a script, it is the baseline: a plain loop that builds and solves the model for each combination.
"""

import json
import sys
from itertools import product
from pathlib import Path
from types import ModuleType

MODULES, SIZE, DEPTH, E = 36, 60.0, 72.0, 29000.0
PATTERNS = {1: (0, 0, -0.3), 2: (0, 0, -0.2), 3: (0.05, 0, 0.1), 4: (0, 0.05, 0.05)}  # at every top node
TOP = {place: tag for tag, place in enumerate(product(range(MODULES + 1), repeat=2), 1)}
BOTTOM = {place: tag for tag, place in enumerate(product(range(MODULES), repeat=2), len(TOP) + 1)}


def build(ops: ModuleType, linear: bool) -> None:
    """If it is not linear, the web members are a tenth as stiff in compression."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    for (i, j), tag in TOP.items():
        ops.node(tag, i * SIZE, j * SIZE, DEPTH)
        if {i, j} & {0, MODULES}:
            ops.fix(tag, 1, 1, 1)
    for (i, j), tag in BOTTOM.items():
        ops.node(tag, (i + 0.5) * SIZE, (j + 0.5) * SIZE, 0.0)
    ops.uniaxialMaterial("Elastic", 1, E)
    ops.uniaxialMaterial("Elastic", 2, *((E,) if linear else (E, 0.0, E / 10)))
    chords = [
        (tag, layer[neighbour], 1)
        for layer in (TOP, BOTTOM)
        for (i, j), tag in layer.items()
        for neighbour in ((i + 1, j), (i, j + 1))
        if neighbour in layer
    ]
    webs = [(tag, TOP[i + a, j + b], 2) for (i, j), tag in BOTTOM.items() for a in (0, 1) for b in (0, 1)]
    for tag, (start, end, material) in enumerate(chords + webs, 1):
        ops.element("Truss", tag, start, end, 15.0, material)
    ops.timeSeries("Linear", 1)


def add_pattern(ops: ModuleType, tag: int, factor: float) -> None:
    ops.pattern("Plain", tag, 1, "-fact", factor)
    for node in TOP.values():
        ops.load(node, *map(float, PATTERNS[tag]))


def largest_tension(ops: ModuleType, linear: bool, factors: dict[str, float]) -> float:
    build(ops, linear)
    for tag, factor in factors.items():
        add_pattern(ops, int(tag), factor)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        sys.exit("The baseline did not converge.")
    return float(max(ops.eleResponse(tag, "axialForce")[0] for tag in ops.getEleTags()))


if __name__ == "__main__":
    from postproc import import_opensees

    combinations = json.loads(Path(sys.argv[1]).read_text())
    print(
        max(largest_tension(import_opensees(), sys.argv[2] == "linear", factors) for factors in combinations)
    )
