#include "model/side_constraints.hpp"

#include <algorithm>

#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "model/machine_times.hpp"
#include "model/timetable.hpp"

namespace dfga {
namespace {

/// Beyond these many entries, set-ups and deadlines are worked out when they are asked for.
constexpr std::size_t kMostInSquares = 30'000'000;
constexpr std::size_t kMostDeadlines = 4'000'000;
/// A table of few rules gets no large square.
constexpr std::size_t kMostInSquaresWithoutRules = 1'000'000;

}  // namespace

void SideConstraints::add_to(Problem& problem, const Instance& instance,
                             std::shared_ptr<const MachineTimes> clocks, int places, Time horizon,
                             const Sequences& frozen) {
    if (!has_side_constraints(instance) && frozen.empty()) return;
    const auto side = std::make_shared<SideConstraints>();
    side->instance_ = &instance;
    side->table_ = SetupTable::of(instance);
    side->clocks_ = std::move(clocks);
    side->places_ = places;
    side->horizon_ = horizon;
    side->jobs_.resize(problem.size());
    side->breach_ = problem.total_weight() + 1;  // As in Scale.
    if (side->has_setups()) side->add_setups(problem.machines);
    side->add_deadlines(problem);
    side->pinned_ = frozen;
    for (const auto& [machine, job] : running_jobs(instance)) {
        side->pinned_.resize(std::max(side->pinned_.size(), machine + 1));
        side->pinned_[machine].insert(side->pinned_[machine].begin(), static_cast<JobId>(job));
    }
    side->run_pinned_jobs(problem);
    side->hard_jobs_ = static_cast<std::size_t>(std::ranges::count(side->jobs_, true, &JobEntry::hard));
    if (side->has_setups() || side->hard_jobs_ > 0 || !side->pinned_.empty()) problem.side = side;
}

Problem SideConstraints::added_to(Problem problem) {
    if (problem.side) return problem;
    const auto side = std::make_shared<SideConstraints>();
    side->jobs_.resize(problem.size());
    side->breach_ = problem.total_weight() + 1;
    problem.side = side;
    return problem;
}

Time SideConstraints::units_of(const Decimal* listed, FamilyId from, FamilyId to) const {
    if (listed != nullptr) return static_cast<Time>(floor_units(*listed, table_->places()));
    return from == to ? 0 : -1;
}

Time SideConstraints::looked_up(std::size_t machine, FamilyId from, FamilyId to) const {
    return units_of(table_->has_rules() ? table_->listed(machine, from, to) : nullptr, from, to);
}

void SideConstraints::add_setups(std::size_t machines) {
    const SetupTable& table = *table_;
    families_ = table.families();
    for (JobId job = 0; job < jobs_.size(); ++job) {
        jobs_[job].unlisted_setup = static_cast<Time>(floor_units(table.unlisted(job), table.places()));
        jobs_[job].family = table.family(job);
    }
    const std::vector<std::size_t>& own = table.machines_with_own_rules();
    const std::size_t cells = (std::size_t{families_} + 1) * families_;
    if (cells * (1 + own.size()) <= (table.has_rules() ? kMostInSquares : kMostInSquaresWithoutRules)) {
        for (std::size_t rules = 0; rules <= own.size(); ++rules) {
            std::vector<Time>& square = squares_.emplace_back();
            square.reserve(cells);
            for (FamilyId from = 0; from <= families_; ++from) {
                const auto row = table.listed(rules > 0 ? own[rules - 1] : SetupTable::kAnyMachine, from);
                for (FamilyId to = 0; to < families_; ++to) square.push_back(units_of(row[to], from, to));
            }
        }
    }
    const MachineDetails& details = MachineDetails::of(*instance_);
    machines_.resize(table.machines_alike() && details.speeds().empty() ? 1 : machines);
    for (std::size_t machine = 0; machine < machines_.size(); ++machine) {
        const auto found = std::ranges::lower_bound(own, machine);
        const auto rules =
            static_cast<std::uint32_t>(found != own.end() && *found == machine ? found - own.begin() + 1 : 0);
        const Decimal speed = details.speed(machine);
        Time ticks_per_unit = speed.units();
        for (int place = table.places() + speed.places(); place < places_; ++place) ticks_per_unit *= 10;
        machines_[machine] = {squares_.empty() ? nullptr : squares_[rules].data(), ticks_per_unit,
                              table.first_family(machine), rules};
    }
}

std::vector<Time> SideConstraints::least_setups() const {
    std::vector<Time> least(jobs_.size());
    if (!has_setups() || (squares_.empty() && table_->has_rules())) return least;
    // A job follows its own family only if that has another job, or a machine starts in it.
    std::vector<std::size_t> members(families_ + 1);
    for (const JobEntry& job : jobs_) ++members[job.family];
    for (const MachineSetups& machine : machines_) members[machine.first_family] += 2;
    std::vector<Time> listed(families_, kNoDeadline);
    std::vector<bool> falls_back(families_, squares_.empty());
    for (FamilyId family = 0; family < families_ && squares_.empty(); ++family)
        listed[family] = members[family] > 1 ? 0 : kNoDeadline;
    for (const std::vector<Time>& square : squares_) {
        for (FamilyId from = 0; from <= families_; ++from) {
            for (FamilyId to = 0; to < families_; ++to) {
                if (members[from] <= (from == to ? 1U : 0U)) continue;
                const Time time = square[std::size_t{from} * families_ + to];
                time < 0 ? void(falls_back[to] = true) : void(listed[to] = std::min(listed[to], time));
            }
        }
    }
    for (JobId job = 0; job < jobs_.size(); ++job) {
        const JobEntry& entry = jobs_[job];
        least[job] =
            machines_.front().ticks_per_unit *
            std::min(listed[entry.family], falls_back[entry.family] ? entry.unlisted_setup : kNoDeadline);
    }
    return least;
}

Time SideConstraints::worked_out_deadline(std::size_t type, JobId job) const {
    const Job& given = instance_->jobs()[job];
    const std::size_t machine = clocks_ ? clocks_->machines_of(type).front() : 0;
    Terms terms = terms_for(given, static_cast<std::int64_t>(machine) + 1);
    const auto timing_for = [&](Decimal due_date) {
        terms.due_date = due_date;
        if (clocks_) return clocks_->timing(terms, type);
        const Int128 due = std::clamp<Int128>(floor_units(due_date, places_), -1, horizon_);
        return Timing{static_cast<Time>(floor_units(terms.processing_time, places_)), 0,
                      static_cast<Time>(due)};
    };
    const std::optional<Decimal> deadline = deadline_of(given, terms.due_date);
    const Time by_deadline = deadline ? timing_for(*deadline).due : horizon_;
    const std::optional<Decimal> start = rules_of(given).fixed_start;
    if (!start) return by_deadline;
    const Timing fixed = timing_for(*start);
    const MachineClock clock = MachineDetails::of(*instance_).clock(machine);
    const bool works_then = fixed.length == 0 || clock.begins_at(clock.at(*start)) == *start;
    return works_then && fixed.due >= 0 ? std::min(by_deadline, fixed.due + fixed.length) : -1;
}

Time SideConstraints::deadline_by_type(std::size_t machine, JobId job) const {
    const std::size_t type = clocks_->type_of(machine);
    return deadlines_.empty() ? worked_out_deadline(type, job) : deadlines_[job * clocks_->types() + type];
}

void SideConstraints::add_deadlines(const Problem& problem) {
    if (!instance_->has_hard_limits()) return;
    const std::size_t types = clocks_ ? clocks_->types() : 1;
    by_type_ = types > 1;
    const bool tabled = !by_type_ || types * jobs_.size() <= kMostDeadlines;
    if (tabled) deadlines_.assign(types * jobs_.size(), horizon_);
    for (JobId job = 0; job < jobs_.size(); ++job) {
        if (!has_hard_limit(instance_->jobs()[job])) continue;
        jobs_[job].hard = !tabled;
        bool may_be_tardy = !tabled;
        for (std::size_t type = 0; tabled && type < types; ++type) {
            const std::size_t machine = by_type_ ? clocks_->machines_of(type).front() : 0;
            if (!problem.can_make(machine, job)) continue;
            const Time deadline = deadlines_[job * types + type] = worked_out_deadline(type, job);
            jobs_[job].hard = jobs_[job].hard || deadline < horizon_;
            may_be_tardy = may_be_tardy || deadline > problem.on(machine, job).due;
        }
        jobs_[job].firm = jobs_[job].hard && !may_be_tardy;
    }
}

void SideConstraints::run_pinned_jobs(Problem& problem) {
    if (pinned_.empty()) return;
    problem.ready.resize(problem.machines);
    if (has_setups()) machines_.resize(problem.machines, MachineSetups(machines_.front()));
    for (std::size_t machine = 0; machine < pinned_.size(); ++machine) {
        Time& clock = problem.ready[machine];
        for (const JobId job : pinned_[machine]) {
            const Timing timing = problem.on(machine, job);
            clock = timing.end_after(clock + (is_running(instance_->jobs()[job])
                                                  ? 0
                                                  : setup(machine, first_family(machine), job)));
            // What it costs is what it costs to leave it out.
            if (clock <= timing.due) problem.weight[job] = 0;
            jobs_[job].hard = clock > deadline(machine, job);
            jobs_[job].pinned = true;
            if (has_setups()) machines_[machine].first_family = family(job);
        }
    }
}

}  // namespace dfga
