#!/usr/bin/env python3
"""The algorithm of arXiv:2409.18757 in NumPy and doubles, answering randlat's conformance vectors.

python3 numpy_port.py vectors.json > answers.json
randlat verify answers.json --level double
"""

import json
import math
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Frequency = tuple[int, ...]
Json = dict[str, Any]
MASK = 2**64 - 1
KINK_RADIUS, KINK_SCALE = 5 / 11, 1.21 * math.sqrt(33)


def mix(x: int) -> int:
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 & MASK
    x = (x ^ x >> 27) * 0x94D049BB133111EB & MASK
    return x ^ x >> 31


class Stream:
    def __init__(self, seed: int, replicate: int) -> None:
        self.state = mix(mix(seed) + replicate & MASK)

    def next(self) -> int:
        self.state = self.state + 0x9E3779B97F4A7C15 & MASK
        return mix(self.state)

    def below(self, bound: int) -> int:
        while (x := self.next()) >= 2**64 - 2**64 % bound:
            pass
        return x % bound

    def unit(self) -> float:
        return (self.next() >> 11) / 2**53


@dataclass
class Setting:
    alpha: Fraction
    weights: list[Fraction]
    tau: Fraction  # 0 for the greedy construction
    power: int  # of the kernel in the criterion: 2 for R², 1 for e²


