"""One cable in elevation, with its force."""

from functools import partial

import numpy as np

from ccc69.analysis.actions import Trace
from ccc69.base.phrases import Phrase
from ccc69.base.quantities import FORCE
from ccc69.girder.axis import profile_at
from ccc69.model.actions import Cable
from ccc69.model.bridge import Bridge
from ccc69.note.layout.charts import Chart
from ccc69.note.layout.drawing import Box, Drawing
from ccc69.note.layout.sheets import Style


def cable_in_elevation(bridge: Bridge, cable: Cable, trace: Trace, style: Style) -> Drawing:
    """Between the fibres of the drawn sections, if there are any; and beside it, its force."""
    title = Phrase(f"Câble {cable.name} : élévation et force", f"Cable {cable.name}: elevation and force")
    return Drawing(
        title + f" (PHASE {cable.phase})" * bool(cable.phase), 128, paint=partial(_paint, bridge, cable, trace, style)
    )


def _paint(bridge: Bridge, cable: Cable, trace: Trace, style: Style, drawing: Drawing) -> None:
    s, girder = trace.s, bridge.girder
    drawn, fibres = [span.drawn for span in bridge.spans if span.drawn], []
    if len(drawn) == len(bridge.spans):
        fibres = [
            sign * profile_at(girder, [one.profile(side) for one in drawn], s)
            for side, sign in (("top", 1), ("bottom", -1))
        ]
    chart = Chart(drawing, Box(50, 26, 350, 112), s, np.concatenate([trace.z, *fibres, [0.0]]), "X (m)", "Z (m)", True)
    for fibre in fibres:
        drawing.path(chart.frame(np.column_stack([s, fibre])), 0.9, 0.55)
    chart.curve(s, trace.z, width=1.2)
    for k in (k for k in bridge.places.reacting["R"] if cable.x[0] <= girder.origins[k] <= cable.x[-1]):
        drawing.label((chart.frame((girder.origins[k], 0.0))[0], 115), f"A{k + 1}", bold=True)
    factor = FORCE.factor(style.force_unit)
    forces = {Phrase("initiale", "initial"): trace.force * factor, Phrase("finale", "final"): trace.final * factor}
    low, high = (bound(np.concatenate(list(forces.values()))) for bound in (np.min, np.max))
    chart = Chart(
        drawing, Box(420, 26, 720, 112), s, [0.97 * low, 1.03 * high], "X (m)", f"Force ({style.force_unit})", True
    )
    for k, (name, force) in enumerate(forces.items()):
        chart.curve(s, force, name, k)
    chart.legend()
