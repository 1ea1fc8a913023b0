"""Builds one manylinux_2_28 wheel for Python 3.10 and later, which carries the libraries that it needs."""

import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path

from notices import add_notices
from toolchain import Toolchain, run

ROOT = Path(__file__).resolve().parents[2]
PLATFORM = "manylinux_2_28_x86_64"
# A build for the stable ABI of Python 3.10 leaves nanobind's own code to this package.
BACKEND = "nanobind-backend>=1,<2"


def run_module(*command: str | Path) -> None:
    run(sys.executable, "-m", *command)


def require_backend(tree: Path) -> None:
    (metadata,) = tree.glob("*.dist-info/METADATA")
    fields, _, description = metadata.read_text().partition("\n\n")
    metadata.write_text(f"{fields}\nRequires-Dist: {BACKEND}\n\n{description}")


def main(build: Path, destination: Path) -> None:
    toolchain = Toolchain(build / "toolchain")
    settings = [
        f"-Cbuild-dir={build / 'toolchain/dfga'}",
        "-Cwheel.py-api=cp310",
    ]
    with tempfile.TemporaryDirectory() as scratch:
        plain, repaired, packed = (Path(scratch, name) for name in ("plain", "repaired", "packed"))
        pip = ["env", f"PYTHONPATH={sysconfig.get_path('purelib')}", str(toolchain.prefix / "bin/python"), "-m", "pip"]
        run(*pip, "wheel", "-q", "--no-build-isolation", *settings, "--wheel-dir", plain, ROOT)
        run_module("auditwheel", "repair", "--plat", PLATFORM, "--only-plat", "-w", repaired, *plain.glob("*.whl"))
        run_module("wheel", "unpack", "--dest", repaired, *repaired.glob("*.whl"))
        (tree,) = repaired.glob("*/")
        add_notices(tree, toolchain)
        require_backend(tree)
        packed.mkdir()
        run_module("wheel", "pack", "--dest-dir", packed, tree)
        (wheel,) = packed.iterdir()
        destination.mkdir(parents=True, exist_ok=True)
        print(shutil.copy(wheel, destination))


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
