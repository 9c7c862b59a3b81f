"""KTRANS: by how much a wide slab's worst fibre bends more than the line girder, under each traffic load."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import permutations

import numpy as np

from ccc69.base.arrays import Floats, first_best
from ccc69.base.records import dataclass
from ccc69.base.tables import Grid, Table
from ccc69.codes.convoys import outer_offsets
from ccc69.codes.traffic import Traffic
from ccc69.girder.guyon import WidePlate, equivalent_spans
from ccc69.loads.actions import Action, Kind
from ccc69.loads.lm1 import Crowd, LoadModel1
from ccc69.loads.spread import Footways, LoadA
from ccc69.model.bridge import Bridge
from ccc69.model.roadway import Roadway, Strip

_FIBRES = 61  # tried across the slab, both edges and the middle among them
_PLACES = 31  # tried across the roadway, likewise
_TANDEM_WHEELS, _TANDEM_WHEEL = np.array([1.0, -1.0]), 0.4  # offsets and width, in LM1 and FLM3


@dataclass(frozen=True, eq=False)
class Bands:
    """The wheels, tracks or strips of one loading, at each place that they may take together across the deck."""

    offsets: Floats  # [place, band]
    widths: Floats
    weights: Floats  # in proportion to their moments on the line girder

    @classmethod
    def still(cls, strips: Sequence[Strip]) -> "Bands":
        """Strips that keep their place, under a unit density."""
        widths = np.array([strip.width for strip in strips])
        return cls(np.array([[strip.offset for strip in strips]]), widths, widths)


@dataclass(frozen=True, eq=False)
class Spreading:
    """The worst loading of a slab."""

    factor: float
    fibre: float
    offsets: Floats  # of each band
    widths: Floats
    shares: Floats  # of the line girder's largest moment; they add up to less than 1 if another loading gives that


@dataclass(frozen=True)
class SlabFacts:
    """What the note states beside the factors. Each sequence is by span."""

    plates: Sequence[WidePlate]
    actions: Mapping[str, Action]
    spreadings: Mapping[str, Sequence[Spreading]]


def transverse_factors(bridge: Bridge, action: Action) -> Floats:
    """For each span, the factor on the load's bending moments. It is 1 for all but traffic."""
    return np.array([one.factor for one in _spreadings(bridge, action)])


def guyon_table(bridge: Bridge, actions: Mapping[str, Action]) -> Table:
    """The equivalent span L and θ of each span, then the factor on each load, by the name of its case."""
    plates, spans = _plates(bridge), bridge.places.span_labels
    found = {case: _spreadings(bridge, action) for case, action in actions.items()}
    columns = {("L", ""): [plate.span for plate in plates], ("THETA", ""): [plate.theta for plate in plates]}
    columns |= {("M", case): [one.factor for one in own] for case, own in found.items()}
    grids = [Grid(effect, case, spans, ("",), np.array(own)[:, None]) for (effect, case), own in columns.items()]
    return Table("KTRANS", grids, SlabFacts(plates, dict(actions), found))


def _plates(bridge: Bridge) -> list[WidePlate]:
    assert bridge.slab_width, "only a slab has these factors"
    return [WidePlate(bridge.slab_width, span) for span in equivalent_spans(bridge.girder)]


def _spreadings(bridge: Bridge, action: Action) -> list[Spreading]:
    plates, alone = _plates(bridge), Action(action.kind, action.name, spread=action.spread)
    found = {plate: _worst(plate, list(_loadings(bridge, alone, plate.span))) for plate in dict.fromkeys(plates)}
    return [found[plate] for plate in plates]


def _worst(plate: WidePlate, loadings: list[Bands]) -> Spreading:
    """The slab's largest moment over the line girder's, which need not come from the same number of lanes."""
    on_girder = max((bands.weights.sum() for bands in loadings), default=0.0)
    if not on_girder:
        return Spreading(1.0, 0.0, np.zeros(1), np.array([plate.width]), np.ones(1))
    fibres, found = np.linspace(0.5, -0.5, _FIBRES) * plate.width, []
    for bands in (bands for bands in loadings if bands.weights.any()):
        shares = bands.weights / on_girder
        factors = plate.coefficient(fibres, bands.offsets, bands.widths) @ shares
        fibre, place = divmod(int(first_best(factors.ravel())), len(bands.offsets))
        found.append(Spreading(factors[fibre, place], fibres[fibre], bands.offsets[place], bands.widths, shares))
    return found[int(first_best(np.array([one.factor for one in found])))]


