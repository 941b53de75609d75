"""Python and the shell have the same commands, options, numbers and warnings."""

import inspect
import json
import keyword
import re
import subprocess
import sys
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import randlat

SHELL_ONLY = {"help", "json", "output", "format"}
PYTHON_ONLY = {"executor", "checkpoint", "vectorized"}
LATTICE = {"modulus": 101, "z": [1, 39]}
CALLS = [
    ("approx", {"function": "f1", "max_points": 512, "seed": 1}),
    ("approx", {"function": "f2", "max_points": 32, "seed": 2**64 - 1, "engine": "reference", "digits": 25}),
    ("approx", {"expr": "x1*x2", "max_points": 64, "seed": 1, "index_set": "distinct"}),
    ("approx", {"expr": "cos(2*pi*x1)", **LATTICE, "seed": 1, "test_points": 0}),
    ("approx", {"expr": "exp(x1)*x2", "domain": "0:2,-pi:1", "budget": 100, "seed": 1}),
    ("approx", {"expr": "sin(90*x1*x2)", "basis": ["cosine", "fourier"], "budget": 40, "seed": 1}),
    ("approx", {"function": "f2", "modulus": 13, "shifts": 2, "estimator": "kernel", "seed": 1}),
    ("bounds", {"max_points": 2**20, "lambda_": Fraction(3, 4), "beta": 0.5, "digits": 12}),
    ("bounds", {"max_points": 64, "dim": 300, "weights": 1, "digits": 5}),
    ("candidates", {**LATTICE, "tau": 0.07}),
    ("check", {"max_points": 8, "seed": 1, "claims": ["theorem-3.2", "lemma-2.3"]}),
    ("check", {"max_points": 8, "seed": 1, "claims": ["sharp-lower-bound", "kernel-bound"]}),
    ("construct", {"max_points": 1000, "dim": 4, "weights": "j^-2", "seed": 1, "replicate": 3}),
    ("construct", {"modulus": 101, "squared_weights": [1, 0.1], "greedy": True, "seed": 1}),
    ("construct", {"modulus": 81, "min_modulus": 9, "dim": 3, "order_weights": [1, 0.5], "seed": 1}),
    ("construct", {"budget": 100, "basis": "fourier", "shifts": 2, "test_points": 4, "seed": 1}),
    ("criterion", {**LATTICE, "squared_order_weights": "k!"}),
    ("criterion", {**LATTICE, "alpha": Decimal("1.5"), "criterion": "integration"}),
    ("criterion", {**LATTICE, "engine": "reference", "digits": 40}),
    ("criterion", {**LATTICE, "weights": "1e-200"}),
    ("experiment", {"function": ["f2"], "max_points": 32, "replicates": 4, "seed": 1}),
    ("omega", {"max_points": 64, "ell": [5, -7]}),
    ("rate", {"modulus": 64, "min_modulus": 16, "z": [1, 19], "engine": "reference"}),
    ("rate", {"modulus": 12, "z": [1, 5]}),
    ("rmse", {"max_points": 16, "digits": 10}),
    ("verify", {"modulus": 101, "z": [1, 30], "greedy": True}),
    ("verify", {"modulus": 101, "z": [1, 2]}),
    ("worst-case-error", {**LATTICE, "index_set": 500}),
    ("worst-case-error", {"modulus": 13, "z": [1, 5], "estimator": "kernel", "digits": 8}),
]


def function_of(command):
    return getattr(randlat, "approximate" if command == "approx" else command.replace("-", "_"))


