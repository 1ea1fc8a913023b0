#include "methods/sequencing/batch_dispatch.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "model/cursor.hpp"
#include "model/machine_times.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostMachinesTried = 32;
/// Jobs times machines tried, in all tries together.
constexpr std::size_t kMostLooks = 30'000'000;

struct Recipe {
    /// How many the time up to the last due date has.
    double periods;
    /// The share of the jobs that is given up, the least dense first.
    double given_up;
};

class BatchDispatch {
public:
    explicit BatchDispatch(const Problem& problem)
        : problem_(problem), side_(*problem.side), machines_(problem.machines_to_plan()) {
        for (JobId job = 0; job < problem.size(); ++job) {
            if (side_.pinned(job) || problem.cost_without(job) == 0) continue;
            const std::size_t machine = problem.some_machine_for(job);
            const Time deadline = side_.deadline(machine, job);
            const Timing timing = problem.on(machine, job);
            const double speed = problem.times ? problem.times->speed(machine) : 1;
            entries_.push_back({job, static_cast<double>(std::min(timing.due, deadline)) / speed,
                                static_cast<double>(deadline) / speed});
            horizon_ = std::max(horizon_, entries_.back().due);
        }
        std::ranges::stable_sort(
            entries_, [&](const Entry& a, const Entry& b) { return problem.denser(b.job, a.job); });
    }

    [[nodiscard]] std::size_t looks() const {
        return entries_.size() * (8 + std::min(machines_, kMostMachinesTried));
    }

    Sequences run(const Recipe& recipe) {
        sequences_.assign(machines_, {});
        cursors_.clear();
        for (std::size_t machine = 0; machine < machines_; ++machine)
            cursors_.emplace_back(problem_, machine);
        std::map<std::int64_t, std::vector<Turn>> periods;
        const auto enter = [&](const Entry& entry, bool tardy, std::int64_t first) {
            const double limit = tardy ? entry.deadline : entry.due;
            periods[std::max(first, static_cast<std::int64_t>(limit / horizon_ * recipe.periods - 1e-9))]
                .push_back({&entry, limit, tardy, first > 0});
        };
        for (std::size_t rank = 0; rank < entries_.size(); ++rank) {
            const Entry& entry = entries_[rank];
            const bool given_up =
                static_cast<double>(rank) < recipe.given_up * static_cast<double>(entries_.size());
            if (!given_up || side_.hard(entry.job)) enter(entry, given_up, 0);
        }
        for (auto& [period, turns] : periods) {
            put_in_order(turns);
            for (const Turn& turn : turns) {
                if (!place(turn) && side_.hard(turn.entry->job) && !turn.again &&
                    turn.entry->deadline > turn.limit)
                    enter(*turn.entry, true, period + 1);
            }
        }
        return std::move(sequences_);
    }

private:
    /// Its times are those of a machine of speed 1.
    struct Entry {
        JobId job;
        double due;
        double deadline;
    };
    struct Turn {
        const Entry* entry;
        double limit;
        bool tardy;
        bool again;
        /// The earliest limit in its batch.
        double urgency = 0;
    };

    void put_in_order(std::vector<Turn>& turns) const {
        std::map<FamilyId, double> urgency;
        for (const Turn& turn : turns) {
            double& least = urgency.try_emplace(side_.family(turn.entry->job), turn.limit).first->second;
            least = std::min(least, turn.limit);
        }
        for (Turn& turn : turns) turn.urgency = urgency[side_.family(turn.entry->job)];
        std::ranges::sort(turns, {}, [&](const Turn& turn) {
            return std::tuple(turn.urgency, side_.family(turn.entry->job), turn.limit, turn.entry->job);
        });
    }

    /// A job follows the one before it if that is of its family. Otherwise it goes where it ends first, with
    /// set-ups and waits counted twice.
    bool place(const Turn& turn) {
        const JobId job = turn.entry->job;
        std::pair<double, std::size_t> best = {std::numeric_limits<double>::max(), kNoMachine};
        const auto look = [&](std::size_t machine) {
            const Cursor::Step step = cursors_[machine].peek(job);
            if (step.broken || !(turn.tardy || step.on_time())) return;
            const Time taken = step.end - cursors_[machine].clock();
            best = std::min(best, {static_cast<double>(step.end + taken) /
                                       (problem_.times ? problem_.times->speed(machine) : 1),
                                   machine});
        };
        if (side_.has_setups() && cursors_[last_].family() == side_.family(job) &&
            problem_.can_make(last_, job))
            look(last_);
        if (best.second == kNoMachine && problem_.times) {
            problem_.times->for_machines_of(job, kMostMachinesTried,
                                            [&](std::size_t machine, const Terms&) { look(machine); });
        } else if (best.second == kNoMachine) {
            for (std::size_t tried = 0; tried < std::min(machines_, kMostMachinesTried); ++tried)
                look(next_ = next_ + 1 < machines_ ? next_ + 1 : 0);
        }
        if (best.second == kNoMachine) return false;
        cursors_[last_ = best.second].run(job);
        sequences_[last_].push_back(job);
        return true;
    }

    const Problem& problem_;
    const SideConstraints& side_;
    std::size_t machines_;
    /// The least dense first.
    std::vector<Entry> entries_;
    double horizon_ = 1;

    Sequences sequences_;
    std::vector<Cursor> cursors_;
    /// The machine of the last job, and the last that was tried.
    std::size_t last_ = 0;
    std::size_t next_ = 0;
};

}  // namespace

// A pattern search: each step that helps is taken again, and the share's steps halve.
Sequences dispatch_batches(const Problem& problem, const StopRule& stop) {
    BatchDispatch dispatch(problem);
    const bool setups = problem.side->has_setups();
    const auto jobs = static_cast<double>(problem.size());
    Recipe recipe = {setups ? std::max(jobs / (4.0 * problem.side->families()), 2.0) : jobs, 0};
    Sequences best = dispatch.run(recipe);
    Weight least = problem.tardy_weight(best);
    std::size_t looks = 0;
    const auto improves = [&](const Recipe& tried) {
        if (least == 0 || tried.given_up < 0 || tried.periods < 0.9 || tried.periods > jobs ||
            (looks += dispatch.looks()) > kMostLooks || stop.reached())
            return false;
        Sequences made = dispatch.run(tried);
        const Weight cost = problem.tardy_weight(made);
        if (cost >= least) return false;
        std::tie(best, least, recipe) = std::tuple(std::move(made), cost, tried);
        return true;
    };
    if (least >= problem.side->breach()) improves({recipe.periods, 1});
    for (const double step : {0.16, 0.08, 0.04, 0.02}) {
        const double factor = 1 + 12 * step;
        for (const double sign : {1, -1}) {
            while (improves({recipe.periods, recipe.given_up + sign * step})) {
            }
            while (setups && improves({sign > 0 ? recipe.periods * factor : recipe.periods / factor,
                                       recipe.given_up})) {
            }
        }
    }
    return best;
}

}  // namespace dfga