def _loadings(bridge: Bridge, action: Action, span: float) -> Iterator[Bands]:
    """K has one peak across the slab, so the worst lanes or files are neighbours."""
    if action.kind is Kind.CONVOY:
        yield _convoy(bridge, action)
    elif action.kind in (Kind.VEHICLE, Kind.MILITARY):
        traffic = Traffic(bridge)
        vehicle = traffic.vehicles[Action(action.kind, action.name)]
        across, axles = np.array(vehicle.impacts)[:, 0], vehicle.train.loads
        wheels = np.array([0.5, -0.5] if vehicle.gauge else [0.0]) * vehicle.gauge
        for count, factor in enumerate(traffic.files(replace(action, static=True)).factors, 1):
            offsets = (_abreast(traffic.roadway, vehicle.width, count)[..., None] + wheels).reshape(_PLACES, -1)
            each = np.ones(offsets.shape[1])
            yield Bands(offsets, each * np.average(across, weights=axles), each * factor)
    elif action.system or action.kind is Kind.FOOTWAYS:
        yield from _spread_load(Traffic(bridge).load(action), span)


def _abreast(roadway: Roadway, width: float, count: int) -> Floats:
    """[place, file]: files side by side, moved from the left edge to the right one."""
    packed = roadway.packed(width, count)
    return np.linspace(packed[:count], packed[count:][::-1], _PLACES)


def _spread_load(load: object, span: float) -> Iterator[Bands]:
    if isinstance(load, Footways):
        yield from (Bands.still([strip for strip in strips if strip.width]) for strips in load.cases.values())
    elif isinstance(load, LoadA):
        for count, density in enumerate(load.densities, 1):
            lanes = [Bands.still(load.lanes[k : k + count]) for k in range(len(load.lanes) - count + 1)]
            weights = lanes[0].weights * density(np.array(span))
            yield Bands(np.concatenate([own.offsets for own in lanes]), lanes[0].widths, weights)
    elif isinstance(load, Crowd):
        yield Bands.still([Strip.between(load.roadway.left, load.roadway.right)])
    elif isinstance(load, LoadModel1):
        yield from _load_model_1(load, span)
    else:
        raise TypeError(f"{type(load).__name__} has no layout across a slab")


def _load_model_1(load: LoadModel1, span: float) -> Iterator[Bands]:
    """Tandems and spread loads weigh as their midspan moments do on the equivalent span."""
    whole, count = Strip.between(load.roadway.left, load.roadway.right), len(load.axles)
    axle = sum(max(span / 4 - abs(distance) / 2, 0.0) for distance in load.tandem.distances)
    heavy, light = (density * load.spread_share * span**2 / 8 for density in load.densities)
    widths = np.array([*[_TANDEM_WHEEL] * 2 * count, load.lane_width, whole.width])
    weights = np.array([*np.repeat(load.axles, 2) * axle / 2, (heavy - light) * load.lane_width, light * whole.width])
    slots = _abreast(load.roadway, load.lane_width, count)
    lanes = np.concatenate([slots[:, order] for order in permutations(range(count))])
    wheels = (lanes[..., None] + _TANDEM_WHEELS).reshape(len(lanes), -1)
    yield Bands(np.column_stack([wheels, lanes[:, 0], np.full(len(lanes), whole.offset)]), widths, weights)


def _convoy(bridge: Bridge, action: Action) -> Bands:
    """Only FLM3 has known wheels: any other is uniform over its width."""
    convoy = next(convoy for convoy in bridge.convoys if convoy.name == action.name)
    places = np.linspace(*outer_offsets(bridge, convoy), _PLACES)[:, None]
    if convoy.standard == "FLM3":
        return Bands(places + _TANDEM_WHEELS, np.full(2, _TANDEM_WHEEL), np.ones(2))
    return Bands(places, np.array([convoy.width]), np.ones(1))
