#!/usr/bin/env python3
"""Runs inputs on a pseudo-terminal, and checks that none is silent for more than 5 s."""

import argparse
import os
import pty
import re
import select
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from runs import PROGRAM, Checks

LIMIT = 5.0


def watch(checks: Checks, file: Path, seconds: float) -> None:
    """Only output that changes the screen counts."""
    ours, theirs = pty.openpty()
    with tempfile.TemporaryDirectory() as folder:
        start = last = time.monotonic()
        run = subprocess.Popen(
            [PROGRAM, "run", str(file), "--out", folder],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            env=os.environ | {"TERM": "xterm"},
        )
        os.close(theirs)
        longest, before, shown = 0.0, "the start", "the start"
        cut = False
        while not cut:
            try:
                ready = select.select([ours], [], [], 0.1)[0]
                text = os.read(ours, 1 << 16).decode(errors="replace") if ready else ""
            except OSError:  # The program has closed the terminal.
                break
            now = time.monotonic()
            if now - last > longest:
                longest, before = now - last, shown
            lines = re.sub(r"\x1b\[[?\d]*[A-Za-z]", "", text).strip().splitlines()
            if lines and lines[-1] != shown:
                last, shown = now, lines[-1]
            cut = now - start > seconds
        if cut:
            run.terminate()
        status = run.wait()
    os.close(ours)
    spent = time.monotonic() - start
    checks.that(f"{file.name} runs", cut or status == 0, f"watched for {spent:.0f} s")
    figures = f"{longest:.1f} s at most, after: {before}"
    checks.that(f"{file.name} is not silent", longest <= LIMIT, figures)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", type=Path, nargs="+")
    parser.add_argument(
        "--seconds", type=float, default=float("inf"), help="stop each run after this"
    )
    arguments = parser.parse_args()
    # A build is not part of a run.
    subprocess.run([PROGRAM, "--version"], stdout=sys.stderr, check=True)
    checks = Checks()
    for file in arguments.inputs:
        watch(checks, file, arguments.seconds)
    return checks.status()


if __name__ == "__main__":
    sys.exit(main())
