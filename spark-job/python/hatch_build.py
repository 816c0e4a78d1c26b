"""Puts the solver into the wheel: from the archive, or from a checkout, which Maven builds."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The few of Spark's libraries that solve uses too.
LIBRARIES = (
    "commons-lang3",
    "commons-math3",
    "commons-text",
    "jackson-annotations",
    "jackson-core",
    "jackson-databind",
)
SETTINGS = ("jvm.options", "log4j2.properties")


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        parent = Path(self.root).resolve().parent
        if (parent / "pom.xml").is_file():
            home, built = parent.parent, parent / "target"
            # The launcher builds a checkout whose build is missing or stale.
            launcher = ["bash", str(home / "deploy" / "cutsweep"), "--version"]
            subprocess.run(launcher, check=True, stdin=subprocess.DEVNULL)
        else:
            home, built = parent, parent / "lib"
        if not (built / "cutsweep.jar").is_file():
            raise FileNotFoundError(
                f"{built / 'cutsweep.jar'} is missing. "
                "Install this directory from within a checkout or the unpacked archive."
            )
        jars = built / "spark" / "jars"
        files = {built / "cutsweep.jar": "cutsweep.jar"}
        files |= {home / "conf" / name: name for name in SETTINGS}
        for library in LIBRARIES:
            [jar] = jars.glob(f"{library}-[0-9]*.jar")
            files[jar] = f"solve/{jar.name}"
        build_data["force_include"] |= {
            str(source): f"cutsweep/lib/{name}" for source, name in files.items()
        }
