"""The commands' messages, which speak of the shell's options, in Python's names."""

import keyword
import os
import re
from collections.abc import Iterable, Mapping

# A word that follows an option as its value, where the message suggests one.
_VALUE = r"""
    (?P<list>-?\d+(?:,-?\d+)+(?:,\.\.\.)?)(?![\w/^])
  | (?P<number>\d+(?:\.\d+)?(?:e-?\d+)?|[A-Z]+\d?)(?![\w/^:]|\.\d)
  | (?P<text>\d+[/^:]-?\d+
      | paper|distinct|best|fast|reference|f1|f2|fading|worst|fooling|double|exact|integration|approximation
      | natural|radical-inverse|kernel|residue-classes|dual-sum|section6|gap|practice
      | adaptive|lattice-rule|least-squares|fourier|cosine|chebyshev|all)(?![\w-])
"""
_TOKEN = rf"""
    (?P<quoted>(?<!\w)'[^\n]{{0,43}}?'(?!\w)|`[^`]*`)
  | (?<![\w-])(?P<option>--[a-z]+(?:-[a-z]+)*)(?![\w-])(?:[ =](?:{_VALUE}))?
  | (?<![\w@/.-])(?P<name>-o|[A-Z]{{4,}}|approx)(?![\w-]|\.\w)
"""


def python_name(option: str) -> str:
    """`max_points` for `--max-points`, and `values` for `VALUES`."""
    name = option.lstrip("-").replace("-", "_").lower()
    return name + "_" * keyword.iskeyword(name)


def _own_texts(arguments: Iterable[object]) -> list[str]:
    """The paths and words of the user that a translation would change, the longest first."""
    texts = set()
    for argument in arguments:
        for value in argument[:100] if isinstance(argument, list | tuple) else [argument]:
            if isinstance(value, str | os.PathLike):
                text = os.fsdecode(value)
                if len(text) < 5000 and re.search(_TOKEN, text, re.VERBOSE):
                    texts.add(f"'{text}'")
                    # A path stands without quotes, but so do the options themselves.
                    if not text.startswith("--"):
                        texts.add(text.removeprefix("@"))
    return sorted(texts, key=len, reverse=True)


def translate(message: str, names: Mapping[str, str], arguments: Iterable[object] = ()) -> str:
    """`names` has the command's own options. What is quoted, or is one of the arguments, stays as it is."""

    def replace(match: re.Match[str]) -> str:
        if match["option"]:
            name = names.get(match["option"]) or python_name(match["option"])
            if match["list"]:
                return f"{name}=[{match['list'].replace(',', ', ')}]"
            if match["text"]:
                return f'{name}="{match["text"]}"'
            return f"{name}={match['number']}" if match["number"] else name
        if match["name"] == "approx":
            return "approximate"
        return names.get(match["name"], match[0])

    own = "".join(f"{re.escape(text)}|" for text in _own_texts(arguments))
    translated = re.sub(own + _TOKEN, replace, message, flags=re.VERBOSE)
    return translated.encode(errors="replace").decode()