def commands_of(tool):
    listing = tool.run("--help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
    return re.findall(r"^  (\S+)", listing, re.MULTILINE)


def test_the_same_commands(tool):
    functions = {getattr(randlat, name) for name in randlat.__all__ if name.islower()} - {randlat.load}
    assert {function_of(command) for command in commands_of(tool)} == functions
    assert tool.run("--version").stdout == f"randlat {randlat.__version__}\n"


def test_the_same_options(tool):
    for command in commands_of(tool):
        text = tool.run(command, "--help").stdout
        names = re.findall(r"^  (?:-\w,)?--([a-z-]+)", text, re.MULTILINE)
        names += re.findall(r"^  ([A-Z]+)\b", text.partition("Positionals:")[2], re.MULTILINE)
        names = {name.lower().replace("-", "_") for name in names} - SHELL_ONLY
        # The folders are the value of `merge`.
        names = {{"claim": "claims", "folder": "merge"}.get(name, name) for name in names}
        parameters = inspect.signature(function_of(command)).parameters
        assert {name + "_" * keyword.iskeyword(name) for name in names} == set(parameters) - PYTHON_ONLY, (
            command
        )
        assert all(f"\n{name}\n" in function_of(command).__doc__ for name in parameters), command


def shell_words(options):
    for name, value in options.items():
        option = "--" + name.rstrip("_").replace("_", "-")
        if name == "claims":
            yield from value
        elif value is True:
            yield option
        else:
            yield f"{option}={','.join(map(str, value)) if isinstance(value, list) else value}"


def assert_same(value, expected, enclosure=None):
    if isinstance(expected, dict):
        for key, item in expected.items():
            found = getattr(value, key + "_" * keyword.iskeyword(key))
            if key.endswith("_decimal"):
                assert float(found) in (0, np.inf) or isinstance(found, int)
                assert isinstance(found, randlat.Enclosure) or found == Decimal(item)
            elif not key.endswith("_enclosure") and key + "_decimal" not in expected:
                assert_same(found, item, expected.get(key + "_enclosure"))
        assert set(getattr(value, "_result", value)) <= set(expected)
    elif isinstance(expected, list):
        for found, item, ends in zip(value, expected, enclosure or [None] * len(expected), strict=True):
            assert_same(found, item, ends)
    elif enclosure:
        assert (value.lower, value.upper, float(value)) == (*map(Fraction, enclosure), expected)
    elif isinstance(expected, str) and not isinstance(value, str):
        assert type(value) in (int, Fraction)
        assert value == Fraction(expected)
    else:
        assert value == expected


@pytest.mark.parametrize(("command", "options"), CALLS)
def test_the_same_results_and_warnings(tool, command, options):
    folder = ["-o", "folder"] * (command == "experiment")
    done = tool.run(command, *shell_words(options), *folder, "--json")
    own = {name: value for name, value in options.items() if name != "claims"}
    if folder:
        Path("folder").rename("other")
        own["checkpoint"] = "folder"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function_of(command)(*options.get("claims", ()), **own)

    assert_same(result, json.loads(done.stdout))
    assert bool(result) == (done.returncode == 0)
    told = re.findall("^randlat: warning: (.*)", done.stderr, re.MULTILINE)
    assert [re.findall(r"[a-z0-9]+", str(warning.message)) for warning in caught] == [
        re.findall(r"[a-z0-9]+", line) for line in told
    ]
    assert all(
        warning.category is randlat.RandlatWarning and warning.filename == __file__ for warning in caught
    )


def test_the_same_files_and_tables(tool):
    design = randlat.construct(dim=3, max_points=256, seed=1)
    design.save("design.json")
    assert (
        Path("design.json").read_text()
        == tool.run("construct", "--dim=3", "--max-points=256", "--seed=1", "-o", "-").stdout
    )
    x = design.points()
    assert x.tolist() == tool.json("points", "design.json")["points"]

    np.save("values.npy", np.cos(2 * np.pi * x).prod(axis=1))
    model = randlat.fit(design, np.load("values.npy"), index_set="distinct")
    assert_same(
        model, tool.json("fit", "design.json", "values.npy", "--index-set=distinct", "-o", "theirs.json")
    )
    model.save("ours.json")
    assert Path("ours.json").read_bytes() == Path("theirs.json").read_bytes()
    assert randlat.fit("design.json", Path("values.npy"), index_set="distinct") == model

    np.save("x.npy", x[:3] / 3)
    assert randlat.eval(model, x[:3] / 3).tolist() == tool.json("eval", "ours.json", "x.npy")["values"]
    expected = tool.json("eval", "ours.json", "x.npy", "--engine=reference")
    certified = randlat.eval("ours.json", "x.npy", engine="reference")
    assert_same(certified, expected["values"], expected["values_enclosure"])


def test_a_callable_gives_what_its_formula_gives(tool):
    expected = tool.json(
        "approx", "--expr=x1*(1-x1)", "--dim=1", "--max-points=256", "--seed=1", "--index-set=900"
    )
    del expected["expr"]
    model = randlat.approximate(
        lambda x: x[:, 0] * (1 - x[:, 0]), dim=1, max_points=256, seed=1, index_set=900, test_points=10000
    )
    assert_same(model, expected)


def test_the_vectors_and_their_verdict():
    vectors = randlat.vectors()
    assert vectors == json.loads((Path(__file__).parents[1] / "vectors/vectors.json").read_text())
    for case in vectors.cases:
        case["answer"] = case["expected"]
    assert randlat.verify(vectors, kinds=["primes", "stream"])
    next(case for case in vectors.cases if case["kind"] == "primes")["answer"] = {"primes": np.arange(3)}
    assert randlat.verify(vectors, kinds="primes", junit="report.xml").verdict == "fails"
    assert "<failure" in Path("report.xml").read_text()


def test_omega_of_many_frequencies():
    many = [[5, -7], [1, 3]]
    rows = randlat.omega(np.array(many), max_points=32).rows
    assert [row.omega for row in rows] == [randlat.omega(ell=ell, max_points=32).omega for ell in many]


def test_the_command_is_the_tool():
    words = [sys.executable, "-m", "randlat", "verify", "--modulus=101", "--z=1,2"]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "verdict: fails")


def test_many_draws_in_each_form(tool):
    designs = [randlat.construct(max_points=16, seed=1, replicate=index) for index in range(300)]
    entries = [{"modulus": design.modulus, "z": design.z, "shift": design.shift} for design in designs]
    table = [[design.modulus, *design.z, *design.shift] for design in designs]
    np.savetxt("draws.txt", table)
    done = tool.run("verify", "draws.txt", "--max-points=16", "--false-alarm=1e-3", "--json")
    expected = json.loads(done.stdout)
    for draws in entries, table, np.array(table):
        assert_same(randlat.verify(draws, max_points=16, false_alarm=1e-3), expected)
    assert (
        randlat.verify(designs, max_points=16, false_alarm=1e-3).verdict == json.loads(done.stdout)["verdict"]
    )
    assert randlat.verify(entries[:1] * 300, max_points=16).verdict == "fails"
