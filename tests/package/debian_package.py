"""The .deb that CPack makes."""

import shutil
import unittest
from pathlib import Path

from tests.package.case import BUILD, CMAKE, ScratchCase


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's dpkg-dev")
class DebianPackage(ScratchCase):
    def test_contents_and_dependencies(self) -> None:
        self.call(Path(CMAKE).with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("randlat_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        for name in "libfftw3-double", "libmpfi0", "libmuparser", "libboost-dev", "libmpfi-dev":
            self.assertIn(name, depends)
        # Every dependency is a package that this machine has, so none is misspelt.
        (self.folder / "control").write_text("Source: randlat\n")
        self.call("dpkg-checkbuilddeps", "-I", "-d", depends.strip(), "control")

        self.call("dpkg-deb", "--extract", package, "root")
        usr = self.folder / "root/usr"
        self.assertIn("randlat 1.", self.call(usr / "bin/randlat", "--version"))
        for pattern in "include/randlat/fast.hpp", "lib*/**/randlat-config.cmake", "share/randlat/vectors/*":
            self.assertTrue(list(usr.glob(pattern)), pattern)
