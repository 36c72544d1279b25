"""Starts the program, and turns its exit status into ASE's errors."""

import os
import shlex
import subprocess
from collections import deque
from collections.abc import Sequence
from typing import TextIO

from ase.calculators.calculator import CalculationFailed, InputError, SCFError

from .__main__ import LAUNCHER

_ERRORS = {2: InputError, 3: SCFError}


def words_of(command: str | None) -> list[str]:
    """A command as the user has typed it, or else this package's own."""
    own = LAUNCHER if os.path.exists(LAUNCHER) else "mfbsdft"
    return shlex.split(command) if command else [own]


def execute(words: Sequence[str], echo: TextIO | None = None) -> tuple[int, str]:
    """Returns the exit status and the last lines. Each line goes to `echo` as it comes."""
    last: deque[str] = deque(maxlen=30)
    with subprocess.Popen(
        words,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            for line in process.stdout or ():
                last.append(line)
                if echo:
                    print(line, end="", file=echo, flush=True)
        except BaseException:
            # The program completes its checkpoint, and frees the folder.
            process.terminate()
            process.wait()
            raise
    return process.returncode, "".join(last).rstrip()


def raise_failure(status: int, lines: str) -> None:
    if status != 0:
        raise _ERRORS.get(status, CalculationFailed)(lines)
