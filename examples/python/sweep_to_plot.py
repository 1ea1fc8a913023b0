"""Runs the paper's two methods and the default one on four sizes, and plots their mean numbers of tardy jobs."""

import matplotlib.pyplot as plt
import pandas as pd

import dfga

rows = dfga.sweep("methods", jobs=[20, 30, 40, 50], machines=3, methods=["dual", "classical", "hybrid"], replications=5)
means = pd.DataFrame(rows).pivot_table(values="tardy_jobs", index="jobs", columns="method")
print(means)
means.plot(marker="o", ylabel="tardy jobs")
plt.savefig("methods.png")
