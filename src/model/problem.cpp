#include "model/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "dfga/error.hpp"
#include "model/exact.hpp"
#include "model/limits.hpp"
#include "support/huge_pages.hpp"

namespace dfga {
namespace {

/// Adds up decimals that must share one unit.
class Sum {
public:
    void add(Decimal value) {
        include(value);
        nanos_ += nanos(value);
    }
    void include(Decimal value) { places_ = std::max(places_, value.places()); }

    [[nodiscard]] int places(const char* name) const {
        if (nanos_ > Int128{limits::kSum} * kPowersOfTen[Decimal::kMaxPlaces - places_]) {
            throw InputError(fmt::format(
                "the {} add up to more than the limit of 10^{} for numbers with {} decimal places; "
                "use a larger unit or fewer places",
                name, 18 - places_, places_));
        }
        return places_;
    }

private:
    int places_ = 0;
    Int128 nanos_ = 0;
};

}  // namespace

Weight Problem::total_weight() const {
    return std::accumulate(weight.begin(), weight.end(), Weight{0});
}

bool Problem::unit_weights() const {
    return std::all_of(weight.begin(), weight.end(), [](Weight each) { return each == 1; });
}

double Problem::mean_processing() const {
    return static_cast<double>(std::accumulate(processing.begin(), processing.end(), Time{0})) /
           static_cast<double>(size());
}

Weight Problem::tardy_weight(const Sequences& sequences) const {
    Weight tardy = total_weight();
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        Time clock = ready_of(machine);
        for (const JobId job : sequences[machine]) {
            clock = end_after(clock, job);
            if (clock <= due[job]) tardy -= weight[job];
        }
    }
    return tardy;
}

std::vector<bool> Problem::placed_in(const Sequences& sequences) const {
    std::vector<bool> placed(size());
    for (const auto& sequence : sequences) {
        for (const JobId job : sequence) placed[job] = true;
    }
    return placed;
}

bool Problem::has_job_twice(const Sequences& sequences) const {
    const std::vector<bool> placed = placed_in(sequences);
    std::ptrdiff_t entries = 0;
    for (const auto& sequence : sequences) entries += std::ssize(sequence);
    return entries > std::count(placed.begin(), placed.end(), true);
}

Sequences Problem::without_late_jobs(Sequences sequences) const {
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        Time clock = ready_of(machine);
        std::erase_if(sequences[machine], [&](JobId job) {
            const bool late = end_after(clock, job) > due[job];
            if (!late) clock = end_after(clock, job);
            return late;
        });
    }
    return sequences;
}

Problem Problem::part(std::span<const JobId> jobs, std::size_t most_machines) const {
    Problem result;
    result.machines = std::clamp<std::size_t>(jobs.size(), 1, most_machines);
    for (const auto values : {&Problem::processing, &Problem::due, &Problem::weight, &Problem::release}) {
        if ((this->*values).empty()) continue;
        reserve_large(result.*values, jobs.size());
        for (const JobId job : jobs) (result.*values).push_back((this->*values)[job]);
    }
    return result;
}

void Problem::forget_zero_releases() {
    if (std::count(release.begin(), release.end(), 0) == std::ssize(release)) release = {};
}

bool has_release_dates(std::span<const Job> jobs) {
    return std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.release_date.units() > 0; });
}

Scale scale_of(std::span<const Job> jobs, std::span<const Decimal> machine_ready) {
    Sum times;
    Sum weights;
    Decimal last_release;
    for (const Job& job : jobs) {
        times.add(job.processing_time);
        weights.add(job.weight);
        if (job.release_date.units() <= 0) continue;
        times.include(job.release_date);
        last_release = std::max(last_release, job.release_date);
    }
    times.add(last_release);
    for (const Decimal time : machine_ready) times.add(time);
    Scale scale;
    const bool waits = last_release > 0 || !machine_ready.empty();
    scale.time_places =
        times.places(waits ? "processing times, ready times and last release date" : "processing times");
    scale.weight_places = weights.places("weights");
    std::int64_t divisor = 0;
    for (const Job& job : jobs) {
        divisor = std::gcd(divisor, static_cast<std::int64_t>(floor_units(job.weight, scale.weight_places)));
        if (divisor == 1) break;
    }
    scale.weight_unit = std::max<std::int64_t>(divisor, 1);
    return scale;
}

Problem to_problem(const Instance& instance, const Scale& scale) {
    Problem problem;
    problem.machines = static_cast<std::size_t>(instance.machines());
    for (auto* values : {&problem.processing, &problem.due, &problem.weight})
        reserve_large(*values, instance.jobs().size());
    const auto ticks = [&](Decimal time) { return static_cast<Time>(floor_units(time, scale.time_places)); };
    const bool released = has_release_dates(instance.jobs());
    Time last_start = 0;
    Time work = 0;
    for (const Decimal time : instance.machine_ready())
        last_start = std::max(last_start, problem.ready.emplace_back(ticks(time)));
    for (const Job& job : instance.jobs()) {
        work += problem.processing.emplace_back(ticks(job.processing_time));
        if (released)
            last_start = std::max(last_start, problem.release.emplace_back(ticks(job.release_date)));
    }
    for (const Job& job : instance.jobs()) {
        const Int128 due = floor_units(job.due_date, scale.time_places);
        problem.due.push_back(static_cast<Time>(std::clamp(due, Int128{-1}, Int128{last_start + work})));
        problem.weight.push_back(static_cast<Weight>(floor_units(job.weight, scale.weight_places)) /
                                 scale.weight_unit);
    }
    return problem;
}

}  // namespace dfga
