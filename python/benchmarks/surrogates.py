"""Errors and times of randlat's `budget` and of OpenTURNS' sparse polynomial chaos, on uqtestfuns.

scripts/surrogates installs both packages and runs this. docs/adaptive.md describes the method.
"""

import argparse
import math
import statistics
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import openturns as ot  # type: ignore[import-not-found, import-untyped, unused-ignore]
import randlat
import uqtestfuns  # type: ignore[import-not-found, import-untyped, unused-ignore]
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = Callable[[Array], Array]

FREE_DIMENSIONS = {"SobolG": 8}
FREE_DIMENSION = 6
CANDIDATE_TERMS = 1000
CHECK_POINTS = 10000
FLOOR = 1e-10


@dataclass(frozen=True)
class Problem:
    name: str
    function: Function
    box: list[tuple[float, float]]
    x: Array
    y: Array

    def error_of(self, model: Function) -> float:
        """The L2 error on independent uniform points, over the function's standard deviation."""
        return float(np.sqrt(np.mean((model(self.x) - self.y) ** 2)) / np.std(self.y))


@dataclass(frozen=True)
class Row:
    chaos: float
    chaos_seconds: float
    lattice: float
    lattice_seconds: float
    estimate: float

    @property
    def ratio(self) -> float:
        return max(self.lattice, FLOOR) / max(self.chaos, FLOOR)

    @property
    def estimate_holds(self) -> bool:
        return 1 / 3 <= max(self.estimate, FLOOR) / max(self.lattice, FLOOR) <= 3


def problems(names: list[str]) -> Iterator[Problem]:
    """Those with one output that is not constant, each with its first input that is uniform on a box."""
    free = uqtestfuns.list_functions(input_dimension="M", tabulate=False)
    for name in names or uqtestfuns.list_functions(output_dimension=1, tabulate=False):
        dimension = FREE_DIMENSIONS.get(name, FREE_DIMENSION) if name in free else None
        for input_id in [None, *uqtestfuns.list_inputs(name, tabulate=False)]:
            function = getattr(uqtestfuns, name)(dimension, input_id=input_id)
            marginals = function.prob_input.marginals
            if all(marginal.distribution == "uniform" for marginal in marginals):
                box = [(float(marginal.lower), float(marginal.upper)) for marginal in marginals]
                low, high = np.transpose(box)
                x = np.random.default_rng(0).uniform(low, high, (CHECK_POINTS, len(box)))
                y = function(x)
                if np.ptp(y) > 0:
                    yield Problem(name, function, box, x, y)
                break


def chaos(problem: Problem, budget: int, q: float) -> tuple[float, float]:
    """The error and the processor seconds of LARS with leave-one-out selection, on Sobol' points."""
    marginals = [ot.Uniform(low, high) for low, high in problem.box]
    law = ot.JointDistribution(marginals)
    x = ot.LowDiscrepancyExperiment(ot.SobolSequence(), law, budget).generate()
    y = problem.function(np.array(x))
    # The same errors as with the default, the SVD, in a small part of the time.
    ot.ResourceMap.SetAsString("LeastSquaresMetaModelSelection-DecompositionMethod", "Cholesky")
    started = time.process_time()
    order = ot.HyperbolicAnisotropicEnumerateFunction(len(marginals), q)
    basis = ot.OrthogonalProductPolynomialFactory([ot.LegendreFactory()] * len(marginals), order)
    selection = ot.LeastSquaresMetaModelSelectionFactory(ot.LARS(), ot.CorrectedLeaveOneOut())
    algorithm = ot.FunctionalChaosAlgorithm(
        x, y[:, None], law, ot.FixedStrategy(basis, CANDIDATE_TERMS), ot.LeastSquaresStrategy(selection)
    )
    algorithm.run()
    seconds = time.process_time() - started
    model = algorithm.getResult().getMetaModel()
    return problem.error_of(lambda points: np.array(model(points))[:, 0]), seconds


def compare(problem: Problem, budget: int, seed: int) -> Row:
    runs = [chaos(problem, budget, q) for q in ([1.0, 0.6] if len(problem.box) > 1 else [1.0])]
    design = randlat.construct(domain=problem.box, dim=len(problem.box), budget=budget, seed=seed)
    values = problem.function(np.array(design.points()))
    started = time.process_time()
    model = randlat.fit(design, values)
    seconds = time.process_time() - started
    error = problem.error_of(lambda points: np.asarray(model(points)))
    return Row(*min(runs), error, seconds, float(model.l2_error / np.std(problem.y)))


def summary(rows: list[Row]) -> str:
    ratios = [row.ratio for row in rows]
    return (
        f"{len(rows)} functions. randlat's error over OpenTURNS': geometric mean "
        f"{math.exp(statistics.fmean(map(math.log, ratios))):.3g}, median {statistics.median(ratios):.3g}, "
        f"worst {max(ratios):.3g}, above 1 for {sum(ratio > 1 for ratio in ratios)}.\n"
        f"Median seconds: OpenTURNS {statistics.median(row.chaos_seconds for row in rows):.2g}, "
        f"randlat {statistics.median(row.lattice_seconds for row in rows):.2g} "
        f"(at most {max(row.lattice_seconds for row in rows):.2g}).\n"
        f"The estimate is within a factor of 3 for {sum(row.estimate_holds for row in rows)}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("functions", nargs="*", help="names in uqtestfuns; without any, all that suit")
    parser.add_argument("--budgets", type=int, nargs="+", default=[100, 1100, 10000])
    parser.add_argument("--every", type=int, default=1, metavar="K", help="take every K-th function")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    ot.Log.Show(ot.Log.NONE)
    warnings.simplefilter("ignore")
    chosen = list(problems(options.functions))[:: options.every]
    for budget in options.budgets:
        print(f"\n| budget {budget} | d | OpenTURNS | seconds | randlat | seconds | its estimate | ratio |")
        print("|---" * 8 + "|")
        rows = []
        for problem in chosen:
            rows.append(row := compare(problem, budget, options.seed))
            print(
                f"| {problem.name} | {len(problem.box)} | {row.chaos:.1e} | {row.chaos_seconds:.2g} "
                f"| {row.lattice:.1e} | {row.lattice_seconds:.2g} | {row.estimate:.1e} | {row.ratio:.2g} |",
                flush=True,
            )
        print(f"\n{summary(rows)}")


if __name__ == "__main__":
    main()
