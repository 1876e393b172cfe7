"""A plane truss of 50 by 50 X-braced panels: 10,050 members. Kip and inch.

Run as a script, it is the baseline: a plain loop that builds and solves the model for each combination.
"""

import json
import sys
from pathlib import Path
from types import ModuleType

PANELS, SIZE, E = 50, 120.0, 29000.0
PATTERNS = {1: (0.0, -0.05), 2: (0.0, -0.03), 3: (0.08, 0.0), 4: (-0.02, -0.01)}  # at every node


def node(row: int, column: int) -> int:
    return row * (PANELS + 1) + column + 1


def build(ops: ModuleType, linear: bool) -> None:
    """If it is not linear, the diagonals are a tenth as stiff in compression."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for row in range(PANELS + 1):
        for column in range(PANELS + 1):
            ops.node(node(row, column), column * SIZE, row * SIZE)
    for column in range(PANELS + 1):
        ops.fix(node(0, column), 1, 1)
    ops.uniaxialMaterial("Elastic", 1, E)
    ops.uniaxialMaterial("Elastic", 2, *((E,) if linear else (E, 0.0, E / 10)))
    bars = []
    for row in range(1, PANELS + 1):
        bars += [(node(row - 1, column), node(row, column), 1) for column in range(PANELS + 1)]
        for column in range(PANELS):
            bars.append((node(row, column), node(row, column + 1), 1))
            bars.append((node(row - 1, column), node(row, column + 1), 2))
            bars.append((node(row - 1, column + 1), node(row, column), 2))
    for tag, (start, end, material) in enumerate(bars, 1):
        ops.element("Truss", tag, start, end, 15.0, material)
    ops.timeSeries("Linear", 1)


def add_pattern(ops: ModuleType, tag: int, factor: float) -> None:
    ops.pattern("Plain", tag, 1, "-fact", factor)
    for loaded in range(node(1, 0), node(PANELS, PANELS) + 1):
        ops.load(loaded, *PATTERNS[tag])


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
