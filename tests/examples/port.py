"""The NumPy example as a module, with its text changed."""

import cProfile
import json
import re
import sys
import types
import warnings

from tests.docs.pages import ROOT

SOURCE = (ROOT / "examples/numpy_port.py").read_text(encoding="utf-8")


def stored(name):
    return json.loads((ROOT / "tests/vectors" / name).read_text(encoding="utf-8"))


def changed(source, *changes):
    for right, wrong in changes:
        if source.count(right) != 1:
            raise ValueError(f"the example has {right!r} {source.count(right)} times")
        source = source.replace(right, wrong)
    return source


def load(source, name="numpy_port"):
    module = sys.modules[name] = types.ModuleType(name)
    exec(compile(source, name, "exec"), module.__dict__)
    return module


def answers(source, cases):
    """A case on which the port raises an error gets no answer."""
    port, found = load(source), []
    for case in cases:
        try:
            with warnings.catch_warnings(action="ignore"):
                text = json.dumps(port.answer(case["kind"], case["input"]))
            found.append({"id": case["id"], "answer": json.loads(text, parse_constant=str)})
        except (ArithmeticError, IndexError, ValueError):
            found.append({"id": case["id"], "answer": None})
    return {"format": "randlat-vectors", "version": 1, "cases": found}


def function_at(source, text):
    """The name of the function or class at the top level in which the text stands."""
    return re.findall(r"^(?:def|class) (\w+)", source[: source.index(text)], re.MULTILINE)[-1]


def functions_called(source, case):
    """The same names, of all that runs to answer the case."""
    port = load(source)
    with cProfile.Profile() as profile:
        port.answer(case["kind"], case["input"])
    codes = [entry.code for entry in profile.getstats() if not isinstance(entry.code, str)]
    return {code.co_qualname.split(".")[0] for code in codes if code.co_filename == port.__name__}
