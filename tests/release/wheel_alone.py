"""Calls into each library that the wheel carries, then prints the C and C++ libraries that were loaded."""

import os
import sys
from pathlib import Path

import dfga

examples = Path(sys.argv[1])
assert dfga.check(examples / "orders.csv", "plan.xlsx", config=examples / "shop.toml") == []
jobs = dfga.generate(20, seed=3)
hybrid, ip = (dfga.solve(jobs, 2, method=method, threads=2) for method in ("hybrid", "ip"))
assert hybrid.status == ip.status == "optimal"
assert hybrid.objective == ip.objective > 0
try:
    dfga.solve({"p": ["soon"], "d": [1]}, 1)
except dfga.InputError as error:
    assert "soon" in str(error)
else:
    raise AssertionError("a word was taken for a time")

print(os.confstr("CS_GNU_LIBC_VERSION"))
print({line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines() if "libstdc++" in line})
