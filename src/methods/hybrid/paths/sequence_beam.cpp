#include "methods/hybrid/paths/sequence_beam.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <tuple>

#include "model/cursor.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

constexpr int kUnitBits = PathRelaxation::kShift;
constexpr Int128 kUnbounded = Int128{1} << 100U;
/// Children are kept for so many times the width, since many turn out to be dominated.
constexpr std::size_t kSpareChildren = 2;

bool has(std::span<const std::uint64_t> jobs, JobId job) {
    return (jobs[job / 64] >> (job % 64) & 1U) != 0;
}

void add(std::span<std::uint64_t> jobs, JobId job) {
    jobs[job / 64] |= std::uint64_t{1} << (job % 64);
}

}  // namespace

std::size_t SequenceBeam::bytes_per_state(const Problem& problem) {
    return (1 + 3 * kSpareChildren) * (sizeof(State) + problem.size() / 8 + 8) +
           sizeof(TrailEntry) * (problem.size() + problem.machines);
}

SequenceBeam::SequenceBeam(const Problem& problem, const PathGraph& graph, const PathRelaxation& relaxation,
                           std::size_t width)
    : problem_(problem),
      side_(*problem.side),
      graph_(graph),
      relaxation_(relaxation),
      width_(width),
      words_(problem.size() / 64 + 1),
      later_(graph.machines()),
      last_chance_(problem.size(), kNoMode),
      sets_(words_),
      trail_{{0, kNoJob}},
      cutoff_(kUnbounded),
      least_dropped_(kUnbounded) {
    for (std::size_t machine = later_.size() - 1; machine > 0; --machine)
        later_[machine - 1] = later_[machine] + relaxation.best(machine);
    const std::vector<PathGraph::Mode>& modes = graph.classes()[graph.class_of(later_.size() - 1)].modes;
    for (std::uint32_t mode = 0; mode < modes.size(); ++mode) last_chance_[modes[mode].job] = mode;
    Int128 prices = 0;
    for (JobId job = 0; job < problem.size(); ++job) prices += relaxation.price(job);
    states_.push_back({relaxation.level(), prices, problem.ready_of(0), 0, 0, 0, kNoJob, kNoMode});
}

Weight SequenceBeam::bound() const {
    return static_cast<Weight>(std::clamp<Int128>(ceil_shift(least_dropped_, kUnitBits), 0, to_beat_));
}

void SequenceBeam::offer(const State& child) {
    if (child.bound > Int128{to_beat_ - 1} * (1 << kUnitBits)) return;
    if (child.bound >= cutoff_) {
        least_dropped_ = std::min(least_dropped_, child.bound);
        return;
    }
    children_.push_back(child);
    work_ += 30;
    if (children_.size() >= 2 * kSpareChildren * width_) keep_best(kSpareChildren * width_);
}

void SequenceBeam::keep_best(std::size_t count) {
    if (children_.size() <= count) return;
    // A total order, so that the result is the same with every standard library.
    const auto key = [](const State& each) {
        return std::tuple(each.bound, each.origin, each.job, each.mode);
    };
    std::ranges::nth_element(children_, children_.begin() + static_cast<std::ptrdiff_t>(count), {}, key);
    cutoff_ = children_[count].bound;
    least_dropped_ = std::min(least_dropped_, cutoff_);
    children_.resize(count);
}

