"""Hatchling's hook, which builds the program and puts it into the wheel."""

import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ProgramHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable installation runs the checkout's launcher, which builds by itself.
        if version == "editable":
            return
        self.stage = tempfile.TemporaryDirectory()
        app = Path(self.stage.name, "app")
        if subprocess.run([Path(self.root, "bin", "package"), app]).returncode != 0:
            sys.exit("mfbsdft could not be built; see the error above.")
        (app / "lib" / "managed").write_text(
            "A package manager owns this folder, so the start-up cache goes elsewhere.\n"
        )
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["force_include"][str(app)] = "mfbsdft/app"
        build_data.update(tag=f"py3-none-{platform}", pure_python=False)
