"""Makes an environment of conda-forge's packages, with no conda. Usage: conda_forge.py FOLDER PACKAGE..."""

import asyncio
import sys
from collections.abc import Sequence
from pathlib import Path

import rattler


def make_environment(prefix: Path, packages: Sequence[str]) -> None:
    async def install() -> None:
        records = await rattler.solve(["conda-forge"], packages, virtual_packages=rattler.VirtualPackage.detect())
        await rattler.install(records, prefix, show_progress=False)

    asyncio.run(install())


if __name__ == "__main__":
    make_environment(Path(sys.argv[1]).resolve(), sys.argv[2:])
