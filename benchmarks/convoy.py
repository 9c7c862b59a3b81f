"""A six-axle envelope on the straight three-span beam, against PyCBA at a step of 0.1 m."""

import numpy as np
import pycba
from timing import SPANS, afresh, best_times

import ccc69

LOADS, SPACINGS = (6, 12, 12, 6, 12, 12), (4.5, 1.5, 4.5, 4.5, 1.5)
DECK = "\n".join(f"TRAVEE D={length} NDIV=100 XINER=5.433 XITOR=13.203" for length in SPANS)
DECK += "\nCONVOI NOM=BC P=6;12;12;6;12;12 X=0;-4.5;-6;-10.5;-15;-16.5 SENS=1\nCALCUL"


def peer() -> tuple[float, float]:
    bridge = pycba.BridgeAnalysis()
    bridge.add_bridge(list(SPANS), 5.433, [-1, 0] * 4)
    bridge.add_vehicle(np.array(SPACINGS), np.array(LOADS))
    envelope = bridge.run_vehicle(0.1)
    return envelope.Mmax.max(), envelope.Mmin.min()


def ours() -> tuple[float, float]:
    """From the deck's text: M, C, T and the reactions, at as many sections as PyCBA."""
    values = ccc69.calculate(ccc69.parse_deck(DECK)).table("CONVOI", "M", "BC").values
    return values.max(), values.min()


def with_the_rest() -> None:
    """Also its positions, its sum with dead load and the concomitant effects, and its largest moment in each span."""
    results = ccc69.calculate(ccc69.parse_deck(DECK))
    for name in ("CONVOI", "POSCONVOI", "CONVOICP", "CONVOIMAX"):
        results.table(name, "M", "BC")


if __name__ == "__main__":
    print("extreme moments: PyCBA {:.3f} {:.3f}, ccc69 {:.3f} {:.3f}".format(*peer(), *ours()))
    theirs, own, whole = best_times(peer, afresh(ours), afresh(with_the_rest), rounds=8)
    print(f"PyCBA {theirs:.2f} s, ccc69 {own * 1000:.1f} ms: {theirs / own:.0f} times faster (target 100)")
    print(f"with the convoy's other tables, {whole * 1000:.0f} ms: {theirs / whole:.0f} times faster")
