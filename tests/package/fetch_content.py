"""Outside projects that take randlat through FetchContent, from a git URL."""

import shutil

from tests.docs.pages import ROOT
from tests.package.case import CMAKE, OUTSIDE, REFERENCE_ALONE, ScratchCase


class FetchContent(ScratchCase):
    def setUp(self) -> None:
        super().setUp()
        # A repository of the files as they are now, committed or not.
        origin = self.folder / "origin"
        shutil.copytree(ROOT, origin, ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        git = ["git", "-C", str(origin), "-c", "user.name=test", "-c", "user.email="]
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-verify", "--no-gpg-sign", "--message=All files")
        self.url = f"-DURL={origin.as_uri()}"

    def test_only_what_is_linked_is_built(self) -> None:
        """With the smallest library, since each one takes long to compile."""
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Catch2", "rapidcheck", "CLI11")]
        program = [f"-DSOURCES={OUTSIDE}/core_alone.cpp", "-DLIBRARIES=randlat::core"]
        build = self.configure_outside("user", self.url, *program, *absent)
        self.call(CMAKE, "--build", build, "--parallel", "2")
        self.assertEqual(self.call(build / "core_alone"), "0.875\n")
        self.assertEqual([file.name for file in build.rglob("*.a")], ["librandlat_core.a"])
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (build / "CMakeCache.txt").read_text())
        # CMake refuses to link a name with :: that is no target.
        self.configure_outside("user", "-DLIBRARIES=randlat::fast;randlat::reference;randlat::proofs")

    def test_parent_with_fast_math(self) -> None:
        """Such a program also starts with small numbers flushed to zero."""
        program = [f"-DSOURCES={OUTSIDE}/careless_host.cpp", "-DLIBRARIES=randlat::fast;fftw3_threads;fftw3"]
        flags = ["-DCMAKE_CXX_FLAGS=-Ofast", "-DOPTIONS=-ffast-math;-funsafe-math-optimizations"]
        build = self.configure_outside("careless", self.url, *program, *flags)
        self.call(CMAKE, "--build", build, "--parallel", "2")
        self.assertEqual(
            self.call(build / "careless_host").splitlines(),
            ["z 1 233 169", "NaN refused", "least double kept", "FFTW threads 3, used 0"],
        )

    def test_reference_needs_no_fftw(self) -> None:
        self.configure_outside("alone", self.url, "-DRANDLAT_FAST=OFF", *REFERENCE_ALONE)
