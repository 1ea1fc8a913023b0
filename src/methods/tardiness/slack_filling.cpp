#include "methods/tardiness/slack_filling.hpp"
#include "model/machine_times.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <queue>

namespace dfga {
namespace {

constexpr Time kNever = std::numeric_limits<Time>::max();

/// Tardy jobs in Smith's order, in a tree of their least lengths.
class Backlog {
public:
    Backlog(const Problem& problem, const std::vector<JobId>& jobs)
        : problem_(problem), leaves_(std::bit_ceil(jobs.size())), least_(2 * leaves_, kNever) {
        ranked_.reserve(jobs.size());
        for (const JobId job : jobs) {
            const auto weight = static_cast<double>(problem.weight[job]);
            ranked_.emplace_back(weight > 0 ? static_cast<double>(problem.processing[job]) / weight
                                            : std::numeric_limits<double>::max(),
                                 job);
        }
        std::sort(ranked_.begin(), ranked_.end());
        for (std::size_t rank = 0; rank < ranked_.size(); ++rank)
            unreleased_.emplace_back(problem.release_of(ranked_[rank].second), rank);
        if (problem.has_releases()) std::sort(unreleased_.rbegin(), unreleased_.rend());
    }

    [[nodiscard]] Time next_release() const {
        return unreleased_.empty() ? kNever : unreleased_.back().first;
    }

    /// The first that is released by `now`, which never falls, and no longer than `room`; or kNoJob.
    JobId take(Time now, Time room) {
        for (; next_release() <= now; unreleased_.pop_back())
            set(unreleased_.back().second, problem_.processing[ranked_[unreleased_.back().second].second]);
        if (least_[1] > room) return kNoJob;
        std::size_t node = 1;
        while (node < leaves_) node = 2 * node + (least_[2 * node] <= room ? 0 : 1);
        set(node - leaves_, kNever);
        return ranked_[node - leaves_].second;
    }

private:
    void set(std::size_t rank, Time length) {
        std::size_t node = leaves_ + rank;
        for (; node > 0 && least_[node] != length; node /= 2) {
            least_[node] = length;
            length = std::min(length, least_[node ^ 1U]);
        }
    }

    const Problem& problem_;
    std::vector<std::pair<double, JobId>> ranked_;
    std::vector<std::pair<Time, std::size_t>> unreleased_;
    std::size_t leaves_;
    std::vector<Time> least_;
};

/// A machine's on-time jobs, the first at the back, each with its latest start.
using Commitments = std::vector<std::pair<Time, JobId>>;

Commitments commitments_of(const Problem& problem, const std::vector<JobId>& sequence, Time clock,
                           std::vector<JobId>& tardy) {
    Commitments on_time;
    for (const JobId job : sequence) {
        if ((clock = problem.end_after(clock, job)) <= problem.due[job]) {
            on_time.emplace_back(0, job);
        } else {
            tardy.push_back(job);
        }
    }
    std::reverse(on_time.begin(), on_time.end());
    Time limit = kNever;
    for (auto& [latest, job] : on_time)
        latest = limit = std::min(limit, problem.due[job]) - problem.processing[job];
    return on_time;
}

/// Refills the machines from `first` to `last`.
void refill(const Problem& problem, Sequences& schedule, std::size_t first, std::size_t last) {
    std::vector<JobId> tardy;
    std::vector<Commitments> commitments;
    using Free = std::pair<Time, std::size_t>;
    std::priority_queue<Free, std::vector<Free>, std::greater<>> free;
    for (std::size_t machine = first; machine < last; ++machine) {
        commitments.push_back(commitments_of(problem, schedule[machine], problem.ready_of(machine), tardy));
        schedule[machine].clear();
        free.emplace(problem.ready_of(machine), machine);
    }
    Backlog backlog(problem, tardy);
    while (!free.empty()) {
        const auto [clock, machine] = free.top();
        free.pop();
        Commitments& due = commitments[machine - first];
        JobId job = backlog.take(clock, due.empty() ? kNever - 1 : due.back().first - clock);
        if (job == kNoJob && due.empty()) {
            if (backlog.next_release() != kNever) free.emplace(backlog.next_release(), machine);
            continue;
        }
        if (job == kNoJob) {
            job = due.back().second;
            due.pop_back();
        }
        schedule[machine].push_back(job);
        free.emplace(problem.end_after(clock, job), machine);
    }
}

/// Refills the machines of one type, as a problem of their own.
void refill_type(const Problem& problem, Sequences& schedule, const std::vector<MachineId>& machines,
                 bool stay) {
    Problem own;
    Sequences sequences;
    std::vector<JobId> jobs;
    for (const MachineId machine : machines) {
        own.ready.push_back(problem.ready_of(machine));
        for (JobId& job : sequences.emplace_back(schedule[machine])) {
            const Timing timing = problem.on(machine, job);
            own.processing.push_back(timing.length);
            own.release.push_back(timing.release);
            own.due.push_back(timing.due);
            own.weight.push_back(problem.weight[job]);
            jobs.push_back(std::exchange(job, static_cast<JobId>(jobs.size())));
        }
    }
    for (std::size_t first = 0, step = stay ? 1 : machines.size(); first < machines.size(); first += step)
        refill(own, sequences, first, first + step);
    for (std::size_t at = 0; at < machines.size(); ++at) {
        for (JobId& job : schedule[machines[at]] = std::move(sequences[at])) job = jobs[job];
    }
}

}  // namespace

Sequences fill_slack(const Problem& problem, const Sequences& schedule, bool stay) {
    Sequences filled = schedule;
    if (const auto& times = problem.times) {
        for (std::size_t type = 0; type < times->types(); ++type)
            refill_type(problem, filled, times->machines_of(type), stay);
        return filled;
    }
    for (std::size_t first = 0, step = stay ? 1 : filled.size(); first < filled.size(); first += step)
        refill(problem, filled, first, first + step);
    return filled;
}

}  // namespace dfga
