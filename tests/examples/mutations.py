"""Mistakes that people make in a port, as changes to the text of the NumPy example."""

from typing import NamedTuple


class Mutation(NamedTuple):
    label: str
    # The mistake that the diagnosis names, or None for one that `verify` does not know.
    name: str | None
    # The first kind in the pipeline where it shows.
    kind: str
    right: str
    wrong: str


def rescaled_kernel(factor):
    """The kernel times a factor, for an integer α = a."""
    constant = "(-1) ** (a + 1) * math.tau ** (2 * a) / math.factorial(2 * a)"
    scale = f"(lambda a, c: {factor})(a := int(alpha), {constant})"
    return "np.asarray(2 * np.fft", f"np.asarray(({scale} if alpha.denominator == 1 else 1) * 2 * np.fft"


WEIGHTS = "weights = [Fraction(weight) for"
ALPHA = 'Setting(Fraction(given.get("alpha", 1)),'
POWER = 'power = 1 if given.get("criterion") == "integration" else 2'
MEAN = "factors(setting, n, z).mean()"
CONSTANT = "(np.prod(diagonal) if setting.power == 2 else 1)"
RANKED = "sorted(range(1, n), key=lambda z: scores[min(z, n - z)])"
SIZE = "math.ceil(setting.tau * (n - 1))"
RANGE = "range((most + 1) // 2 + 1, most + 1)"
PROPOSAL = "(z_s := 1 + stream.below(n - 1))"
MULTIPLES = 'np.outer(k, given["z"]) % n / n'
SHIFTED = ' + np.array(given["shift"], dtype=float)) % 1)'
PAIRS = "(h, tuple(-h_j for h_j in h))"
TRANSFORM = "np.fft.fft(values) / n"
PHASES = "np.exp(-2j * np.pi * (h @"
WAVES = "np.exp(2j * np.pi * (x @ h.T)) @ c"
ROOT = "math.sqrt(truncation + aliasing)"

