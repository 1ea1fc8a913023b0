"""Builds one manylinux wheel that carries the libraries it needs, with their licence notices."""

import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# One header of each library whose code is compiled into the module. libboost-dev, for one, holds none itself.
HEADERS = (
    "boost/version.hpp",
    "CLI/CLI.hpp",
    "fmt/format.h",
    "toml++/toml.h",
    "xsimd/xsimd.hpp",
    "nlohmann/json.hpp",
)


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def run_module(*command: str | Path) -> None:
    subprocess.run([sys.executable, "-m", *command], check=True, stdout=sys.stderr)


def unpack(folder: Path) -> Path:
    """The folder's one wheel."""
    (wheel,) = folder.glob("*.whl")
    run_module("wheel", "unpack", "--dest", folder, wheel)
    (tree,) = (path for path in folder.iterdir() if path.is_dir())
    return tree


def debian_package(file: Path, folder: str = "*") -> str:
    # The database may know a file of /usr/lib by its older place in /lib.
    return output_of("dpkg-query", "--search", f"{folder}/{file.parent.name}/{file.name}").split(":")[0]


def bundled_packages(plain: Path, repaired: Path) -> set[str]:
    """auditwheel puts a hash into the name of each library that it copies."""
    (module,) = plain.glob("dfga/_core*.so")
    linked = {Path(path).resolve() for path in re.findall(r"=> (/\S+)", output_of("ldd", module))}
    by_name = {path.name: path for path in linked}
    names = (re.sub(r"-[0-9a-f]{8}(?=\.)", "", copy.name, count=1) for copy in (repaired / "dfga.libs").iterdir())
    return {debian_package(by_name[name]) for name in names}


def add_notices(tree: Path, packages: set[str]) -> None:
    (metadata,) = tree.glob("*.dist-info")
    notices = metadata / "licenses"
    notices.mkdir(exist_ok=True)
    index = ["This wheel contains code from these packages. `apt-get source NAME=VERSION` gives that of Debian's.", ""]
    for package in sorted(packages):
        notice = Path("/usr/share/doc", package, "copyright").read_text(errors="replace")
        (notices / f"{package}.txt").write_text(notice)
        for name in re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", notice):
            if (licence := Path("/usr/share/common-licenses", name)).exists():
                shutil.copy(licence, notices / f"{name}.txt")
        index.append(output_of("dpkg-query", "--show", "--showformat=${Package} ${Version}", package))
    nanobind = importlib.metadata.distribution("nanobind")
    files = {file.name: file for file in nanobind.files or ()}
    # Its hash table has its notice in its first comment.
    texts = files["LICENSE"].read_text(), files["robin_map.h"].read_text().partition("*/")[0]
    (notices / "nanobind.txt").write_text("\n\nWith tsl::robin_map:\n".join(texts))
    (notices / "README.txt").write_text("\n".join([*index, f"nanobind {nanobind.version}, from PyPI", ""]))


def main(build: Path, destination: Path) -> None:
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    # The reference BLAS, whichever the system prefers: the others are large, and start threads of their own.
    libraries = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH"))
    os.environ["LD_LIBRARY_PATH"] = f"{libraries / 'blas'}:{libraries / 'lapack'}"
    with tempfile.TemporaryDirectory() as scratch:
        plain, repaired, packed = (Path(scratch, name) for name in ("plain", "repaired", "packed"))
        run_module("pip", "wheel", "-q", "--no-build-isolation", f"-Cbuild-dir={build}", "--wheel-dir", plain, ROOT)
        run_module("auditwheel", "repair", "--only-plat", "--wheel-dir", repaired, *plain.glob("*.whl"))
        tree = unpack(repaired)
        compiled_in = {debian_package(Path(header), "/usr/include") for header in HEADERS}
        add_notices(tree, bundled_packages(unpack(plain), tree) | compiled_in)
        packed.mkdir()
        run_module("wheel", "pack", "--dest-dir", packed, tree)
        (wheel,) = packed.iterdir()
        destination.mkdir(parents=True, exist_ok=True)
        print(shutil.copy(wheel, destination))


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
