#include "methods/hybrid/simpler_problems.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <set>

#include "dfga/error.hpp"
#include "methods/hybrid/tuning.hpp"
#include "model/limits.hpp"
#include "model/machine_details.hpp"
#include "model/machine_times.hpp"
#include "runtime/buffer.hpp"

namespace dfga {
namespace {

using namespace tuning::simpler;

/// Where few jobs are released after the others, or few are due before them, those dates are left out. That
/// restores due-date order, or its mirror image.
std::optional<Problem> without_rare_dates(const Problem& whole) {
    if (!whole.has_releases()) return std::nullopt;
    const Time first_free =
        whole.ready.empty() ? 0 : *std::min_element(whole.ready.begin(), whole.ready.end());
    const Time origin = std::max(*std::min_element(whole.release.begin(), whole.release.end()), first_free);
    const Time horizon = whole.horizon();
    const auto late = static_cast<std::size_t>(
        std::count_if(whole.release.begin(), whole.release.end(), [&](Time time) { return time > origin; }));
    const auto early = static_cast<std::size_t>(
        std::count_if(whole.due.begin(), whole.due.end(), [&](Time time) { return time < horizon; }));
    const std::size_t exceptions = whole.ready.empty() ? std::min(late, early) : late;
    if (exceptions == 0 || exceptions * kJobsPerException > whole.size()) return std::nullopt;
    Problem simpler = whole;
    exceptions == late ? simpler.release.assign(whole.size(), origin)
                       : simpler.due.assign(whole.size(), horizon);
    simpler.forget_zero_releases();
    return simpler;
}

/// The dates that matter to a problem whose machines differ, and a clock's reading at each.
class CommonClock {
public:
    explicit CommonClock(const Problem& whole)
        : whole_(whole), times_(*whole.times), dates_(times_.instance().machine_ready()) {
        dates_.emplace_back(0);
        for (JobId job = 0; job < whole.size(); ++job) {
            const Terms terms = widest_terms(times_.job(job));
            dates_.push_back(std::max(terms.due_date, Decimal()));
            if (terms.release_date > 0) dates_.push_back(terms.release_date);
        }
        std::sort(dates_.begin(), dates_.end());
        dates_.erase(std::unique(dates_.begin(), dates_.end()), dates_.end());
    }

    /// Identical machines that gain from each date to the next what the best of these types does. Empty if
    /// that would take too long to find, or pass the limit.
    [[nodiscard]] std::optional<Problem> best_of(const std::vector<std::size_t>& types) const {
        if (types.size() > 1 && types.size() * dates_.size() > kMostReadings) return std::nullopt;
        std::vector<Time> readings(dates_.size());
        for (const std::size_t type : types) {
            for (Time at = 1, before = 0; at < std::ssize(dates_); ++at) {
                const Time now = times_.ticks(dates_[at], type);
                readings[at] = std::max(readings[at], now - std::exchange(before, now));
            }
        }
        if (std::accumulate(readings.begin(), readings.end(), Int128{0}) > limits::kSum) return std::nullopt;
        std::partial_sum(readings.begin(), readings.end(), readings.begin());
        const auto at = [&](Decimal date) {
            return date < 0 ? -1
                            : readings[std::lower_bound(dates_.begin(), dates_.end(), date) - dates_.begin()];
        };
        Problem simpler = {whole_.processing, {}, whole_.weight, whole_.machines};
        for (JobId job = 0; job < whole_.size(); ++job) {
            const Terms terms = widest_terms(times_.job(job));
            simpler.due.push_back(at(terms.due_date));
            simpler.release.push_back(at(terms.release_date));
        }
        for (const Decimal time : times_.instance().machine_ready()) simpler.ready.push_back(at(time));
        simpler.forget_zero_releases();
        return simpler;
    }

