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

int common_places(std::span<const Job> jobs, Decimal Job::*quantity, const char* name) {
    int places = 0;
    Int128 sum = 0;
    for (const Job& job : jobs) {
        places = std::max(places, (job.*quantity).places());
        sum += nanos(job.*quantity);
    }
    if (sum > Int128{limits::kSum} * kPowersOfTen[Decimal::kMaxPlaces - places]) {
        throw InputError(
            fmt::format("the {} add up to more than the limit of 10^{} for numbers with {} decimal places; "
                        "use a larger unit or fewer places",
                        name, 18 - places, places));
    }
    return places;
}

}  // namespace

Weight Problem::total_weight() const {
    return std::accumulate(weight.begin(), weight.end(), Weight{0});
}

bool Problem::unit_weights() const {
    return std::all_of(weight.begin(), weight.end(), [](Weight each) { return each == 1; });
}

Weight Problem::tardy_weight(const Sequences& sequences) const {
    Weight tardy = total_weight();
    for (const auto& sequence : sequences) {
        Time clock = 0;
        for (const JobId job : sequence) {
            clock += processing[job];
            if (clock <= due[job]) tardy -= weight[job];
        }
    }
    return tardy;
}

Scale scale_of(std::span<const Job> jobs) {
    Scale scale;
    scale.time_places = common_places(jobs, &Job::processing_time, "processing times");
    scale.weight_places = common_places(jobs, &Job::weight, "weights");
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
    Int128 total = 0;
    for (const Job& job : instance.jobs()) total += floor_units(job.processing_time, scale.time_places);
    for (const Job& job : instance.jobs()) {
        const Int128 due = floor_units(job.due_date, scale.time_places);
        problem.processing.push_back(static_cast<Time>(floor_units(job.processing_time, scale.time_places)));
        problem.due.push_back(static_cast<Time>(std::clamp(due, Int128{-1}, total)));
        problem.weight.push_back(static_cast<Weight>(floor_units(job.weight, scale.weight_places)) /
                                 scale.weight_unit);
    }
    return problem;
}

}  // namespace dfga