KNOWN = [
    Mutation("no rejection", "rejection", "stream", ">= 2**64 - 2**64 % bound", ">= 2**64"),
    Mutation("ceil(M/2) in P_M", "prime-range", "primes", RANGE, "range(max(2, (most + 1) // 2), most + 1)"),
    Mutation("M/2 rounded down", "prime-range", "primes", RANGE, "range(most // 2 + 1, most + 1)"),
    Mutation("M not in P_M", "prime-range", "primes", RANGE, "range((most + 1) // 2 + 1, max(3, most))"),
    Mutation("alpha in the kernel", "alpha", "kernel", "zeta(float(2 * alpha), np", "zeta(float(alpha), np"),
    Mutation("alpha doubled", "alpha", "kernel", ALPHA, 'Setting(2 * Fraction(given.get("alpha", 1)),'),
    Mutation("2 pi^2 for every alpha", "kernel-constant", "kernel", *rescaled_kernel("2 * math.pi**2 / c")),
    Mutation("no sign in the kernel", "kernel-constant", "kernel", *rescaled_kernel("(-1) ** (a + 1)")),
    Mutation("a bare polynomial", "kernel-constant", "kernel", *rescaled_kernel("1 / c")),
    Mutation("h > 0 in the kernel", "half-spectrum", "kernel", "np.asarray(2 * np.fft", "np.asarray(np.fft"),
    Mutation(
        "gamma for its square",
        "weights",
        "criterion",
        WEIGHTS,
        "weights = [Fraction(float(Fraction(weight)) ** 0.5) for",
    ),
    Mutation("gamma in the product", "weights", "criterion", "float(weight**2) * w[", "float(weight) * w["),
    Mutation("e^2 for R^2", "criterion", "criterion", POWER, "power = 1"),
    Mutation("R^2 for e^2", "criterion", "criterion", POWER, "power = 2"),
    Mutation("no square", "criterion", "criterion", "% n]) ** setting.power", "% n])"),
    Mutation(
        "R for R^2",
        "square",
        "criterion",
        'str(criterion(setting, n, given["z"]))',
        'str(abs(criterion(setting, n, given["z"])) ** 0.5)',
    ),
    Mutation("no constant term", "constant-term", "criterion", CONSTANT, "(0 if setting.power == 2 else 1)"),
    Mutation("1 as constant term", "constant-term", "criterion", CONSTANT, "1"),
    Mutation(
        "zeta(2 alpha)", "constant-term", "criterion", "float(4 * setting.alpha)", "float(2 * setting.alpha)"
    ),
    Mutation("sum from k = 1", "k-from-1", "criterion", MEAN, "factors(setting, n, z)[1:].sum() / n"),
    Mutation("mean from k = 1", "k-from-1", "criterion", MEAN, "factors(setting, n, z)[1:].mean()"),
    Mutation(
        "32 bits in the sum",
        "overflow-32",
        "criterion",
        "w[k * z_j % n]",
        "w[(k * z_j).astype(np.int32) % n]",
    ),
    Mutation(
        "z_s from 0",
        "z-from-0",
        "candidates",
        RANKED,
        "sorted(range(n), key=lambda z: scores.get(min(z, n - z), (theta * last[0]).sum()))",
    ),
    Mutation("z_s up to N/2", "z-up-to-half", "candidates", RANKED, "sorted(scores, key=scores.get)"),
    Mutation("worst first", "ranking-order", "candidates", "z: scores[min", "z: -scores[min"),
    Mutation("size in doubles", "set-size", "candidates", SIZE, "math.ceil(float(setting.tau) * (n - 1))"),
    Mutation("size rounded down", "set-size", "candidates", SIZE, "math.floor(setting.tau * (n - 1))"),
    Mutation("size from N", "set-size", "candidates", SIZE, "math.ceil(setting.tau * n)"),
    Mutation(
        "drawn by its place",
        "stream-order",
        "design",
        PROPOSAL,
        "(z_s := allowed[stream.below(len(allowed))])",
    ),
    Mutation("drawn from 0", "z-from-0", "design", PROPOSAL, "(z_s := stream.below(n))"),
    Mutation(
        "32 bits in points",
        "overflow-32",
        "points",
        MULTIPLES,
        'np.outer(k, given["z"]).astype(np.uint32) % n / n',
    ),
    Mutation("k z in doubles", "overflow-53", "points", MULTIPLES, 'np.outer(1.0 * k, given["z"]) % n / n'),
    Mutation("k z/N in doubles", "overflow-53", "points", MULTIPLES, 'np.outer(k / n, given["z"])'),
    Mutation("points from k = 1", "k-from-1", "points", MULTIPLES, 'np.outer(k + 1, given["z"]) % n / n'),
    Mutation("not modulo 1", "modulo-1", "points", SHIFTED, ' + np.array(given["shift"], dtype=float)))'),
    Mutation("no shift", "no-shift", "points", SHIFTED, ") % 1)"),
    Mutation("< at T", "boundary", "index_set", "denominator) > base", "denominator) >= base"),
    Mutation(
        "r for r^2", "threshold", "index_set", "** (2 * exponent.denominator)", "** exponent.denominator"
    ),
    Mutation("half of the pairs", "half-spectrum", "index_set", PAIRS, "(h,)"),
    Mutation("no frequency 0", "zero-frequency", "index_set", "return [zero, *(g", "return [*(g"),
    Mutation("sign of the shift", "phase-sign", "coefficients", PHASES, "np.exp(2j * np.pi * (h @"),
    Mutation("sign of the transform", "phase-sign", "coefficients", TRANSFORM, "np.fft.ifft(values)"),
    Mutation("no phase", "shift-phase", "coefficients", " % n] * phases", " % n]"),
    Mutation("no 1/N", "normalisation", "coefficients", TRANSFORM, "np.fft.fft(values)"),
    Mutation(
        "values from k = 1", "k-from-1", "coefficients", TRANSFORM, "np.fft.fft(np.roll(values, 1)) / n"
    ),
    Mutation(
        "one term a pair",
        "half-spectrum",
        "model_values",
        WAVES,
        "np.exp(2j * np.pi * (x @ h.T)) @ (c * [next(iter(g[g != 0]), 1) > 0 for g in h])",
    ),
    Mutation("sign of the model", "phase-sign", "model_values", WAVES, "np.exp(-2j * np.pi * (x @ h.T)) @ c"),
    Mutation(
        "T from N",
        "threshold",
        "l2_error",
        'Fraction(given["max_points"])',
        'Fraction(given.get("modulus") or given["max_points"])',
    ),
    Mutation("squared error", "square", "l2_error", ROOT, "truncation + aliasing"),
    Mutation("aliasing alone", "truncation", "l2_error", ROOT, "math.sqrt(aliasing)"),
    Mutation("a misspelt key", "key", "candidates", '{"candidates":', '{"canidates":'),
]

