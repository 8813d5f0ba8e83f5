"""An endless steel rod in an axial field, by finite volumes in the radius. Units are SI.

It follows the laws of docs/theory.md, and shares no code or method with the library. The unknowns
are the phasor H, of peak value, and the enthalpy e per volume:

    (r rho H')' / r = i omega mu H          de/dt = (r Phi')' / r + rho |H'|^2 / 2

Phi is Kirchhoff's potential. The steps are BDF2, with the field at the extrapolated temperature.
Both the grid and the steps are of second order.
"""
import dataclasses
import math
import typing

import numpy as np

MU0 = 4e-7 * math.pi
STEFAN_BOLTZMANN = 5.670374419e-8
Curve = typing.Callable[[np.ndarray], np.ndarray]


def table(rows):
    """Linear between the rows, and constant beyond them."""
    x, y = np.array(rows, dtype=float).T
    return lambda at: np.interp(at, x, y)


def curie_factor(temperature, curie, width):
    knee = curie + width * math.log(0.9)
    body = 1 - np.exp((np.minimum(temperature, knee) - curie) / width)
    foot = np.exp(-(np.maximum(temperature, knee) - knee) / (0.1 * width))
    return body * foot * (temperature < knee + 1.2 * width)


def effective_permeability(magnetization):
    """rms B / (mu0 rms H) for a sinusoidal H, as a function of its peak and the Curie factor."""
    log_peaks = np.linspace(math.log(1e-2), math.log(1e7), 2000)
    fields = np.outer(np.exp(log_peaks), np.sin((np.arange(400) + 0.5) * math.pi / 800))
    moments = magnetization(fields)
    square = (fields ** 2).mean(axis=1)
    cross = (fields * moments).mean(axis=1) / square
    own = (moments ** 2).mean(axis=1) / square

    def permeability(peak, factor):
        at = np.log(peak + 1e-30)
        return np.sqrt(1 + 2 * factor * np.interp(at, log_peaks, cross)
                       + factor ** 2 * np.interp(at, log_peaks, own))
    return permeability


@dataclasses.dataclass
class Rod:
    radius: float
    frequency: float
    field: float  # The peak of H at the surface.
    resistivity: Curve
    permeability: typing.Callable  # Relative, of the peak of H and the temperature.
    heat_capacity: Curve  # Per volume, with any latent heat.
    conductivity: Curve
    loss: Curve  # The heat flux out of the surface.
    initial_temperature: float


def solve_tridiagonal(lower, diagonal, upper, load):
    """Thomas's algorithm. `lower` and `upper` are one shorter than the diagonal."""
    rows = zip([0] + lower.tolist(), diagonal.tolist(), upper.tolist() + [0], load.tolist())
    ratio = value = 0
    eliminated = []
    for left, middle, right, given in rows:
        pivot = middle - left * ratio
        ratio = right / pivot
        value = (given - left * value) / pivot
        eliminated.append((ratio, value))

    solution = []
    for ratio, given in reversed(eliminated):
        value = given - ratio * value
        solution.append(value)
    return np.array(solution[::-1])


def onto_nodes(values):
    """The sum at each node of the values of the cells on its two sides."""
    return np.concatenate((values, [0])) + np.concatenate(([0], values))


def integral(curve, points):
    return np.concatenate(([0], np.cumsum(curve((points[1:] + points[:-1]) / 2) * np.diff(points))))


class Model:
    """A rod on a grid. Volumes and powers are per radian and per metre."""

    def __init__(self, rod, cells):
        self.rod = rod
        stretch = 4  # The cells at the axis are exp(4) times as wide as those at the surface.
        depths = np.expm1(stretch * np.linspace(1, 0, cells + 1)) / math.expm1(stretch)
        self.nodes = rod.radius * (1 - depths)
        middles = (self.nodes[1:] + self.nodes[:-1]) / 2
        self.links = middles / np.diff(self.nodes)
        self.volumes = np.diff(np.concatenate(([0], middles, [rod.radius])) ** 2) / 2

        self.temperatures = np.arange(200, 2500, 0.05)
        self.enthalpies = integral(rod.heat_capacity, self.temperatures)
        self.potentials = integral(rod.conductivity, self.temperatures)

    def temperature(self, enthalpy):
        return np.interp(enthalpy, self.enthalpies, self.temperatures)

    def solve_field(self, temperature, peak):
        """The Joule power of each node and the peak of H, by Picard's iteration from `peak`."""
        rod = self.rod
        links = self.links * rod.resistivity((temperature[1:] + temperature[:-1]) / 2)
        stiffness = onto_nodes(links)
        mass = 2j * math.pi * rod.frequency * MU0 * self.volumes
        load = np.zeros(len(links))
        load[-1] = links[-1] * rod.field

        for _ in range(500):
            diagonal = stiffness + mass * rod.permeability(peak, temperature)
            inside = solve_tridiagonal(-links[:-1], diagonal[:-1], -links[:-1], load)
            field = np.append(inside, rod.field)
            peak, before = abs(field), peak
            if abs(peak - before).max() < 1e-4 * rod.field:
                return onto_nodes(links * abs(np.diff(field)) ** 2 / 4), peak
        raise ArithmeticError("the field does not converge")

    def solve_heat(self, enthalpy, base, step, power):
        """Newton's method on (e - base) / step = de/dt, from `enthalpy`."""
        rod = self.rod
        for _ in range(50):
            temperature = self.temperature(enthalpy)
            flows = self.links * np.diff(np.interp(enthalpy, self.enthalpies, self.potentials))
            residual = power + np.diff(np.concatenate(([0], flows, [0])))
            residual -= self.volumes * (enthalpy - base) / step
            residual[-1] -= rod.radius * rod.loss(temperature[-1])

            # The Jacobian leaves out the surface's loss, which is small in it.
            capacity = rod.heat_capacity(temperature)
            diffusivity = rod.conductivity(temperature) / capacity
            diagonal = self.volumes / step + onto_nodes(self.links) * diffusivity
            change = solve_tridiagonal(-self.links * diffusivity[:-1], diagonal,
                                       -self.links * diffusivity[1:], residual)
            enthalpy = enthalpy + change
            if abs(change / capacity).max() < 1e-2:
                return enthalpy
        raise ArithmeticError("the heat does not converge")


def heat(rod, end_time, cells, steps):
    """Rows of the time, the temperatures on the axis and the surface, and the power per metre."""
    model = Model(rod, cells)
    step = end_time / steps
    start = np.interp(rod.initial_temperature, model.temperatures, model.enthalpies)
    now = before = np.full(cells + 1, start)
    peak = last_peak = np.full(cells + 1, rod.field)
    rows = []

    for k in range(steps):
        guess = 2 * now - before
        peak_guess = abs(2 * peak - last_peak) if k > 1 else peak
        last_peak = peak
        power, peak = model.solve_field(model.temperature(guess), peak_guess)

        # The first step is backward Euler.
        base, share = ((4 * now - before) / 3, 2 / 3) if k else (now, 1)
        before, now = now, model.solve_heat(guess, base, share * step, power)
        rows.append([(k + 1) * step, *model.temperature(now[[0, -1]]), 2 * math.pi * power.sum()])
    return np.array(rows)
