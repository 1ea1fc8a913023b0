"""A solver for a sweep's `command`: jobs go in due-date order to the machine that is free first, and late ones last."""

import csv
import sys
from decimal import Decimal

with open(sys.argv[1], newline="") as file:
    jobs = sorted(csv.DictReader(file), key=lambda job: Decimal(job["due_date"]))
free_at = [Decimal(0)] * int(sys.argv[2])
out = csv.writer(sys.stdout)
out.writerow(["job", "machine", "start"])
for may_be_late in (False, True):
    waiting, jobs = jobs, []
    for job in waiting:
        machine = free_at.index(min(free_at))
        start = max(free_at[machine], Decimal(job.get("release_date", 0)))
        end = start + Decimal(job["processing_time"])
        if may_be_late or end <= Decimal(job["due_date"]):
            out.writerow([job["job"], machine + 1, start])
            free_at[machine] = end
        else:
            jobs.append(job)