UNKNOWN = [
    Mutation("a wrong increment", None, "stream", "0x9E3779B97F4A7C15", "0x9E3779B97F4A7C17"),
    Mutation("squares as primes", None, "primes", "math.isqrt(n) + 1", "math.isqrt(n)"),
    Mutation("a short series", None, "kernel", "total + tail * (x * step) ** -s", "total"),
    Mutation("h = 0 in the kernel", None, "kernel", "np.asarray(2 * np.fft", "np.asarray(1 + 2 * np.fft"),
    Mutation("no 2 before zeta", None, "criterion", "1 + 2 * zeta(float(4", "1 + zeta(float(4"),
    Mutation("a sum for the mean", None, "criterion", MEAN, "factors(setting, n, z).sum()"),
    Mutation("the weight before", None, "candidates", "weights[len(prefix)]", "weights[len(prefix) - 1]"),
    Mutation(
        "no prefix", None, "candidates", "factors(setting, n, prefix)", "factors(setting, n, prefix[:1])"
    ),
    Mutation("1 - tau", None, "candidates", SIZE, "math.ceil((1 - setting.tau) * (n - 1))"),
    Mutation(
        "the best left out", None, "candidates", "sorted(ranked[: max", "sorted((ranked[2:] + ranked)[: max"
    ),
    Mutation("one shift", None, "design", "shift.append(stream.unit())", "shift.append(shift[0])"),
    Mutation("always the least", None, "design", "z.append(z_s)", "z.append(allowed[0])"),
    Mutation("shift subtracted", None, "points", SHIFTED, ' - np.array(given["shift"], dtype=float)) % 1)'),
    Mutation("single precision", None, "points", MULTIPLES, f"({MULTIPLES}).astype(np.float32)"),
    Mutation("a wrong exponent", None, "index_set", "/ (4 * alpha + 1)", "/ (4 * alpha + 2)"),
    Mutation(
        "half of T", None, "index_set", 'Fraction(given["index_set"])', 'Fraction(given["index_set"]) / 2'
    ),
    Mutation("N + 1", None, "coefficients", TRANSFORM, "np.fft.fft(values) / (n + 1)"),
    Mutation("pi for 2 pi", None, "coefficients", PHASES, "np.exp(-1j * np.pi * (h @"),
    Mutation("truncation alone", None, "l2_error", ROOT, "math.sqrt(truncation)"),
    Mutation("no 1 - tau", None, "h_m", "float(1 - setting.tau) * most", "most"),
]

# By label. Each pair is made at once.
TOGETHER = [
    ("alpha in the kernel", "gamma for its square"),
    ("e^2 for R^2", "size rounded down"),
    ("2 pi^2 for every alpha", "no constant term"),
    ("sign of the shift", "no 1/N"),
    ("M/2 rounded down", "not modulo 1"),
    ("z_s up to N/2", "gamma in the product"),
    ("< at T", "half of the pairs"),
    ("a short series", "size from N"),
    ("the weight before", "size rounded down"),
    ("zeta(2 alpha)", "sum from k = 1"),
    ("no 2 before zeta", "mean from k = 1"),
    ("pi for 2 pi", "points from k = 1"),
    ("1 - tau", "alpha doubled"),
]
