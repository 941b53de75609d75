#!/usr/bin/env python3
"""The NumPy port with order weights, powers of a prime and embedded lattices, by sums over subsets.

randlat vectors --set all -o vectors.json
python3 numpy_extended.py vectors.json > answers.json
randlat verify answers.json --level double
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import numpy as np
import numpy_port as port
from numpy_port import Frequency, Json

Vector = tuple[int, ...]


def subsets(coordinates: range) -> Iterator[Vector]:
    return (u for size in range(len(coordinates) + 1) for u in combinations(coordinates, size))


@dataclass(frozen=True)
class Space:
    alpha: Fraction
    squared_weights: tuple[Fraction, ...]
    squared_orders: tuple[Fraction, ...]  # from the order 0 to d
    is_integration: bool

    def weight(self, u: Vector) -> Fraction:
        """The square of the weight of a set of coordinates."""
        return math.prod((self.squared_weights[j] for j in u), start=self.squared_orders[len(u)])


@cache
def step_criterion(space: Space, n: int, z: Vector) -> float:
    """The part of the criterion from the dual vectors that are 0 past the coordinates of z."""
    waves = [port.kernel(space.alpha, n)[np.arange(n) * z_j % n] for z_j in z]
    twice_zeta, dimension = 2 * port.zeta(float(4 * space.alpha)), len(space.squared_weights)

    def kernel_sum(later: Vector) -> port.Array:
        terms = (
            math.prod((waves[j] for j in u), start=np.ones(n)) * float(space.weight(u + later))
            for u in subsets(range(len(z)))
        )
        return np.asarray(sum(terms))

    if space.is_integration:
        return float(kernel_sum(()).mean() - 1)
    total = sum(twice_zeta ** len(v) * np.mean(kernel_sum(v) ** 2) for v in subsets(range(len(z), dimension)))
    return float(
        total - sum(twice_zeta ** len(u) * float(space.weight(u)) ** 2 for u in subsets(range(dimension)))
    )


def prime_of(n: int) -> int:
    return next(p for p in range(2, n + 1) if n % p == 0)


def sizes(n: int, least: int) -> list[int]:
    return [n] if least >= n else [*sizes(n // prime_of(n), least), n]


def units(n: int) -> list[int]:
    return [z for z in range(1, n) if math.gcd(z, n) == 1]


def folded(z: Vector, n: int) -> Vector:
    """z and n − z get one value, so that they tie."""
    return tuple(min(z_j % n, -z_j % n) for z_j in z)


@cache
def greedy(space: Space, n: int, length: int) -> Vector:
    if length == 1:
        return (1,)
    longer = ((*greedy(space, n, length - 1), z) for z in units(n))
    return min(longer, key=lambda z: step_criterion(space, n, folded(z, n)))


def ratio(space: Space, n: int, z: Vector) -> float:
    return step_criterion(space, n, folded(z, n)) / step_criterion(space, n, greedy(space, n, len(z)))


def candidates(space: Space, tau: Fraction, n: int, least: int, prefix: list[int]) -> list[int]:
    ranked = sorted(units(n), key=lambda z: max(ratio(space, size, (*prefix, z)) for size in sizes(n, least)))
    return sorted(ranked[: max(1, math.ceil(tau * len(ranked)))])


def pairs(space: Space, threshold: Fraction) -> list[Frequency]:
    """The h with r(h)² ≤ T whose first entry is positive, in order. For an integer 2α."""
    dimension, power, found = len(space.squared_weights), int(2 * space.alpha), []
    for u in filter(None, subsets(range(dimension))):
        bound = threshold * space.weight(u)
        entries = [h for size in range(1, int(bound ** (1 / power)) + 2) for h in (size, -size)]
        for values in product(entries, repeat=len(u)):
            if values[0] > 0 and (decay := abs(math.prod(values)) ** power) <= bound:
                h = tuple(values[u.index(j)] if j in u else 0 for j in range(dimension))
                found.append((decay / space.weight(u), h))
    return [h for _, h in sorted(found)]


def reversed_digits(position: int, n: int) -> int:
    p = prime_of(n) if n > 1 else 1
    return 0 if n == 1 else position % p * (n // p) + reversed_digits(position // p, n // p)


def space_of(given: Json) -> Space:
    weights = tuple(Fraction(weight) ** 2 for weight in given["weights"])
    orders = [Fraction(weight) ** 2 for weight in given.get("order_weights", [1] * len(weights))]
    orders = [Fraction(weight) for weight in given.get("squared_order_weights", orders)]
    padded = (Fraction(1), *orders, *[Fraction(0)] * len(weights))
    return Space(Fraction(given["alpha"]), weights, padded, given.get("criterion") == "integration")


def answer(kind: str, given: Json) -> Json | None:
    n = given.get("modulus", 0)
    if "order" in given:
        return port.answer(kind, {**given, "k": [reversed_digits(k, n) for k in given["k"]]})
    is_power = kind in ("candidates", "design") and n > 0 and prime_of(n) < n
    if kind != "rate" and not is_power and not any(key.endswith("order_weights") for key in given):
        return port.answer(kind, given)

    space, tau, least = space_of(given), Fraction(given.get("tau", 0)), given.get("min_modulus", 2**31)
    match kind:
        case "criterion":
            key = "e_squared" if space.is_integration else "r_squared"
            return {key: step_criterion(space, n, tuple(given["z"]))}
        case "candidates":
            return {"candidates": candidates(space, tau, n, least, given["z"])}
        case "design":
            setting = port.Setting(space.alpha, list(space.squared_weights), tau, 0)
            stream = port.Stream(int(given["seed"]), int(given["replicate"]))
            most: int = given.get("max_points") or n
            return port.construct(
                setting, stream, most, n == 0, lambda _, n, z: candidates(space, tau, n, least, z)
            )
        case "rate":
            return {"ratios": [ratio(space, size, tuple(given["z"])) for size in sizes(n, least)]}
        case "index_set":
            return {"frequencies": port.chosen_frequencies(given, lambda threshold: pairs(space, threshold))}
    return None


if __name__ == "__main__":
    port.main(answer)
