"""The licences of the code that a wheel carries."""

import importlib.metadata
import json
import re
import shutil
from pathlib import Path

from toolchain import FROM_SOURCE, Toolchain

# Their code is compiled into the module.
COMPILED_IN = {"cli11", "libboost-headers", "libstdcxx", "nlohmann_json", "tomlplusplus", "xsimd"}


def copy_common_licences(names: list[str], notices: Path) -> None:
    for name in names:
        if (licence := Path("/usr/share/common-licenses", name)).exists():
            shutil.copy(licence, notices / f"{name}.txt")


def add_notices(tree: Path, toolchain: Toolchain) -> None:
    (metadata,) = tree.glob("*.dist-info")
    notices = metadata / "licenses"
    notices.mkdir(exist_ok=True)
    index = ["This wheel contains code from these packages. Their sources are to be had where they came from.", ""]
    # auditwheel puts a hash into the name of each library that it copies.
    bundled = {"lib/" + re.sub(r"-[0-9a-f]{8}(?=\.)", "", copy.name, count=1) for copy in tree.glob("dfga.libs/*")}

    for path in sorted(toolchain.prefix.glob("conda-meta/*.json")):
        package = json.loads(path.read_text())
        if package["name"] not in COMPILED_IN and bundled.isdisjoint(package["files"]):
            continue
        bundled -= set(package["files"])
        texts = [
            *Path(package["extracted_package_dir"], "info/licenses").rglob("*"),
            *(toolchain.prefix / file for file in package["files"] if file.startswith("share/licenses/")),
        ]
        notice = "\n\n".join(text.read_text(errors="replace") for text in sorted(texts) if text.is_file())
        if not notice:
            raise SystemExit(f"{package['name']} comes with no licence to pass on")
        (notices / f"{package['name']}.txt").write_text(notice)
        index.append(f"{package['name']} {package['version']} ({package['license']}), from conda-forge")

    for name in FROM_SOURCE:
        source = toolchain.source_of(name)
        bundled = {library for library in bundled if not library.startswith(f"lib/{name}.")}
        notice = (source / "debian/copyright").read_text()
        (notices / f"{name}.txt").write_text(notice)
        copy_common_licences(re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", notice), notices)
        index.append(f"{source.name}, from Debian's sources")
    if bundled:
        raise SystemExit(f"the licences of {sorted(bundled)} are not known")

    # GCC's packages carry only the exception to their licence.
    copy_common_licences(["GPL-3", "LGPL-2.1"], notices)
    index.append("libquadmath, a part of libgcc (LGPL-2.1-or-later)")

    nanobind = importlib.metadata.distribution("nanobind")
    licence = next(file for file in nanobind.files or () if file.name == "LICENSE")
    (notices / "nanobind.txt").write_text(licence.read_text())
    (notices / "README.txt").write_text("\n".join([*index, f"nanobind {nanobind.version}, from PyPI", ""]))
