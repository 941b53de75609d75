"""The examples of the docstrings, and the Python blocks of the README and the manual."""

import doctest
import inspect
import runpy
from pathlib import Path

import numpy as np
import pytest
import randlat

pages = runpy.run_path(str(Path(__file__).parents[1] / "docs/pages.py"))
pytestmark = pytest.mark.filterwarnings("ignore::randlat.RandlatWarning")
PAGES = [page for page in pages["PAGES"] if any(b.language.startswith("py") for b in pages["blocks"](page))]
MODULES = [randlat, randlat.plot, randlat.testing]
PUBLIC = [randlat, *(getattr(module, name) for module in MODULES for name in module.__all__)]


def run_session(text, name, names):
    """Returns the names that the examples have set."""
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    assert test.examples, f"{name} has no example"
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed == 0
    return test.globs


@pytest.mark.parametrize(
    "item",
    [item for item in PUBLIC if not (inspect.isclass(item) and issubclass(item, Exception))],
    ids=lambda item: item.__name__,
)
def test_docstring(item):
    run_session(inspect.getdoc(item), item.__name__, {"randlat": randlat, "np": np})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page):
    """A `pycon` block is a dialogue at the prompt. A `python` block is a program, whose tests are run too."""
    names = {"__name__": "page"}
    for block in pages["blocks"](page):
        if block.language == "pycon":
            names = run_session(block.text, block.place, names)
        elif block.language == "python":
            exec(compile(block.text, block.place, "exec"), names)
            for name in [name for name in names if name.startswith("test_")]:
                names.pop(name)()
