// From an instance's decimals to a problem's integers.
#include <fmt/format.h>

#include <numeric>

#include "dfga/error.hpp"
#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
#include "model/machine_times.hpp"
#include "model/problem.hpp"
#include "model/side_constraints.hpp"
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

bool has_release_dates(std::span<const Job> jobs) {
    return std::any_of(jobs.begin(), jobs.end(), [](const Job& job) {
        for (std::size_t number = 0; number < count_alternatives(job); ++number) {
            if (terms_of(job, number).release_date.units() > 0) return true;
        }
        return false;
    });
}

bool has_weights(std::span<const Job> jobs) {
    return std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.weight != 1; });
}

Scale scale_of(std::span<const Job> jobs, std::span<const Decimal> machine_ready) {
    Sum times;
    Sum weights;
    Decimal last_release;
    for (const Job& job : jobs) {
        weights.add(job.weight);
        Decimal longest;
        for (std::size_t number = 0; number < count_alternatives(job); ++number) {
            const Terms terms = terms_of(job, number);
            longest = number == 0 ? terms.processing_time : std::max(longest, terms.processing_time);
            times.include(terms.processing_time);
            if (terms.not_before.units() <= 0) continue;
            times.include(terms.not_before);
            last_release = std::max(last_release, terms.not_before);
        }
        times.add(longest);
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

Scale scale_of(const Instance& instance) {
    Scale scale = scale_of(instance.jobs(), instance.machine_ready());
    if (instance.machines_differ() || instance.has_setups()) scale.time_places = clock_range(instance).places;
    if (!instance.has_hard_limits()) return scale;
    scale.breach = 1;
    for (const Job& job : instance.jobs())
        scale.breach += static_cast<Weight>(floor_units(job.weight, scale.weight_places)) / scale.weight_unit;
    if (Int128{scale.breach} * std::ranges::count_if(instance.jobs(), has_hard_limit) >
        3 * Int128{limits::kSum})
        throw InputError(
            "with so many hard limits, the weights are past the limit; use fewer digits for them");
    return scale;
}

Problem to_problem(const Instance& instance, const Scale& scale, const Sequences& frozen) {
    Problem problem;
    problem.machines = static_cast<std::size_t>(instance.machines());
    for (auto* values : {&problem.processing, &problem.due, &problem.weight})
        reserve_large(*values, instance.jobs().size());
    for (const Job& job : instance.jobs())
        problem.weight.push_back(static_cast<Weight>(floor_units(job.weight, scale.weight_places)) /
                                 scale.weight_unit);
    if (instance.machines_differ()) return with_machine_times(std::move(problem), instance, frozen);

    const auto ticks = [&](Decimal time) { return static_cast<Time>(floor_units(time, scale.time_places)); };
    const bool released = has_release_dates(instance.jobs()) || instance.has_hard_limits();
    Time last_start = 0;
    Time work = 0;
    for (const Decimal time : instance.machine_ready())
        last_start = std::max(last_start, problem.ready.emplace_back(ticks(time)));
    for (const Job& job : instance.jobs()) {
        work += problem.processing.emplace_back(ticks(job.processing_time));
        if (released)
            last_start =
                std::max(last_start, problem.release.emplace_back(ticks(terms_of(job, 0).not_before)));
    }
    const Time horizon = instance.has_setups() ? clock_range(instance).horizon : last_start + work;
    for (const Job& job : instance.jobs()) {
        const Int128 due = floor_units(job.due_date, scale.time_places);
        problem.due.push_back(static_cast<Time>(std::clamp(due, Int128{-1}, Int128{horizon})));
    }
    if (instance.has_hard_limits()) problem.forget_zero_releases();
    SideConstraints::add_to(problem, instance, nullptr, scale.time_places, horizon, frozen);
    return problem;
}

}  // namespace dfga
