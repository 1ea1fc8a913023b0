"""From the folder of `dfga sweep --preset readings`: prints its table, and draws readings.png."""

import sys

import matplotlib.pyplot as plt
import pandas as pd

import dfga

RULES = ["mff", "sff", "roulette", "tournament"]

rows = pd.DataFrame(dfga.report(sys.argv[1]))
rows["excess"] = rows["objective"] - rows.groupby("instance")["objective"].transform("min")
rows = rows[rows["method"] == "ga"].assign(
    budget=lambda runs: runs["variant"].str.split().str[0],
    mates=lambda runs: runs["mates_per_parent"].map({1: "one mate"}).fillna("any mates"),
)
reading = ["budget", "crossover", "mates"]
by_instance = rows.pivot_table(values="excess", index=["jobs", *reading, "instance"], columns="mating")
print(by_instance.groupby(["jobs", *reading]).mean()[[*RULES, "random"]].round(2).to_string())

against_random = by_instance[RULES].sub(by_instance["random"], axis=0)
sizes = against_random.groupby("jobs")
figure, axes = plt.subplots(1, sizes.ngroups, figsize=(11, 4.5), sharey=True, squeeze=False, layout="constrained")
for axis, (jobs, differences) in zip(axes[0], sizes, strict=True):
    means, errors = differences.groupby(reading).mean(), differences.groupby(reading).sem()
    for number, rule in enumerate(RULES):
        places = [place + 0.17 * (number - 1.5) for place in range(len(means))]
        axis.errorbar(means[rule], places, xerr=1.96 * errors[rule], fmt="osD^"[number], markersize=4, label=rule)
    axis.axvline(0, color="grey", linewidth=1)
    axis.set_xscale("symlog", linthresh=0.5, linscale=2)
    axis.set_xticks(ticks := [-0.5, 0, 0.5, 2, 8], map(str, ticks))
    axis.set_yticks(range(len(means)), [", ".join(each) for each in means.index])
    axis.set(title=f"n = {jobs}", xlim=(-1.2, 14), ylim=(len(means) - 0.5, -0.5))
figure.supxlabel("Tardy jobs more than with random mates, and 95% intervals; logarithmic beyond 0.5", fontsize=10)
figure.legend(*axes[0][0].get_legend_handles_labels(), loc="outside upper right", ncols=len(RULES))
figure.savefig("readings.png", dpi=90)
