"""A compiler and libraries whose output runs with glibc 2.28 and the libstdc++ of GCC 7, as manylinux_2_28 asks."""

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

from conda_forge import make_environment

# Later builds of the C++ libraries need a later libstdc++.
PACKAGES = (
    "gxx 12.*",
    "sysroot_linux-64 2.28.*",
    "binutils",
    "cmake 3.*",
    "ninja",
    "pkg-config",
    # Debian's Python headers include others, which this compiler does not see.
    "python 3.12.*",
    "coin-or-cbc ==2.10.7 *_0",
    "coin-or-cgl ==0.60.3 *_1",
    "coin-or-clp ==1.17.6 *_3",
    "coin-or-osi ==0.108.6 *_1",
    "coin-or-utils ==2.11.4 *_2",
    "tbb-devel ==2021.7.0 *_1",
    "fmt ==9.1.0 *_0",
    "pugixml 1.11.4.*",
    # The reference BLAS: the others are large, and start threads of their own.
    "libblas * *netlib",
    "zlib",
    "cli11 2.*",
    "libboost-headers 1.*",
    "nlohmann_json 3.*",
    "tomlplusplus 3.*",
    "xsimd 14.*",
)
# Built from Debian's sources, since every packaged build brings libcrypto or a newer glibc. By name: CMake's options.
FROM_SOURCE = {
    "libzip": [
        *(f"ENABLE_{part}=OFF" for part in ("GNUTLS", "MBEDTLS", "OPENSSL", "BZIP2", "LZMA")),
        *(f"BUILD_{part}=OFF" for part in ("TOOLS", "REGRESS", "EXAMPLES", "DOC")),
    ],
    "libxlsxwriter": ["USE_NO_MD5=ON"],
}
# COIN-OR's libraries name these, which only its programs use.
UNUSED = re.compile(r"lib(readline|ncurses|tinfo|ClpSolver|CbcSolver)")


def run(*command: str | Path, cwd: Path | None = None) -> None:
    subprocess.run(command, check=True, stdout=sys.stderr, cwd=cwd)


class Toolchain:
    def __init__(self, folder: Path) -> None:
        self.prefix = folder / "packages"
        self.sources = folder / "sources"
        self.runtime = folder / "runtime"
        made_by = folder / "made-by.py"
        recipe = Path(__file__).read_text()
        os.environ.update(
            PATH=os.pathsep.join([str(Path(sys.executable).parent), str(self.prefix / "bin"), os.environ["PATH"]]),
            CC=str(self.prefix / "bin/gcc"),
            CXX=str(self.prefix / "bin/g++"),
            LDFLAGS=f"-L{self.runtime / 'link'} -Wl,--as-needed",
            CMAKE_PREFIX_PATH=str(self.prefix),
            CMAKE_GENERATOR="Ninja",
            PKG_CONFIG_PATH=str(self.prefix / "lib/pkgconfig"),
        )
        if made_by.exists() and made_by.read_text() == recipe:
            return
        shutil.rmtree(folder, ignore_errors=True)
        make_environment(self.prefix, PACKAGES)
        self._add_old_libstdcxx()
        self._drop_unused_libraries()
        self._fetch_sources()
        for name, options in FROM_SOURCE.items():
            self._build(self.source_of(name), options)
        made_by.write_text(recipe)

    def source_of(self, name: str) -> Path:
        (folder,) = self.sources.glob(f"{name}-*/")
        return folder

    def _add_old_libstdcxx(self) -> None:
        """The linker takes what the old shared library has, and only the rest from the compiler's archive."""
        make_environment(self.runtime, ["libstdcxx-ng 7.5.*"])
        (self.runtime / "link").mkdir()
        (self.runtime / "link/libstdc++.so").write_text(f'INPUT("{self.runtime}/lib/libstdc++.so.6" -l:libstdc++.a)\n')

    def _drop_unused_libraries(self) -> None:
        # glibc's iconv serves.
        for name in ("include/iconv.h", "lib/libiconv.so", "lib/libiconv.a"):
            (self.prefix / name).unlink(missing_ok=True)
        for library in sorted(self.prefix.glob("lib/lib[CO]*.so.*.*")):
            needed = subprocess.check_output(["patchelf", "--print-needed", library], text=True).split()
            if unused := [f for name in needed if UNUSED.match(name) for f in ("--remove-needed", name)]:
                # A new file, since this one is a hard link into the cache of packages.
                run("patchelf", *unused, "--output", f"{library}.new", library)
                Path(f"{library}.new").replace(library)

    def _fetch_sources(self) -> None:
        """From the system's Debian mirror, with lists of its own so that it needs no root."""
        (self.sources / "lists/partial").mkdir(parents=True)
        query = ["apt-get", "indextargets", "--no-release-info", "--format", "deb-src $(REPO_URI) $(RELEASE) main"]
        release = platform.freedesktop_os_release()["VERSION_CODENAME"]
        mirrors = {line for line in subprocess.check_output(query, text=True).splitlines() if f" {release}" in line}
        (self.sources / "sources.list").write_text("".join(f"{line}\n" for line in sorted(mirrors)))
        folders = {"Etc::SourceList": "sources.list", "Etc::SourceParts": "none", "State::Lists": "lists", "Cache": ""}
        apt = ["apt-get", "-qq", *(f"-oDir::{key}={self.sources / name}" for key, name in folders.items())]
        subprocess.run([*apt, "update"], check=False, stdout=sys.stderr)  # Not every mirror has sources.
        run(*apt, "source", *FROM_SOURCE, cwd=self.sources)

    def _build(self, source: Path, options: list[str]) -> None:
        # libxlsxwriter 1.1 has a version where CMake expects a component.
        project = source / "CMakeLists.txt"
        project.write_text(project.read_text().replace('ZLIB REQUIRED "1.0"', "ZLIB REQUIRED"))
        common = [
            "CMAKE_BUILD_TYPE=Release",
            "BUILD_SHARED_LIBS=ON",
            "CMAKE_INSTALL_LIBDIR=lib",
            "CMAKE_INSTALL_MESSAGE=NEVER",
        ]
        settings = (f"-D{option}" for option in [*options, *common, f"CMAKE_INSTALL_PREFIX={self.prefix}"])
        run("cmake", "-S", source, "-B", source / "build", "--log-level=ERROR", "-Wno-deprecated", *settings)
        run("cmake", "--build", source / "build", "--target", "install", "--", "--quiet")
