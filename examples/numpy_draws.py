#!/usr/bin/env python3
"""Draws of the NumPy port with NumPy's own generator, one on each line.

python3 numpy_draws.py > draws.jsonl
randlat verify draws.jsonl --max-points 64 --alpha 2 --weights 1/2 --tau 2/3
"""

import json
from fractions import Fraction
from functools import cache

import numpy as np
from numpy_port import Json, Setting, candidates, primes

MOST = 64
SETTING = Setting(alpha=Fraction(2), weights=[Fraction(1, 2)] * 3, tau=Fraction(2, 3), power=2)
POOL = primes(MOST)


@cache
def allowed(n: int, prefix: tuple[int, ...]) -> list[int]:
    return candidates(SETTING, n, list(prefix))


def draw(generator: np.random.Generator) -> Json:
    n, z = POOL[generator.integers(len(POOL))], [1]
    while len(z) < len(SETTING.weights):
        values = allowed(n, tuple(z))
        z.append(values[generator.integers(len(values))])
    return {"modulus": n, "z": z, "shift": generator.random(len(z)).tolist()}


if __name__ == "__main__":
    source = np.random.default_rng(1)
    for _ in range(4000):
        print(json.dumps(draw(source)))
