// The integer program for side constraints: which job follows which, with the ends tied by big-M rows
// (Miller, Tucker and Zemlin, 1960). It is for small lists.
#include <fmt/format.h>

#include <set>

#include "dfga/error.hpp"
#include "methods/ip/linear_model.hpp"
#include "model/side_constraints.hpp"

namespace dfga {

class LinearModel::Successions {
public:
    Successions(LinearModel& model, const Problem& problem, const Scale& scale, const Coarsening& coarsening)
        : model_(model),
          problem_(problem),
          side_(*problem.side),
          scale_(scale),
          coarsening_(coarsening),
          horizon_(coarse(last_limit(problem))) {}

    void add_all() {
        for (JobId job = 0; job < problem_.size(); ++job)
            model_.add_column({Kind::tardy, job, 0, scale_.weight(problem_.weight[job]), 1});
        for (JobId job = 0; job < problem_.size(); ++job) add_job(job);
        for (JobId job = 0; job < problem_.size(); ++job) add_arcs_into(job);
        for (std::size_t machine = 0; machine < problem_.machines; ++machine) add_machine(machine);
    }

private:
    /// A job on a machine, in the model's ticks.
    struct Way {
        std::size_t machine;
        int placed;
        Timing timing;
        /// The arcs that leave it.
        std::vector<Term> onwards = {};
    };

    [[nodiscard]] Time coarse(Time time) const { return time < 0 ? -1 : time / coarsening_.time_divisor; }
    [[nodiscard]] Term times(Time ticks, int column) const { return {column, scale_.time(ticks)}; }
    void add_row(const std::vector<Term>& row, bool equality, Decimal limit, bool whole = true) {
        std::ranges::copy_if(row, std::back_inserter(model_.terms),
                             [](const Term& term) { return term.coefficient != 0; });
        if (model_.terms.size() > (model_.rows.empty() ? 0 : model_.rows.back().end))
            model_.rows.push_back({model_.terms.size(), equality, limit, whole});
    }

    void add_job(JobId job) {
        const int end = ends_.emplace_back(model_.add_column({Kind::end, job, 0, 0, scale_.time(horizon_)}));
        ranks_.push_back(-1);
        const int out = model_.add_column({Kind::out, job, 0, 0, 1});
        std::vector<Term> once = {{out, 1}};
        std::vector<Term> released = {{end, -1}};
        std::vector<Term> due = {{end, 1}, times(-horizon_ - 1, model_.tardy(job))};
        std::vector<Term> deadline = {{end, 1}};
        std::vector<Way>& ways = ways_.emplace_back();
        for (std::size_t machine = 0; machine < problem_.machines; ++machine) {
            if (!problem_.can_make(machine, job)) continue;
            const Timing exact = problem_.on(machine, job);
            const Timing timing = {coarse(exact.length), coarse(exact.release),
                                   std::min(coarse(exact.due), horizon_)};
            if (timing.end_after(0) > horizon_) continue;
            const int placed = model_.add_column({Kind::placed, job, machine, 0, 1});
            ways.push_back({machine, placed, timing});
            once.push_back({placed, 1});
            released.push_back(times(timing.end_after(0), placed));
            due.push_back(times(horizon_ - timing.due, placed));
            deadline.push_back(
                times(horizon_ - std::min(coarse(side_.deadline(machine, job)), horizon_), placed));
        }
        add_row(once, true, 1);
        add_row(released, false, 0, false);
        add_row(due, false, scale_.time(horizon_), false);
        add_row({{out, 1}, {model_.tardy(job), -1}}, false, 0);
        if (!side_.hard(job)) return;
        std::vector<Term> runs = {{out, 1}};
        if (coarsening_.breach) {
            const int broken = model_.add_column({Kind::broken, job, 0, *coarsening_.breach, 1});
            runs.push_back({broken, -1});
            deadline.push_back(times(-horizon_ - 1, broken));
            add_row({{broken, 1}, {model_.tardy(job), -1}}, false, 0);
        }
        add_row(runs, false, 0);
        add_row(deadline, false, scale_.time(horizon_), false);
    }

    void add_arcs_into(JobId job) {
        std::vector<std::vector<Term>> entering;
        std::vector<Term> first = {{ends_[job], -1}};
        for (const Way& way : ways_[job]) {
            entering.push_back({{way.placed, -1}});
            const Time taken =
                coarse(side_.setup(way.machine, side_.first_family(way.machine), job)) + way.timing.length;
            const Time end = coarse(problem_.ready_of(way.machine)) + taken;
            if (end > horizon_) continue;
            const int arc = model_.add_column({Kind::follows, job, way.machine, 0, 1});
            entering.back().push_back({arc, 1});
            first.push_back(times(end, arc));
            starts_[way.machine].push_back({arc, 1});
            loads_[way.machine].push_back(times(end, arc));
        }
        add_row(first, false, 0, false);
        for (JobId before = 0; before < problem_.size(); ++before) {
            if (before != job) add_arcs_between(before, job, entering);
        }
        for (const std::vector<Term>& row : entering) add_row(row, true, 0);
    }

