"""Saint-Venant's torsion and flexure of a section, by Galerkin boundary elements.

The unknown is the shear stress along the boundary. Extended by zero outside the section, the stress
field is the one induced by its own curl and divergence, the boundary being a vortex sheet. Asking that
no stress cross the boundary gives a symmetric system, with one circulation to hold on each ring.
The torsion constant is the energy of that field: its error is of second order, and stays local
however thin the walls are.
"""

from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial.legendre import leggauss, legint, legval, legvander

from ccc69.base.arrays import Floats, Ints, Points, cross, total_by
from ccc69.base.records import dataclass
from ccc69.sections.mesh import Mesh, graded_mesh
from ccc69.sections.polygons import signed_area
from ccc69.sections.potentials import ELEMENT_NODES, ELEMENT_WEIGHTS, area_integrals, fill_single_layer, line_integrals
from ccc69.sections.shape import Shape

# The cases: a unit torque, then unit shear forces through the shear centre, upward and to the left.
BY_TORQUE, BY_SHEAR, _BY_LATERAL = range(3)
TARGET = 1e-4  # on the estimated relative error of the torsion constant
MOST_SLENDER = 3e4  # past this, round-off may exceed the estimated error
_MOST_UNKNOWNS = 6000
_MOST_REFINEMENTS = 6


@dataclass(frozen=True, eq=False)
class Solution:
    """The shear stresses of a shape, under the three unit cases."""

    shape: Shape
    mesh: Mesh
    stress: Floats  # [Legendre term, element, case]: along the boundary
    stream: Floats  # the same for the stream function: under torque, Prandtl's
    constant: float
    errors: Floats  # [element]: the energy of its highest term, over the constant

    @property
    def error(self) -> float:
        """Relative, on the torsion constant: about what elements of one degree less would lose."""
        return float(self.errors.sum())

    def _integral(self, weight: Floats) -> Floats:
        """[case]: of the boundary stress times a weight given at the nodes."""
        at_nodes = np.tensordot(legvander(ELEMENT_NODES, len(self.stress) - 1), self.stress, 1)
        return np.einsum("nec,en->c", at_nodes, weight * ELEMENT_WEIGHTS * self.mesh.length[:, None] / 2)

    @cached_property
    def shear_centre(self) -> complex:
        """From the centroid. By Stokes's theorem, the moment of a field with no curl is a boundary integral."""
        moments = self._integral(np.abs(self.mesh.points(ELEMENT_NODES)) ** 2 / 2)
        return self.shape.rounded(complex(moments[BY_SHEAR], -moments[_BY_LATERAL]), 1e-7)

    @property
    def imbalance(self) -> float:
        """How far the resultant of the shear stresses is from the unit force: the system does not impose it."""
        return float(abs(self._integral(self.mesh.points(ELEMENT_NODES).real)[BY_SHEAR] - 1))

    def on_boundary(self, edge: Ints, share: Floats) -> Floats:
        """[point, case], at shares of the length of some edges."""
        return self.mesh.evaluate(self.stress, edge, share)

    def mean_across(self, edge: Ints, share: Floats, far_edge: Ints, far_share: Floats) -> Floats:
        """[cut, case]: the flow through straight cuts between two points of the boundary, over their length.

        It comes from the stream function at both ends, so a cut may pass close to a singular corner.
        """
        edges = self.shape.boundary
        start, end = edges.at(edge, share), edges.at(far_edge, far_share)
        flow = self.mesh.evaluate(self.stream, far_edge, far_share) - self.mesh.evaluate(self.stream, edge, share)
        points = start[:, None] + (end - start)[:, None] * (1 + ELEMENT_NODES) / 2
        sources = _flexure_sources(self.shape, area_integrals(edges, points.ravel())).reshape(-1, len(ELEMENT_NODES), 2)
        flow[:, BY_SHEAR:] -= (np.tensordot(ELEMENT_WEIGHTS, sources, (0, 1)) * (end - start)[:, None]).imag / (
            4 * np.pi
        )
        return flow / np.abs(end - start)[:, None]

    @cached_property
    def edge_means(self) -> Floats:
        """[edge, case]."""
        mesh = self.mesh
        shares = self.stress[0] * (mesh.high - mesh.low)[:, None]
        return np.stack([total_by(mesh.edge, case, len(mesh.boundary)) for case in shares.T], axis=1)

    def inside(self, points: Points) -> Points:
        """[point, case]: the stress vectors at points in the material, given from the centroid."""
        areas = area_integrals(self.shape.boundary, points)
        sources = np.column_stack([2j * areas[:, 1] / self.constant, _flexure_sources(self.shape, areas)])
        return (1j * line_integrals(self.mesh, self.stress, points) - sources).conj() / (2 * np.pi)


