"""The one way from a function of the package to its command."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _arguments, _domain, _native
from ._errors import Error, Undecided, warn
from ._messages import python_name, translate
from ._progress import Progress
from ._result import Result

Function = TypeVar("Function", bound=Callable[..., Any])

_BY_KIND: dict[str, _arguments.Encoder] = {
    "flag": _arguments.flag,
    "word": _arguments.word,
    "number": _arguments.number,
    "list": _arguments.items,
    "path": _arguments.path,
    "input": _arguments.source,
    "words": _arguments.words,
}
_BY_OPTION: dict[str, _arguments.Encoder] = {
    "--shift": _arguments.shift,
    "--range": _arguments.index_range,
    "--column": _domain.columns,
    "--domain": _domain.ranges,
    "--basis": _domain.bases,
    "VALUES": _arguments.array_or_file,
    "POINTS": _arguments.array_or_file,
    "FOLDER": _arguments.folders,
}
_RENAMED = {"-o": "checkpoint", "CLAIM": "claims", "FOLDER": "merged"}


def as_error(refusal: _native.Refusal, names: Mapping[str, str], arguments: Mapping[str, object]) -> Error:
    message, is_undecided = refusal.args
    return (Undecided if is_undecided else Error)(translate(message, names, arguments.values()))


class Command:
    """A command of the shell, under Python's names. `encoders` replace those of the options' kinds."""

    def __init__(self, name: str, **encoders: _arguments.Encoder) -> None:
        self._run = _native.commands[name]
        self._names: dict[str, str] = {}
        self._options: dict[str, tuple[str, _arguments.Encoder]] = {}
        self._help: dict[str, str] = {}
        for option, kind, text in _native.options[name]:
            keyword = _RENAMED.get(option) or python_name(option)
            self._names[option] = keyword
            self._options[keyword] = option, encoders.get(keyword) or _BY_OPTION.get(option) or _BY_KIND[kind]
            self._help[keyword] = text

    def __call__(self, arguments: Mapping[str, object]) -> tuple[Result, Any]:
        report, product = self.run(arguments)
        return report.result(), product

    def run(
        self, arguments: Mapping[str, object], helper: object = None, progress: Progress | None = None
    ) -> tuple[_native.Report, Any]:
        """Returns the report, and the design, model, array, text or verdict that comes with it."""
        options = {}
        for keyword, value in arguments.items():
            if value is not None:
                option, encode = self._options[keyword]
                encoded = encode(keyword, value)
                if encoded is not None:
                    options[option] = encoded
        progress = progress or Progress.if_main_thread()
        try:
            report, product = self._run(options, progress, helper)
        except _native.Refusal as refusal:
            raise as_error(refusal, self._names, arguments) from None
        except KeyboardInterrupt as interrupt:
            if progress is not None and progress.advice and not getattr(helper, "is_folder_temporary", False):
                interrupt.add_note(translate(progress.advice, self._names, arguments.values()))
            raise
        finally:
            if progress is not None:
                progress.close()
        for warning in report.warnings():
            warn(translate(warning, self._names, arguments.values()))
        return report, product

    def judge(self, arguments: Mapping[str, object]) -> Result:
        result, holds = self(arguments)
        result._holds = holds
        return result

    def documents(self, function: Function) -> Function:
        """Adds the shell's help to the docstring, for each parameter that it does not describe itself."""
        if function.__doc__ is None:
            return function
        text = inspect.cleandoc(function.__doc__)
        lines = [
            f"{keyword}\n    {self._help[keyword]}"
            for keyword in inspect.signature(function).parameters
            if keyword in self._help and f"\n{keyword}\n" not in text
        ]
        head, title, examples = text.partition("\n\nExamples\n--------\n")
        if "\nParameters\n" not in head:
            head += "\n\nParameters\n----------"
        function.__doc__ = f"{head}\n{translate(chr(10).join(lines), self._names)}{title}{examples}"
        return function
