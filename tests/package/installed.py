"""cmake --install, and outside projects that use find_package(randlat)."""

import itertools
import json
import re

from tests.docs.pages import PAGES, ROOT, blocks, matches
from tests.package.case import BUILD, CMAKE, OUTSIDE, REFERENCE_ALONE, WITHOUT_FFTW, ScratchCase


class Installed(ScratchCase):
    def setUp(self) -> None:
        super().setUp()
        self.call(CMAKE, "--install", BUILD, "--prefix", self.folder / "first")
        self.prefix = (self.folder / "first").rename(self.folder / "moved prefix")
        self.find = f"-DCMAKE_PREFIX_PATH={self.prefix}"

    def test_nothing_points_into_the_checkout(self) -> None:
        tool = self.prefix / "bin/randlat"
        for file in [tool, *self.prefix.glob("lib*/**/*.cmake")]:
            for folder in ROOT, BUILD:
                path = rb'["\0;:]' + re.escape(bytes(folder)) + rb'["\0;:/]'
                self.assertIsNone(re.search(path, file.read_bytes()), file)
        result = json.loads(self.call(tool, "construct", "--max-points", "1024", "--seed", "1", "--json"))
        self.assertEqual(result["z"], [1, 250])

    def test_vectors(self) -> None:
        vectors = list((ROOT / "tests/vectors").glob("*.json"))
        self.assertTrue(vectors)
        for file in vectors:
            self.assertEqual(
                (self.prefix / "share/randlat/vectors" / file.name).read_bytes(), file.read_bytes()
            )

    def test_reference_needs_no_fftw(self) -> None:
        build = self.configure_outside("alone", self.find, "-DCOMPONENTS=reference", *REFERENCE_ALONE)
        self.call(CMAKE, "--build", build)
        program = build / "reference_alone"
        # R² from an independent implementation in big integers.
        self.assertRegex(self.call(program), r"^8\.6501180298765839008810040473\d*e-0?7$")
        self.assertNotIn(b"fftw", program.read_bytes())
        done = self.attempt(CMAKE, "-S", OUTSIDE, "-B", "alone", "-DCOMPONENTS=fast", *WITHOUT_FFTW)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("randlat::fast needs the library fftw3", done.stderr)

    def test_examples_of_the_manual(self) -> None:
        """Each ```cpp block is a program, and a ```text block next after it is its output."""
        sources = self.folder / "examples"
        sources.mkdir()
        outputs = {}
        for page in PAGES:
            for block, following in itertools.pairwise([*blocks(page), None]):
                if block and block.language == "cpp":
                    name = block.place.replace("/", "_").replace(".md:", "_")
                    (sources / f"{name}.cpp").write_text(block.text, encoding="utf-8")
                    outputs[name] = following.text if following and following.language == "text" else "…"
        self.assertTrue(outputs)
        headers = sorted((self.prefix / "include").rglob("*.hpp"))
        includes = "".join(
            f"#include <{header.relative_to(self.prefix / 'include')}>\n" for header in headers
        )
        (sources / "all_headers.cpp").write_text(includes + "int main() {}\n")

        libraries = "-DLIBRARIES=randlat::fast;randlat::reference;randlat::proofs"
        build = self.configure_outside("manual", self.find, f"-DSOURCES={sources}/*.cpp", libraries)
        self.call(CMAKE, "--build", build, "--parallel", "2")
        for name, expected in outputs.items():
            output = self.call(build / name)
            self.assertTrue(matches(expected, output), f"{name} prints\n{output}but the page has\n{expected}")