def _flexure_sources(shape: Shape, areas: Points) -> Points:
    """[point, case]: the integral over z − w of the rate at which a unit shear changes the normal stress."""
    gradients = np.array([shape.bending_gradient(1j), shape.bending_gradient(1)])
    return (areas[:, 2, None] * gradients.conj() + areas[:, 3, None] * gradients) / 2


def slenderness(shape: Shape) -> float:
    """About the section's size over the thickness of its walls."""
    return float(shape.boundary.length.sum()) * (shape.width + shape.depth) / shape.area / 2


def _node_count(shape: Shape) -> int:
    """For the area integrals, whose errors grow as the square of the slenderness; each node gains a digit."""
    return int(np.clip(2.6 + 2 * np.log10(slenderness(shape)), 4, 14))


def _solve_on(shape: Shape, mesh: Mesh) -> Solution:
    terms = 3 if 3 * len(mesh) <= _MOST_UNKNOWNS else 2
    count, ring = len(mesh), shape.boundary.ring[mesh.edge]
    unknowns, tangent = terms * count, mesh.half / np.abs(mesh.half)
    nodes, weights = leggauss(_node_count(shape))
    areas = area_integrals(shape.boundary, mesh.points(nodes).ravel())
    potential = areas[:, 0].real.reshape(count, -1)
    means = legvander(nodes, len(nodes) - 1) * weights[:, None] / 2  # [node, term]

    # The flow that the sources of flexure would send across the boundary, summed along it.
    flux = (_flexure_sources(shape, areas).reshape(count, -1, 2) * -1j * tangent[:, None, None]).real / (2 * np.pi)
    series = np.einsum("enc,nt->tec", flux, means * (2 * np.arange(len(nodes)) + 1)) * mesh.length[:, None] / 2
    flow = legint(series, lbnd=-1)
    across = legval(1.0, flow)
    flow[0] += np.cumsum(across, axis=0) - across

    loads = np.zeros((unknowns + len(shape.rings), 3))
    loads[:unknowns, BY_TORQUE] = -(potential @ means[:, :terms]).T.ravel() / np.pi
    loads[:unknowns, BY_SHEAR:] = -(flow[:terms] / (2 * np.arange(terms) + 1)[:, None, None]).reshape(unknowns, 2)
    loads[unknowns:, BY_TORQUE] = [2 * signed_area(points) for points in shape.rings]
    matrix = np.zeros((len(loads), len(loads)))
    fill_single_layer(matrix, mesh, terms)
    matrix[np.arange(count), unknowns + ring] = matrix[unknowns + ring, np.arange(count)] = 1.0
    found, levels = np.split(np.linalg.solve(matrix, loads), [unknowns])

    # The integral of the potential over the section, from how it grows with the section's scale.
    own_energy = (potential @ weights) @ cross(mesh.centre, mesh.half) / 2 - shape.area**2 / 4
    twist = found[:, BY_TORQUE]
    constant = float(twist @ (matrix[:unknowns, :unknowns] @ twist - 2 * loads[:unknowns, BY_TORQUE]))
    constant -= 2 * float(own_energy) / np.pi
    errors = (twist**2 * matrix.diagonal()[:unknowns])[-count:] / abs(constant)
    stress = found.reshape(terms, count, 3) / mesh.length[:, None] / (constant, 1, 1)
    stream = np.pad(flow, ((0, 0), (0, 0), (1, 0)))
    stream[0] += levels[ring] / (constant, 1, 1)
    return Solution(shape, mesh, stress, stream, constant, errors)


@lru_cache(maxsize=256)
def solve(shape: Shape, target: float = TARGET) -> Solution:
    """Refined until the estimated error meets the target."""
    quadratic = _MOST_UNKNOWNS // 3
    most = quadratic if 2 * len(shape.boundary) <= quadratic else _MOST_UNKNOWNS // 2
    solution = _solve_on(shape, graded_mesh(shape.boundary, most))
    for _ in range(_MOST_REFINEMENTS):
        mesh, errors = solution.mesh, solution.errors
        room = (quadratic if len(mesh) <= quadratic else most) - len(mesh)
        if solution.error <= target or room < len(mesh) // 10:
            break
        worst = np.argsort(-errors, kind="stable")[:room]
        solution = _solve_on(shape, mesh.split(np.sort(worst[errors[worst] > 0.5 * target / len(mesh)])))
    return solution
