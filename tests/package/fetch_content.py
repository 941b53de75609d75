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

    def test_reference_alone_builds_and_runs(self) -> None:
        options = ["-DRANDLAT_FAST=OFF", "-DCMAKE_UNITY_BUILD=ON"]
        self.check_reference_alone(self.configure_outside("alone", self.url, *options, *REFERENCE_ALONE))

    def test_default_gives_the_libraries_and_nothing_else(self) -> None:
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Catch2", "rapidcheck", "CLI11")]
        build = self.configure_outside(
            "all", self.url, f"-DSOURCES={OUTSIDE}", "-DLIBRARIES=randlat::fast", *absent
        )
        targets = self.call(CMAKE, "--build", build, "--target", "help")
        self.assertIn("randlat_fast", targets)
        self.assertNotIn("test-core", targets)
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (build / "CMakeCache.txt").read_text())
