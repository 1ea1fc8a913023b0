#include "methods/sequencing/timed_sequences.hpp"

#include <cassert>

#include "model/machine_times.hpp"

namespace dfga {
namespace {

std::span<const TimedSequences::Visit> jobs_in(const TimedSequences::Visits& visits) {
    return std::span(visits).subspan(1, visits.size() - 2);
}

}  // namespace

TimedSequences::TimedSequences(const Problem& problem, const std::vector<double>& prices)
    : problem_(problem),
      side_(*problem.side),
      prices_(prices),
      machines_(problem.machines_to_plan()),
      machine_of_(problem.size(), kNoMachine),
      place_among_costly_(problem.size(), kNoJob) {
    for (std::size_t machine = 0; machine < machines_.size(); ++machine) {
        machines_[machine].visits = {
            {.family = side_.first_family(machine), .end = problem.ready_of(machine)}, {.end = kNoDeadline}};
        if (problem.times) machines_[machine].speed = problem.times->speed(machine);
    }
    saved_totals_.cost = totals_.cost = problem.tardy_weight({});
    for (JobId job = 0; job < problem.size(); ++job)
        set_costly(job, problem.cost_without(job) > 0 && !side_.pinned(job));
}

TimedSequences::Visit TimedSequences::visit(std::size_t machine, JobId job) const {
    const Timing timing = problem_.on(machine, job);
    const Time deadline = side_.hard(job) ? side_.deadline(machine, job) : timing.due;
    return {job, side_.family(job), timing.length, timing.release, std::min(timing.due, deadline), deadline};
}

TimedSequences::Visits& TimedSequences::edit(std::size_t machine) {
    MachineState& state = machines_[machine];
    if (!state.touched) {
        if (saved_.size() == touched_.size()) saved_.emplace_back();
        saved_[touched_.size()] = state;
        touched_.push_back(static_cast<MachineId>(machine));
        state.touched = true;
        work_ += 30 + 6 * state.visits.size();
    }
    return state.visits;
}

void TimedSequences::assign(const Sequences& sequences) {
    std::ranges::fill(machine_of_, kNoMachine);
    std::vector<JobId> broken;
    for (std::size_t machine = 0; machine < machines(); ++machine) {
        Visits& visits = edit(machine);
        visits.erase(visits.begin() + 1, visits.end() - 1);
        for (std::size_t place = 0; machine < sequences.size() && place < sequences[machine].size();
             ++place) {
            Visit& added = *visits.insert(visits.end() - 1, visit(machine, sequences[machine][place]));
            if (!side_.hard(added.job)) added.deadline = kNoDeadline;
        }
        retime(machine, broken);
        for (Visit& each : visits) {
            if (each.job != kNoJob && each.on_time() && !side_.hard(each.job)) each.deadline = each.due;
        }
    }
    work_ += 20 * problem_.size();
}

std::vector<JobId> TimedSequences::jobs_on(std::size_t machine) const {
    std::vector<JobId> jobs(of(machine).size() - 2);
    std::ranges::transform(jobs_in(of(machine)), jobs.begin(), &Visit::job);
    return jobs;
}

void TimedSequences::remove(JobId job, std::vector<JobId>& out) {
    const MachineId machine = machine_of(job);
    std::erase_if(edit(machine), [&](const Visit& each) { return each.job == job; });
    mark_out(out.emplace_back(job));
    retime(machine, out);
}

void TimedSequences::set_totals(MachineState& state, const Totals& totals) {
    totals_.cost += totals.cost - state.totals.cost;
    totals_.setups += totals.setups - state.totals.setups;
    totals_.prices += totals.prices - state.totals.prices;
    state.totals = totals;
}

void TimedSequences::retime(std::size_t machine, std::vector<JobId>& out) {
    Visits& visits = edit(machine);
    Totals totals;
    Time setups = 0;
    std::size_t kept = 1;
    for (std::size_t place = 1; place + 1 < visits.size(); ++place) {
        const Visit& before = visits[kept - 1];
        if (kept != place) visits[kept] = visits[place];
        Visit& next = visits[kept];
        next.setup = side_.setup(machine, before.family, next.job);
        next.end = std::max(before.end + next.setup, next.release) + next.length;
        if (next.end > next.deadline) {
            mark_out(out.emplace_back(next.job));
            continue;
        }
        machine_of_[next.job] = static_cast<MachineId>(machine);
        setups += next.setup;
        totals.cost -=
            (next.on_time() ? problem_.weight[next.job] : 0) + (side_.hard(next.job) ? side_.breach() : 0);
        totals.prices += next.on_time() && !prices_.empty() ? prices_[next.job] : 0;
        ++kept;
    }
    visits[kept] = visits.back();
    visits.resize(kept + 1);
    for (Time latest_end = kNoDeadline; --kept > 0;) {
        Visit& each = visits[kept];
        each.latest = std::min(latest_end, each.limit()) - each.length;
        latest_end = each.latest - each.setup;
    }
    totals.setups = static_cast<double>(setups) / speed(machine);
    set_totals(machines_[machine], totals);
    work_ += 20 + 8 * visits.size();
}

void TimedSequences::insert(std::size_t machine, std::size_t place, Visit visit) {
    Visits& visits = edit(machine);
    visit.setup = side_.setup(machine, visits[place - 1].family, visit.job);
    visit.end = std::max(visits[place - 1].end + visit.setup, visit.release) + visit.length;
    assert(visit.end <= visit.deadline);
    Visit& next = visits[place];
    const Time replaced =
        next.job == kNoJob ? 0 : std::exchange(next.setup, side_.setup(machine, visit.family, next.job));
    const bool earlier = next.job != kNoJob && visit.end + next.setup < next.end - next.length &&
                         visit.setup + visit.length + next.setup < replaced;
    Totals totals = machines_[machine].totals;
    totals.setups += static_cast<double>(visit.setup + next.setup - replaced) / speed(machine);
    totals.cost -= problem_.cost_without(visit.job) - (visit.on_time() ? 0 : problem_.weight[visit.job]);
    totals.prices += visit.on_time() && !prices_.empty() ? prices_[visit.job] : 0;
    set_totals(machines_[machine], totals);
    machine_of_[visit.job] = static_cast<MachineId>(machine);
    visit.latest = -1;
    visits.insert(visits.begin() + static_cast<std::ptrdiff_t>(place), visit);
    // A detour may bring tardy jobs back on time.
    if (std::vector<JobId> none; earlier) return retime(machine, none);

    std::size_t later = place + 1;
    for (; later + 1 < visits.size(); ++later) {
        Visit& each = visits[later];
        const Time end = std::max(visits[later - 1].end + each.setup, each.release) + each.length;
        assert(end <= each.limit());
        if (std::exchange(each.end, end) == end) break;
    }
    std::size_t sooner = place;
    for (; sooner > 0; --sooner) {
        Visit& each = visits[sooner];
        const Time latest =
            std::min(visits[sooner + 1].latest - visits[sooner + 1].setup, each.limit()) - each.length;
        if (std::exchange(each.latest, latest) == latest) break;
    }
    work_ += 40 + 2 * (later - sooner) + (visits.size() - place);
}

void TimedSequences::set_costly(JobId job, bool costly) {
    JobId& place = place_among_costly_[job];
    if (costly == (place != kNoJob)) return;
    if (costly) {
        place = static_cast<JobId>(costly_.size());
        costly_.push_back(job);
        return;
    }
    place_among_costly_[costly_[place] = costly_.back()] = place;
    costly_.pop_back();
    place = kNoJob;
}

void TimedSequences::commit() {
    for (std::size_t at = 0; at < touched_.size(); ++at) {
        for (const Visit& was : jobs_in(saved_[at].visits)) {
            if (machine_of_[was.job] == kNoMachine) set_costly(was.job, problem_.cost_without(was.job) > 0);
        }
        MachineState& state = machines_[touched_[at]];
        for (const Visit& is : jobs_in(state.visits))
            set_costly(is.job, !is.on_time() && problem_.weight[is.job] > 0);
        state.touched = false;
    }
    touched_.clear();
    saved_totals_ = totals_;
}

void TimedSequences::roll_back() {
    for (const MachineId machine : touched_) {
        for (const Visit& each : jobs_in(of(machine))) mark_out(each.job);
    }
    for (std::size_t at = 0; at < touched_.size(); ++at) {
        std::swap(machines_[touched_[at]], saved_[at]);
        for (const Visit& each : jobs_in(of(touched_[at]))) machine_of_[each.job] = touched_[at];
    }
    touched_.clear();
    totals_ = saved_totals_;
}

}  // namespace dfga