void SequenceBeam::expand(std::uint32_t number) {
    const State& state = states_[number];
    const Jobs done = done_in(sets_, number);
    const std::size_t machine = state.machine;
    const PathGraph::MachineClass& own = graph_.classes()[graph_.class_of(machine)];
    const PathTable& table = relaxation_.table(machine);
    const FamilyId family = state.job == kNoJob ? side_.first_family(machine) : side_.family(state.job);
    const PathGraph::Mode* const last = state.mode == kNoMode ? nullptr : &own.modes[state.mode];
    for (std::uint32_t at = 0; at < own.modes.size(); ++at) {
        const PathGraph::Mode& mode = own.modes[at];
        if (state.clock + mode.length > mode.limit || has(done, mode.job)) continue;
        if (last != nullptr && last->kind == mode.kind && at < state.mode &&
            mode.release <= state.clock - last->length)
            continue;
        const Time start = std::max(state.clock + side_.setup(machine, family, mode.job), mode.release);
        const Time end = start + mode.length;
        if (end > mode.limit) continue;
        const Int128 paid = state.paid - relaxation_.price(mode.job) + (Int128{mode.cost} << kUnitBits);
        const Int128 bound = table.is_whole() ? state.paid - relaxation_.value(table.best_with(at, start))
                                              : paid - relaxation_.value(table.best_after(mode.kind, end));
        offer({std::max(bound - later_[machine], state.bound), paid, end, state.cost + mode.cost, number,
               state.machine, mode.job, at});
        work_ += 20;
    }
    work_ += 50 + 3 * own.modes.size();
    if (own.has_detours) add_detours(number);
    if (machine + 1 == later_.size()) return finish(number);
    offer({std::max(state.paid - later_[machine], state.bound), state.paid, problem_.ready_of(machine + 1),
           state.cost, number, state.machine + 1, kNoJob, kNoMode});
}

// A job that gains nothing by running is of use only on the way to one that it brings nearer.
void SequenceBeam::add_detours(std::uint32_t number) {
    const State& state = states_[number];
    const std::size_t machine = state.machine;
    const FamilyId family = state.job == kNoJob ? side_.first_family(machine) : side_.family(state.job);
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (has(done_in(sets_, number), job) || !problem_.can_make(machine, job)) continue;
        const Timing timing = problem_.on(machine, job);
        const Time end = timing.end_after(state.clock + side_.setup(machine, family, job));
        const std::span<const Time> onwards = graph_.setups_from(machine, graph_.kind_of(job));
        bool shortens = false;
        for (std::size_t kind = 0; kind < onwards.size() && !shortens; ++kind, work_ += 3)
            shortens = end + side_.setup(machine, side_.family(job), graph_.example(kind)) <
                       state.clock + side_.setup(machine, family, graph_.example(kind));
        if (!shortens) continue;
        const Weight cost = problem_.cost_without(job);
        const Int128 paid = state.paid - relaxation_.price(job) + (Int128{cost} << kUnitBits);
        const Int128 bound =
            paid - relaxation_.value(relaxation_.table(machine).best_after(graph_.kind_of(job), end)) -
            later_[machine];
        offer({std::max(bound, state.bound), paid, end, state.cost + cost, number, state.machine, job,
               kNoMode});
    }
}

void SequenceBeam::finish(std::uint32_t number) {
    const State& state = states_[number];
    if (state.paid > Int128{to_beat_ - 1} * (1 << kUnitBits)) return;
    Weight cost = state.cost;
    for (JobId job = 0; job < problem_.size(); ++job)
        cost += has(done_in(sets_, number), job) ? 0 : problem_.cost_without(job);
    work_ += 2 * problem_.size();
    if (cost >= to_beat_) return;
    Sequences& schedule = schedule_.emplace(later_.size());
    std::size_t machine = state.machine;
    for (std::uint32_t at = state.origin; at != 0; at = trail_[at].before)
        trail_[at].job == kNoJob ? void(--machine) : schedule[machine].push_back(trail_[at].job);
    for (std::vector<JobId>& sequence : schedule) std::ranges::reverse(sequence);
    assert(problem_.tardy_weight(schedule) <= cost);
    to_beat_ = problem_.tardy_weight(schedule);
}

