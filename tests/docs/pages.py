"""The fenced blocks of the README and the manual."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]


@dataclass(frozen=True)
class Block:
    language: str
    text: str
    place: str


def blocks(page: Path) -> list[Block]:
    source = page.read_text(encoding="utf-8")
    found = []
    for match in re.finditer(r"^( *)```(\w*)\n(.*?)^\1```$", source, re.MULTILINE | re.DOTALL):
        line = source.count("\n", 0, match.start()) + 1
        text = re.sub(f"^{match[1]}", "", match[3], flags=re.MULTILINE)
        found.append(Block(match[2], text, f"{page.relative_to(ROOT)}:{line}"))
    return found


def matches(expected: str, output: str) -> bool:
    """A line `…` stands for any lines, and `…` within a line for any text of that line."""
    pattern = ""
    for line in expected.rstrip().splitlines():
        parts = [re.escape(part) for part in line.rstrip().split("…")]
        pattern += r"(?:.*\n)*" if line.strip() == "…" else ".*".join(parts) + "\n"
    lines = "".join(line.rstrip() + "\n" for line in output.rstrip().splitlines())
    return re.fullmatch(pattern, lines) is not None
