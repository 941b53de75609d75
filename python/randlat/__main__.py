"""The `randlat` command, which is the tool that the package carries."""

import os
import signal
import sys
from typing import NoReturn


def main() -> NoReturn:
    tool = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", "randlat")
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the tool would inherit that
    # Where there is no /proc, as in a bare chroot, this lets the loader find the libraries beside the tool.
    os.environ.setdefault("LD_ORIGIN_PATH", os.path.dirname(tool))
    os.execv(tool, [tool, *sys.argv[1:]])


if __name__ == "__main__":
    main()