def primes(most: int) -> list[int]:
    return [
        n for n in range((most + 1) // 2 + 1, most + 1) if all(n % p for p in range(2, math.isqrt(n) + 1))
    ]


def zeta(s: float, a: Array | float = 1.0, step: int = 1) -> Any:
    """The sum of (a + m·step)^-s over m ≥ 0, by Euler–Maclaurin."""
    total = sum((a + m * step) ** -s for m in range(24))
    x = a / step + 24
    tail, rising = x / (s - 1) + 0.5, s / x
    for i, weight in enumerate([1 / 12, -1 / 720, 1 / 30240, -1 / 1209600]):
        tail, rising = tail + weight * rising, rising * (s + 2 * i + 1) * (s + 2 * i + 2) / x**2
    return total + tail * (x * step) ** -s


@cache
def kernel(alpha: Fraction, n: int) -> Array:
    """w(k/n) for all k, from the frequencies folded into their classes mod n."""
    classes = zeta(float(2 * alpha), np.arange(1.0, n + 1), n)
    return np.asarray(2 * np.fft.fft(np.roll(classes, 1)).real)


def factors(setting: Setting, n: int, z: list[int]) -> Array:
    """The product over the coordinates of z in Remark 2.5, at each point."""
    w, k, product = kernel(setting.alpha, n), np.arange(n, dtype=np.int64), np.ones(n)
    for weight, z_j in zip(setting.weights, z, strict=False):
        product *= (1 + float(weight**2) * w[k * z_j % n]) ** setting.power
    return product


def criterion(setting: Setting, n: int, z: list[int]) -> float:
    diagonal = [1 + 2 * zeta(float(4 * setting.alpha)) * float(weight**4) for weight in setting.weights]
    return float(factors(setting, n, z).mean() - (np.prod(diagonal) if setting.power == 2 else 1))


def candidates(setting: Setting, n: int, prefix: list[int]) -> list[int]:
    """Z_s, in O(n²). z and n − z get one score, so that they tie, and the sort is stable."""
    theta, k = factors(setting, n, prefix), np.arange(n, dtype=np.int64)
    last = (1 + float(setting.weights[len(prefix)] ** 2) * kernel(setting.alpha, n)) ** setting.power
    scores = {z: (theta * last[k * z % n]).sum() for z in range(1, n // 2 + 1)}
    ranked = sorted(range(1, n), key=lambda z: scores[min(z, n - z)])
    return sorted(ranked[: max(1, math.ceil(setting.tau * (n - 1)))])


def construct(
    setting: Setting,
    stream: Stream,
    most: int,
    is_random: bool,
    next_set: Callable[..., list[int]] = candidates,
) -> Json:
    n, pool = most, primes(most)
    while is_random and (n := (most + 1) // 2 + 1 + stream.below(most // 2)) not in pool:
        pass
    z, shift = [1], [stream.unit()]
    while len(z) < len(setting.weights):
        allowed = next_set(setting, n, z)
        z_s = allowed[0]
        while setting.tau and (z_s := 1 + stream.below(n - 1)) not in allowed:
            pass
        z.append(z_s)
        shift.append(stream.unit())
    return {"modulus": n, "z": z, "shift": shift}


def r_power(setting: Setting, h: Frequency) -> Fraction:
    """r(h)^q, where q is the denominator of α: a fraction, so comparisons are exact."""
    p, q = setting.alpha.as_integer_ratio()
    terms = (abs(h_j) ** p / weight**q for h_j, weight in zip(h, setting.weights, strict=False) if h_j)
    return math.prod(terms, start=Fraction(1))


def frequencies(
    setting: Setting, base: Fraction, exponent: Fraction, h: Frequency = ()
) -> Iterator[Frequency]:
    """Those with r(h)² ≤ base^exponent that start with h."""
    if r_power(setting, h) ** (2 * exponent.denominator) > base ** (
        exponent.numerator * setting.alpha.denominator
    ):
        return
    if len(h) == len(setting.weights):
        yield h
        return
    yield from frequencies(setting, base, exponent, (*h, 0))
    size = 1
    while setting.weights[len(h)] and (found := list(frequencies(setting, base, exponent, (*h, size)))):
        yield from found
        yield from ((*h, -size, *g[len(h) + 1 :]) for g in found)
        size += 1


def chosen_frequencies(given: Json, pairs: Callable[[Fraction], list[Frequency]]) -> list[Frequency]:
    """For a number T or `distinct`. pairs(T) gives the h > 0 of A(T), in order."""
    if given["index_set"] != "distinct":
        return with_mirrors(given, pairs(Fraction(given["index_set"])))
    n, threshold, kept, taken = given["modulus"], Fraction(1), [], {0}
    while len(first := pairs(threshold)) < 4 * n:
        threshold *= 4
    for h in first[: 4 * n]:
        m = int(np.dot(h, given["z"]))
        if len(residues := {m % n, -m % n} - taken) == 2:
            kept.append(h)
            taken |= residues
    return with_mirrors(given, kept)


def with_mirrors(given: Json, kept: list[Frequency]) -> list[Frequency]:
    zero = (0,) * len(given["weights"])
    return [zero, *(g for h in kept for g in (h, tuple(-h_j for h_j in h)))]


def index_set(setting: Setting, given: Json) -> list[Frequency]:
    def pairs(base: Fraction, exponent: Fraction = Fraction(1)) -> list[Frequency]:
        positive = (h for h in frequencies(setting, base, exponent) if h > (0,) * len(h))
        return sorted(positive, key=lambda h: (r_power(setting, h), h))

    if given["index_set"] != "paper":
        return chosen_frequencies(given, pairs)
    alpha = setting.alpha
    return with_mirrors(
        given, pairs(Fraction(given["max_points"]), 2 * alpha * (2 * alpha + 1) / (4 * alpha + 1))
    )


def points(given: Json, indices: Sequence[int]) -> Array:
    n, k = given["modulus"], np.array(indices, dtype=np.int64)
    return np.asarray((np.outer(k, given["z"]) % n / n + np.array(given["shift"], dtype=float)) % 1)


def coefficients(given: Json, values: Array, wanted: list[Frequency]) -> NDArray[np.complex128]:
    n, h = given["modulus"], np.array(wanted, dtype=np.int64)
    transform = np.fft.fft(values) / n
    phases = np.exp(-2j * np.pi * (h @ np.array(given["shift"], dtype=float)))
    return np.asarray(transform[h @ np.array(given["z"]) % n] * phases)


def model_values(given: Json) -> Array:
    h, x = np.array(given["frequencies"]), np.array(given["points"], dtype=float)
    c = np.array(given["coefficients"], dtype=float) @ [1, 1j]
    return np.asarray((np.exp(2j * np.pi * (x @ h.T)) @ c).real)


def factor_coefficient(function: str, h: int) -> complex:
    """The Fourier coefficient of one factor of f1 or f2."""
    if function == "f2":
        return 1j * h * (1 / 24 - 1 / (4 * math.pi) ** 2 if abs(h) == 1 else 1 / (math.pi * (h * h - 1)) ** 2)
    a, w = KINK_RADIUS, math.tau * h
    return (
        4
        * KINK_SCALE
        * (math.cos(w / 2) * (math.sin(w * a) - w * a * math.cos(w * a)) / w**3 if h else a**3 / 3)
    )


def l2_error(setting: Setting, given: Json) -> float:
    t = points(given, range(given["modulus"])) - 0.5
    if given["function"] == "f1":
        values, norm = KINK_SCALE * np.maximum(KINK_RADIUS**2 - t**2, 0), 1.0
    else:
        values, norm = t**2 * np.sin(math.tau * t), 1 / 160 - 1 / (32 * math.pi**2) + 3 / (64 * math.pi**4)
    kept = index_set(setting, given)
    exact = np.array([math.prod(factor_coefficient(given["function"], h_j) for h_j in h) for h in kept])
    truncation = norm ** t.shape[1] - np.sum(abs(exact) ** 2)
    aliasing = np.sum(abs(exact - coefficients(given, values.prod(axis=1), kept)) ** 2)
    return math.sqrt(truncation + aliasing)


def omega(setting: Setting, most: int, ell: list[int]) -> Fraction:
    def share(n: int, z: list[int]) -> Fraction:
        if len(z) == len(ell):
            return Fraction(int(np.dot(ell, z)) % n == 0)
        allowed = candidates(setting, n, z)
        return sum((share(n, [*z, z_s]) for z_s in allowed), Fraction(0)) / len(allowed)

    return sum((share(n, [1]) for n in primes(most)), Fraction(0)) / len(primes(most))


def h_m(setting: Setting, most: int) -> float:
    alpha, weights = float(setting.alpha), np.array(setting.weights, dtype=float)

    def bound(lam: float) -> float:
        product = np.prod(1 + 2 ** (2 * alpha + 2) * weights ** (1 / lam) * zeta(alpha / lam))
        return float((2 * product**2 / (float(1 - setting.tau) * most)) ** lam)

    low, high = 0.5, alpha
    for _ in range(80):  # its logarithm is convex
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, right) if bound(left) < bound(right) else (left, high)
    return bound(low)


def fooling(setting: Setting, given: Json) -> Json:
    radius = math.isqrt(given["max_points"])
    side = range(-radius, radius + 1)

    def coefficient(h: Frequency) -> float:
        if max(abs(h[0]), abs(h[1])) > radius or any(h[2:]):
            return 0.0
        return math.pow(r_power(setting, h), -1 / setting.alpha.denominator) / len(side)

    def value(x: list[Fraction]) -> float:
        return sum(
            coefficient((a, b)) * math.cos(math.tau * ((a * x[0] + b * x[1]) % 1)) for a in side for b in side
        )

    return {
        "support_size": len(side) ** 2,
        "coefficients": [coefficient(tuple(h)) for h in given["frequencies"]],
        "values": [value([Fraction(x_j) for x_j in x]) for x in given["points"]],
    }


def answer(kind: str, given: Json) -> Json | None:
    def stream() -> Stream:
        return Stream(int(given["seed"]), int(given["replicate"]))

    power = 1 if given.get("criterion") == "integration" else 2
    weights = [Fraction(weight) for weight in given.get("weights", [])]
    setting = Setting(Fraction(given.get("alpha", 1)), weights, Fraction(given.get("tau", 0)), power)
    n, most = given.get("modulus", 0), given.get("max_points", 0)
    match kind:
        case "stream":
            first, second, third, draws = stream(), stream(), stream(), range(given["count"])
            return {
                "next": [str(first.next()) for _ in draws],
                "below": [str(second.below(int(given["bound"]))) for _ in draws],
                "unit": [third.unit() for _ in draws],
            }
        case "primes":
            return {"primes": primes(most)}
        case "kernel":
            return {"values": kernel(setting.alpha, n)[given["k"]].tolist()}
        case "criterion":  # as a string, since JSON has no number for an overflow
            return {"r_squared" if power == 2 else "e_squared": str(criterion(setting, n, given["z"]))}
        case "candidates":
            return {"candidates": candidates(setting, n, given["z"])}
        case "design":
            return construct(setting, stream(), most or n, is_random=most > 0)
        case "index_set":
            return {"frequencies": index_set(setting, given)}
        case "coefficients":
            found = coefficients(given, np.array(given["values"], dtype=float), given["frequencies"])
            return {"coefficients": [[c.real, c.imag] for c in found]}
        case "points":
            return {"points": points(given, given["k"]).tolist()}
        case "model_values":
            return {"values": model_values(given).tolist()}
        case "l2_error":
            return {"l2_error": l2_error(setting, given)}
        case "omega":
            return {"omega": str(omega(setting, most, given["ell"]))}
        case "h_m":
            return {"h_m": h_m(setting, most)}
        case "fooling":
            return fooling(setting, given)
    return None


def main(solve: Callable[[str, Json], Json | None]) -> None:
    np.seterr(over="ignore")
    with open(sys.argv[1], encoding="utf-8") as file:
        cases = json.load(file)["cases"]
    answers = [{"id": case["id"], "answer": solve(case["kind"], case["input"])} for case in cases]
    print(json.dumps({"format": "randlat-vectors", "version": 1, "cases": answers}))


if __name__ == "__main__":
    main(answer)
