"""randlat.testing passes a right port, and shrinks the failures of a wrong one."""

import math
from fractions import Fraction

import numpy as np
import pytest
import randlat
from hypothesis import given, settings
from hypothesis import strategies as st
from randlat.testing import assert_conforms, instances

ZETA = {2: np.pi**2 / 6, 4: np.pi**4 / 90, 8: np.pi**8 / 9450}
BERNOULLI = {1: [1, -1, 1 / 6], 2: [1, -2, 1, 0, -1 / 30], 3: [1, -3, 5 / 2, 0, -1 / 2, 0, 1 / 42]}


def primes(max_points):
    return [n for n in range((max_points + 1) // 2 + 1, max_points + 1) if all(n % p for p in range(2, n))]


def kernel(alpha, modulus, k):
    scale = (-1) ** (alpha + 1) * (2 * np.pi) ** (2 * alpha) / math.factorial(2 * alpha)
    return scale * np.polyval(BERNOULLI[alpha], np.array(k) / modulus)


def criterion(alpha, weights, modulus, z, criterion="approximation"):
    g = np.array(weights) ** 2
    products = (1 + g * kernel(alpha, modulus, np.outer(np.arange(modulus), z) % modulus)).prod(axis=1)
    if criterion == "integration":
        return products.mean() - 1
    return (products**2).mean() - (1 + 2 * ZETA[4 * alpha] * g**2).prod()


def candidates(alpha, weights, tau, modulus, z):
    ranked = sorted(range(1, modulus), key=lambda last: criterion(alpha, weights, modulus, [*z, last]))
    return sorted(ranked[: math.ceil(tau * (modulus - 1))])


def index_set(alpha, weights, index_set, within=lambda r, t: r <= t):
    most = int(index_set ** (0.5 / alpha)) + 1
    found = [((), Fraction(1))]
    for weight in map(Fraction, weights):
        steps = {
            h: (abs(h) ** alpha / weight) ** 2 if h else 1 for h in range(-most, most + 1) if weight or not h
        }
        found = [
            ((*h, h_j), r * steps[h_j]) for h, r in found for h_j in steps if r * steps[h_j] <= index_set
        ]
    return [h for h, r in found if within(r, index_set) or not any(h)]


def coefficients(modulus, z, shift, values, frequencies):
    x = np.outer(np.arange(modulus), z) % modulus / modulus + shift
    return np.exp(-2j * np.pi * np.array(frequencies) @ x.T) @ values / modulus


def points(modulus, z, shift, k):
    return (np.outer(k, z) % modulus / modulus + shift) % 1


def model_values(frequencies, coefficients, points):
    return (np.exp(2j * np.pi * np.array(points) @ np.transpose(frequencies)) @ coefficients).real


def omega(alpha, weights, tau, max_points, ell):
    shares = []
    for n in primes(max_points):
        vectors = [[1]]
        for s in range(2, len(ell) + 1):
            space = {"alpha": alpha, "weights": weights[:s], "tau": tau, "modulus": n}
            vectors = [[*z, last] for z in vectors for last in randlat.candidates(**space, z=z).candidates]
        shares.append(Fraction(sum(int(np.dot(z, ell)) % n == 0 for z in vectors), len(vectors)))
    return sum(shares) / len(shares)


@pytest.mark.parametrize(
    "port", [primes, kernel, criterion, candidates, index_set, coefficients, points, model_values, omega]
)
def test_a_right_port_passes(port):
    assert_conforms(port.__name__, port, examples=settings().max_examples)


def test_further_keywords_reach_the_port_and_the_reference():
    assert_conforms(
        "criterion", criterion, examples=20, criterion=st.sampled_from(["integration", "approximation"])
    )


@pytest.mark.parametrize(
    ("kind", "port", "message"),
    [
        (
            "primes",
            lambda max_points: primes(max_points)[:5],
            r"primes\(max_points=43\)",
        ),
        ("criterion", lambda **case: criterion(**case, criterion="integration"), r"(?s)z=\[1\]\).*e\^2"),
        ("criterion", lambda **case: np.nan, r"alpha=1, weights=\[1.0\], modulus=2, z=\[1\]"),
        ("index_set", lambda **case: index_set(**case, within=lambda r, t: r < t), r"\[1.0\], index_set=1\)"),
        ("coefficients", lambda **case: coefficients(**case).conj(), "modulus=[23]"),
        ("points", lambda **case: points(**case) % 0.75, "modulus=2"),
        ("candidates", lambda **case: candidates(**case)[:-1], "modulus=2"),
    ],
)
def test_a_wrong_port_fails_at_a_small_instance(kind, port, message):
    with pytest.raises(AssertionError, match=message):
        assert_conforms(kind, port)


def test_the_tolerance_is_the_users():
    def rough(**case):
        return kernel(**case) + 1e-7

    assert_conforms("kernel", rough, examples=10, atol=1e-6)
    with pytest.raises(AssertionError):
        assert_conforms("kernel", rough, examples=10, atol=1e-8)


@given(instances("candidates", modulus=5))
def test_what_depends_on_a_given_value_follows_it(instance):
    assert max(instance["z"]) < instance["modulus"] == 5
    assert len(instance["weights"]) == len(instance["z"]) + 1


def test_bad_input():
    with pytest.raises(randlat.Error, match="^kind must be one of primes"):
        assert_conforms("prime", primes)
    with pytest.raises(randlat.Error, match="^function must take the keywords max_points"):
        assert_conforms("primes", lambda m: [])
