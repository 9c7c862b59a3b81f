"""All the influence lines of the 1969 bridge, against two frame programs with 15 chords a span.

Each program gives M, C and T at all 48 sections, for a load and for a couple at every section.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import openseespy.opensees as ops
from Pynite import FEModel3D
from timing import MODEL, SPANS, afresh, best_times

import ccc69

RADIUS, INERTIA, TORSION, RATIO, CHORDS = 250.5, 5.433, 13.203, 2.4, 15
ENDS = np.cumsum([0, *SPANS])
ANGLES = np.unique([np.linspace(a, b, CHORDS + 1) for a, b in pairwise(ENDS)]) / RADIUS
PLAN = RADIUS * np.stack([np.sin(ANGLES), np.cos(ANGLES)], axis=1)
TANGENTS = np.stack([np.cos(ANGLES), -np.sin(ANGLES)], axis=1)
SUPPORTS = range(0, len(ANGLES), CHORDS)
# Neither peer has a simple inclined restraint: two bearings on a stiff radial arm hold the twist.
ARM, STIFF = 0.5, 1e5
JOB = ccc69.parse_deck(MODEL.read_text().replace("111111111111110000000111", "000000010000000000000000"))


def arm_end(node: int) -> list[float]:
    return (PLAN[node] * (1 + ARM / RADIUS)).tolist()


def opensees() -> float:
    count = len(ANGLES)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 0, 0, 1)
    for node, (x, y) in enumerate(PLAN.tolist()):
        ops.node(node, x, y, 0.0)
        ops.fix(node, 1, 1, int(node in SUPPORTS), 0, 0, 1)
        if node:
            ops.element("elasticBeamColumn", node, node - 1, node, 1.0, 1.0, 1 / RATIO, TORSION, INERTIA, 1.0, 1)
    for node in SUPPORTS:
        ops.node(count + node, *arm_end(node), 0.0)
        ops.fix(count + node, 1, 1, 1, 0, 0, 1)
        ops.element("elasticBeamColumn", count + node, node, count + node, 1.0, 1.0, 1.0, 1.0, STIFF, 1.0, 1)
    ops.timeSeries("Constant", 1)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")
    forces = []
    for node, (x, y) in enumerate(TANGENTS.tolist()):
        for load in ((0.0, 0.0, -1.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0, x, y, 0.0)):
            ops.pattern("Plain", 1, 1)
            ops.load(node, *load)
            ops.analyze(1)
            forces.append([ops.eleResponse(chord, "localForce") for chord in range(1, count)])
            ops.remove("loadPattern", 1)
    return abs(forces[2 * 22][CHORDS][4])


def pynite() -> float:
    model = FEModel3D()
    model.add_material("concrete", 1.0, 1 / RATIO, 0.2, 0.0)
    model.add_section("box", 1.0, 1.0, INERTIA, TORSION)
    model.add_section("arm", 1.0, 1.0, STIFF, 1.0)
    for node, (x, z) in enumerate(PLAN.tolist()):
        model.add_node(f"N{node}", x, 0.0, z)
        model.def_support(f"N{node}", True, node in SUPPORTS, True, False, True, False)
        if node:
            model.add_member(f"M{node}", f"N{node - 1}", f"N{node}", "concrete", "box")
        model.add_node_load(f"N{node}", "FY", -1.0, f"P{node}")
        for axis, share in zip(("MX", "MZ"), TANGENTS[node].tolist(), strict=True):
            model.add_node_load(f"N{node}", axis, share, f"C{node}")
        for case in (f"P{node}", f"C{node}"):
            model.add_load_combo(case, {case: 1.0})
    for node in SUPPORTS:
        x, z = arm_end(node)
        model.add_node(f"A{node}", x, 0.0, z)
        model.def_support(f"A{node}", True, True, True, False, True, False)
        model.add_member(f"B{node}", f"N{node}", f"A{node}", "concrete", "arm")
    model.analyze_linear(check_stability=False)
    forces = {case: [model.members[f"M{k}"].f(case) for k in range(1, len(ANGLES))] for case in model.load_combos}
    return abs(forces["P22"][CHORDS][5, 0])


def ours() -> float:
    """From a bridge that has not been solved, and with the force method's cross-check, which always runs."""
    return abs(ccc69.calculate(replace(JOB, bridge=replace(JOB.bridge))).value("COINF", "M", "T2S0", "CHARGE", "T2S7"))


if __name__ == "__main__":
    print(f"M on support 2 for a load at T2S7: OpenSeesPy {opensees():.4f}, PyNite {pynite():.4f}, ccc69 {ours():.4f}")
    # Run alone between two of the other's, a task this short mostly waits for the processor's caches to fill.
    for in_a_row in (1, 5):
        fast, own = best_times(opensees, afresh(ours), rounds=200, in_a_row=in_a_row)
        times = f"OpenSeesPy {fast * 1000:.1f} ms, ccc69 {own * 1000:.1f} ms"
        print(f"{in_a_row} in a row: {times}: {fast / own:.1f} times faster (target 3)")
    (slow,) = best_times(pynite, rounds=2)
    print(f"PyNite {slow:.2f} s: {slow / own:.0f} times faster (target 300)")
