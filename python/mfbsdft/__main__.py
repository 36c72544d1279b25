"""The command mfbsdft."""

import os
import sys

_HERE = os.path.dirname(os.path.realpath(__file__))
# A wheel has the program inside the package. A checkout or a tarball has it above.
_APP = os.path.join(_HERE, "app")
_HOME = _APP if os.path.isdir(_APP) else os.path.dirname(os.path.dirname(_HERE))
LAUNCHER = os.path.join(_HOME, "bin", "mfbsdft")


def main() -> None:
    """Becomes the launcher, so that signals and MPI's variables reach the program."""
    os.execv(LAUNCHER, [LAUNCHER, *sys.argv[1:]])


if __name__ == "__main__":
    main()