void SequenceBeam::give_up_missed_jobs(State& state, Jobs done) {
    const PathGraph::MachineClass& own = graph_.classes()[graph_.class_of(state.machine)];
    // With detours, a job that is missed may still be of use.
    if (state.machine + 1 < later_.size() || own.has_detours) return;
    const std::span<const Time> setups =
        graph_.setups_from(state.machine, state.job == kNoJob ? graph_.kinds() : graph_.kind_of(state.job));
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (has(done, job)) continue;
        if (const std::uint32_t mode = last_chance_[job];
            mode != kNoMode &&
            state.clock + setups[own.modes[mode].kind] + own.modes[mode].length <= own.modes[mode].limit)
            continue;
        add(done, job);
        state.cost += problem_.cost_without(job);
        state.paid += (Int128{problem_.cost_without(job)} << kUnitBits) - relaxation_.price(job);
    }
    work_ += 3 * problem_.size();
    const PathTable& table = relaxation_.table(state.machine);
    if (state.mode != kNoMode && table.is_whole()) {
        const PathGraph::Mode& mode = own.modes[state.mode];
        state.bound = std::max(state.bound,
                               state.paid + relaxation_.price(state.job) - (Int128{mode.cost} << kUnitBits) -
                                   relaxation_.value(table.best_with(state.mode, state.clock - mode.length)));
    } else {
        state.bound =
            std::max(state.bound, state.paid - relaxation_.value(table.best_from(setups, state.clock)));
    }
}

void SequenceBeam::next_layer() {
    keep_best(kSpareChildren * width_);
    std::vector<std::uint64_t> sets(children_.size() * words_);
    std::vector<std::pair<std::uint64_t, std::uint32_t>> order;
    for (std::uint32_t at = 0; at < children_.size(); ++at) {
        State& child = children_[at];
        const Jobs done = done_in(sets, at);
        std::ranges::copy(done_in(sets_, child.origin), done.begin());
        if (child.job != kNoJob) add(done, child.job);
        give_up_missed_jobs(child, done);
        if (child.bound > Int128{to_beat_ - 1} * (1 << kUnitBits)) continue;
        std::uint64_t hash =
            split_mix((std::uint64_t{child.machine} << 48U) + (std::uint64_t{child.mode} << 24U) + child.job);
        for (const std::uint64_t word : done) hash = split_mix(hash + word);
        order.emplace_back(hash, at);
    }
    const auto by = [&](auto key) {
        std::ranges::sort(order, {},
                          [&](const auto& entry) { return key(entry.first, children_[entry.second]); });
    };
    by([](std::uint64_t hash, const State& each) {
        return std::tuple(hash, each.clock, each.cost, each.origin, each.job);
    });
    // Of states that are otherwise the same, one that is no earlier and no cheaper is dominated.
    std::size_t kept = 0;
    for (const auto& entry : order) {
        const State& child = children_[entry.second];
        if (kept > 0 && order[kept - 1].first == entry.first) {
            const State& rival = children_[order[kept - 1].second];
            if (std::tie(rival.machine, rival.job, rival.mode) ==
                    std::tie(child.machine, child.job, child.mode) &&
                rival.cost <= child.cost &&
                std::ranges::equal(done_in(sets, order[kept - 1].second), done_in(sets, entry.second)))
                continue;
        }
        order[kept++] = entry;
    }
    order.resize(kept);
    if (order.size() > width_) {
        by([](std::uint64_t hash, const State& each) { return std::tuple(each.bound, each.clock, hash); });
        least_dropped_ = std::min(least_dropped_, children_[order[width_].second].bound);
        order.resize(width_);
    }
    std::vector<State> layer;
    sets_.resize(order.size() * words_);
    for (const auto& [hash, at] : order) {
        std::ranges::copy(done_in(sets, at), done_in(sets_, layer.size()).begin());
        State& state = layer.emplace_back(children_[at]);
        trail_.push_back({states_[state.origin].origin, state.job});
        state.origin = static_cast<std::uint32_t>(trail_.size() - 1);
    }
    work_ += (250 + 5 * words_) * children_.size();
    states_ = std::move(layer);
    children_.clear();
    next_ = 0;
    cutoff_ = kUnbounded;
}

std::size_t SequenceBeam::step(Weight to_beat) {
    constexpr std::size_t kWorkAtOnce = 100'000;
    to_beat_ = std::min(to_beat_, to_beat);
    work_ = 0;
    while (work_ < kWorkAtOnce && !done()) {
        if (next_ < states_.size()) {
            expand(static_cast<std::uint32_t>(next_++));
        } else {
            next_layer();
        }
    }
    return work_;
}

}  // namespace dfga