    void add_arcs_between(JobId before, JobId job, std::vector<std::vector<Term>>& entering) {
        std::vector<Term> later = {{ends_[before], 1}, {ends_[job], -1}};
        std::vector<Term> instant;
        for (std::size_t at = 0; at < ways_[job].size(); ++at) {
            const Way& way = ways_[job][at];
            const auto from = std::ranges::find(ways_[before], way.machine, &Way::machine);
            const Time taken =
                coarse(side_.setup(way.machine, side_.family(before), job)) + way.timing.length;
            if (from == ways_[before].end() || from->timing.end_after(0) + taken > horizon_) continue;
            const int arc = model_.add_column({Kind::follows, job, way.machine, 0, 1, before});
            entering[at].push_back({arc, 1});
            from->onwards.push_back({arc, 1});
            later.push_back(times(horizon_ + taken, arc));
            loads_[way.machine].push_back(times(taken, arc));
            if (taken == 0) instant.push_back({arc, static_cast<std::int64_t>(problem_.size())});
        }
        if (later.size() > 2) add_row(later, false, scale_.time(horizon_), false);
        if (instant.empty()) return;
        // Jobs that take no time could follow one another in a circle.
        instant.insert(instant.end(), {{rank_of(before), 1}, {rank_of(job), -1}});
        add_row(instant, false, static_cast<std::int64_t>(problem_.size()) - 1, false);
    }

    int rank_of(JobId job) {
        if (ranks_[job] < 0)
            ranks_[job] =
                model_.add_column({Kind::rank, job, 0, 0, static_cast<std::int64_t>(problem_.size()) - 1});
        return ranks_[job];
    }

    // The rows on the work that is due by each date only tighten the relaxation.
    void add_machine(std::size_t machine) {
        add_row(starts_[machine], false, 1);
        add_row(loads_[machine], false, scale_.time(horizon_));
        std::vector<std::pair<JobId, const Way*>> own;
        std::set<Time> dates;
        for (JobId job = 0; job < problem_.size(); ++job) {
            const auto way = std::ranges::find(ways_[job], machine, &Way::machine);
            if (way == ways_[job].end()) continue;
            way->onwards.push_back({way->placed, -1});
            add_row(way->onwards, false, 0);
            own.emplace_back(job, &*way);
            dates.insert(way->timing.due);
        }
        for (const Time date : dates) {
            std::vector<Term> work;
            for (const auto& [job, way] : own) {
                if (way->timing.due <= date)
                    work.insert(work.end(), {times(way->timing.length, way->placed),
                                             times(-way->timing.length, model_.tardy(job))});
            }
            add_row(work, false, scale_.time(std::max<Time>(date - coarse(problem_.ready_of(machine)), 0)));
        }
    }

    LinearModel& model_;
    const Problem& problem_;
    const SideConstraints& side_;
    const Scale& scale_;
    const Coarsening& coarsening_;
    /// No job that ends later is of use.
    Time horizon_;
    /// All by job; a rank is -1 until it is needed.
    std::vector<std::vector<Way>> ways_;
    std::vector<int> ends_;
    std::vector<int> ranks_;
    /// Both lists are by machine.
    std::vector<std::vector<Term>> starts_{problem_.machines};
    std::vector<std::vector<Term>> loads_{problem_.machines};
};

Time LinearModel::last_limit(const Problem& problem) {
    constexpr std::size_t kMostArcs = 200'000;
    if (const std::size_t arcs = problem.size() * problem.size(); arcs > kMostArcs / problem.machines)
        throw InputError(
            fmt::format("the integer program, with {} pairs of jobs on each machine, is too large: with "
                        "set-ups or hard limits, "
                        "the limit is {} on all machines together; use --method hybrid",
                        arcs, kMostArcs));
    Time last = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        for (std::size_t machine = 0; machine < problem.machines; ++machine) {
            if (problem.can_make(machine, job))
                last = std::max(last, problem.side->hard(job) ? problem.side->deadline(machine, job)
                                                              : problem.on(machine, job).due);
        }
    }
    return last;
}

void LinearModel::add_successions(const Problem& problem, const Scale& scale, const Coarsening& coarsening) {
    Successions(*this, problem, scale, coarsening).add_all();
}

}  // namespace dfga