    /// The fastest of each run of speeds whose clocks read the same at every date, so that whole jobs cannot
    /// tell them apart. Empty if that would take too long to find.
    [[nodiscard]] std::vector<Decimal> telling_speeds() const {
        if (times_.types() * dates_.size() > kMostReadings) return {};
        std::map<Int128, Decimal> fastest;
        for (std::size_t type = 0; type < times_.types(); ++type) {
            Int128 sum = 0;
            for (const Decimal date : dates_) sum += times_.ticks(date, type);
            fastest[sum] = std::max(
                fastest[sum], MachineDetails::of(times_.instance()).speed(times_.machines_of(type).front()));
        }
        std::set<Decimal> speeds;
        for (const auto& [sum, speed] : fastest) speeds.insert(speed);
        return {speeds.begin(), speeds.end()};
    }

    /// How much more such a problem's machines can do than the real ones, until most jobs are due.
    [[nodiscard]] double capacity_added(const Problem& simpler) const {
        std::vector<JobId> jobs(whole_.size());
        std::iota(jobs.begin(), jobs.end(), 0);
        const auto late = jobs.begin() + std::ssize(jobs) * 9 / 10;
        std::nth_element(jobs.begin(), late, jobs.end(), [&](JobId a, JobId b) {
            return std::pair(simpler.due[a], a) < std::pair(simpler.due[b], b);
        });
        double real = 0;
        for (std::size_t type = 0; type < times_.types(); ++type)
            real += static_cast<double>(times_.ticks(widest_terms(times_.job(*late)).due_date, type)) *
                    static_cast<double>(times_.machines_of(type).size());
        return real > 0
                   ? static_cast<double>(simpler.due[*late]) * static_cast<double>(whole_.machines) / real - 1
                   : 0;
    }

private:
    const Problem& whole_;
    const MachineTimes& times_;
    std::vector<Decimal> dates_;
};

/// Identical machines, all as good as the best; and where speeds differ, also all as slow as the slowest.
std::vector<SimplerProblem> on_identical_machines(const Problem& whole) {
    const MachineTimes& times = *whole.times;
    std::size_t choosy = 0;
    for (JobId job = 0; job < whole.size(); ++job)
        choosy +=
            times.job(job).alternatives.size() > 1 || times.count_machines(job) < whole.machines ? 1 : 0;
    if (choosy > 1 && choosy * kJobsPerException > whole.size()) return {};
    std::vector<SimplerProblem> all;
    const CommonClock clock(whole);
    const std::vector<std::size_t> slowest = times.types_of_least_speed();
    if (auto slow = slowest.size() < times.types() ? clock.best_of(slowest) : std::nullopt;
        slow && std::abs(clock.capacity_added(*slow)) <= kMostCapacityLost)
        all.push_back({std::move(*slow), false});
    if (auto best = clock.best_of(times.leading_types());
        best && clock.capacity_added(*best) <= kMostCapacityAdded)
        all.push_back({std::move(*best), true});
    return all;
}

/// With each speed rounded up, or down, to one of these, which are ascending. Throws InputError if faster
/// clocks pass the limit on times.
SimplerProblem with_speeds(const Problem& whole, const std::vector<Decimal>& allowed, bool up) {
    const Instance& instance = whole.times->instance();
    MachineDetails rounded = MachineDetails::of(instance);
    std::vector<Decimal> speeds = rounded.speeds();
    for (Decimal& speed : speeds)
        speed = up ? *std::ranges::lower_bound(allowed, speed)
                   : *std::prev(std::ranges::upper_bound(allowed, speed));
    rounded.set_speeds(std::move(speeds));
    const auto own = std::make_shared<const Instance>(
        std::move(rounded).instance(instance.jobs(), instance.machines(), instance.machine_ready()));
    SimplerProblem simpler = {to_problem(*own, scale_of(*own)), up, own};
    simpler.problem.weight = whole.weight;
    return simpler;
}

/// Where very many speeds make very many modes, a few speeds take their place: those that the jobs can tell
/// apart, or else classes that are each as slow as their slowest machine, and each as fast as their fastest.
std::vector<SimplerProblem> with_few_speeds(const Problem& whole, std::vector<SimplerProblem> identical) {
    const Instance& instance = whole.times->instance();
    const std::vector<Decimal>& speeds = MachineDetails::of(instance).speeds();
    const std::set<Decimal> distinct(speeds.begin(), speeds.end());
    const std::size_t classes = std::clamp(kModesWithFewSpeeds / whole.size(), kFewestSpeeds, kMostSpeeds);
    if (distinct.size() < 3 * classes || whole.size() * distinct.size() < 3 * kModesWithFewSpeeds ||
        has_alternatives(instance.jobs()) || whole.size() > kModesWithFewSpeeds)
        return identical;
    const std::vector<Decimal> sorted(distinct.begin(), distinct.end());
    std::vector<Decimal> slowest;
    std::vector<Decimal> fastest;
    for (std::size_t first = 0, width = ceil_div(sorted.size(), classes); first < sorted.size();
         first += width) {
        slowest.push_back(sorted[first]);
        fastest.push_back(sorted[std::min(first + width, sorted.size()) - 1]);
    }
    try {
        if (const auto telling = CommonClock(whole).telling_speeds();
            !telling.empty() && telling.size() <= classes)
            return {with_speeds(whole, telling, true)};
        if (identical.empty() || !identical.back().relaxes)
            return {with_speeds(whole, slowest, false), with_speeds(whole, fastest, true)};
    } catch (const InputError&) {
        return identical;
    }
    return identical;
}

/// Without the pinned jobs, which the simpler problem has like any other.
Sequences without_pinned_jobs(const Problem& whole, Sequences sequences) {
    for (auto& sequence : sequences)
        std::erase_if(sequence, [&](JobId job) { return !whole.can_make(0, job); });
    return sequences;
}

}  // namespace

std::vector<SimplerProblem> simpler_problems(const Problem& whole) {
    if (whole.side) return without_side_constraints(whole);
    if (whole.times) return with_few_speeds(whole, on_identical_machines(whole));
    std::vector<SimplerProblem> all;
    if (auto simpler = without_rare_dates(whole)) all.push_back({std::move(*simpler), true});
    return all;
}

// A machine that loses weight trades sequences with others while that helps.
Sequences dealt_to_machines(const Problem& whole, const Problem& simpler, Sequences sequences) {
    sequences.resize(whole.machines_to_plan());
    if (!whole.times) return whole.side ? without_pinned_jobs(whole, std::move(sequences)) : sequences;
    const MachineTimes& times = *whole.times;
    const auto loss = [&](std::size_t machine, std::size_t from) {
        Weight lost = 0;
        Time clock = whole.ready_of(machine);
        for (const JobId job : sequences[from]) {
            const Timing timing = whole.can_make(machine, job) ? whole.on(machine, job) : Timing();
            const bool fits = timing.eligible() && timing.end_after(clock) <= timing.due;
            fits ? clock = timing.end_after(clock) : lost += whole.weight[job];
        }
        return lost;
    };
    std::vector<std::size_t> place(whole.machines);
    std::iota(place.begin(), place.end(), 0);
    std::size_t looks = 0;
    for (std::size_t machine = 0; machine < whole.machines && looks < kMostReadings; ++machine) {
        Weight lost = loss(machine, place[machine]);
        for (std::size_t other = 0; other < whole.machines && lost > 0 && looks < kMostReadings;
             ++other, ++looks) {
            if (times.type_of(other) == times.type_of(machine) ||
                simpler.ready_of(other) != simpler.ready_of(machine))
                continue;
            looks += 8 * (sequences[place[other]].size() + sequences[place[machine]].size());
            const Weight instead = loss(machine, place[other]);
            if (instead + loss(other, place[machine]) >= lost + loss(other, place[other])) continue;
            std::swap(place[machine], place[other]);
            lost = instead;
        }
    }
    Sequences dealt;
    for (std::size_t machine = 0; machine < whole.machines; ++machine)
        std::erase_if(dealt.emplace_back(std::move(sequences[place[machine]])),
                      [&](JobId job) { return !whole.can_make(machine, job); });
    return dealt;
}

}  // namespace dfga
