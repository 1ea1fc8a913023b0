#include "methods/presolve/blocks.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <optional>

#include "model/modes.hpp"
#include "support/disjoint_sets.hpp"
#include "support/radix_order.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

void start_at_zero(Problem& problem) {
    if (!problem.has_releases()) return;
    const Time origin = *std::min_element(problem.release.begin(), problem.release.end());
    for (auto* times : {&problem.release, &problem.due}) {
        for (Time& time : *times) time -= origin;
    }
    if (std::count(problem.processing.begin(), problem.processing.end(), 0) == 0)
        problem.forget_zero_releases();
}

/// If rounding or mirroring has made jobs equal, they need not be together: only speed depends on that.
void mirror_if_simpler(Block& block) {
    Problem& problem = block.problem;
    if (!problem.has_releases()) return;
    const Time horizon = problem.due.back();
    Int128 heads = 0;
    Int128 tails = 0;
    for (JobId job = 0; job < problem.size(); ++job) {
        heads += problem.release[job];
        tails += horizon - problem.due[job];
    }
    if (2 * tails >= heads) return;
    for (JobId job = 0; job < problem.size(); ++job)
        problem.due[job] = horizon - std::exchange(problem.release[job], horizon - problem.due[job]);
    std::vector<JobId> order(problem.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](JobId a, JobId b) { return problem.order_key(a) < problem.order_key(b); });
    problem = problem.part(order, problem.machines);
    for (JobId& job : order) job = block.originals[job];
    block.originals = std::move(order);
    block.mirrored = true;
    start_at_zero(problem);
}

Time divisor(const std::vector<Time>& times, Time origin, Time so_far) {
    for (auto time = times.begin(); time != times.end() && so_far != 1; ++time)
        so_far = std::gcd(so_far, *time - origin);
    return so_far;
}

/// Jobs that start as early as they can, start and end at multiples of what divides all lengths and release
/// dates. Likewise jobs that end as late as they can, counted back from the last due date.
void coarsen(Problem& problem) {
    const Time lengths = divisor(problem.processing, 0, 0);
    const Time forwards = divisor(problem.release, 0, lengths);
    const Time unit = std::max(forwards, divisor(problem.due, problem.due.back(), lengths));
    if (unit <= 1) return;
    const Time origin = unit == forwards ? 0 : problem.due.back() % unit;
    for (Time& time : problem.processing) time /= unit;
    for (Time& time : problem.release) time = (time - origin + unit - 1) / unit;
    for (Time& time : problem.due) time = (time - origin) / unit;
    start_at_zero(problem);
}

/// Jobs with far due dates would join all periods into one. Those that fit on one machine after all others
/// are due lose nothing by waiting until then. Empty if there are none.
std::optional<Problem> with_far_jobs_last(const Problem& problem) {
    std::optional<Problem> changed;
    if (!problem.has_releases()) return changed;
    for (const MachineType& type : problem.types()) {
        ModeId first_far = type.end_mode;
        Time start = std::numeric_limits<Time>::max();
        for (ModeId mode = type.end_mode - 1; mode > type.first_mode; --mode) {
            start = std::min(start, problem.due[mode]) - problem.processing[mode];
            if (start < problem.release[mode]) break;
            if (start >= problem.due[mode - 1]) first_far = mode;
        }
        for (ModeId mode = first_far; mode < type.end_mode; ++mode) {
            if (problem.release[mode] < problem.due[first_far - 1])
                (changed ? *changed : changed.emplace(problem)).release[mode] = problem.due[first_far - 1];
        }
    }
    return changed;
}

std::vector<JobId> periods_of(const Problem& problem) {
    std::vector<JobId> period(problem.size());
    for (const MachineType& type : problem.types()) {
        Time origin = std::numeric_limits<Time>::max();
        for (JobId end = type.end_mode, first = end; first-- > type.first_mode;) {
            origin = std::min(origin, problem.release_of(first));
            if (first > type.first_mode && problem.due[first - 1] > origin) continue;
            std::fill(period.begin() + first, period.begin() + end, first);
            end = first;
        }
    }
    return period;
}

/// The modes of one type in a block, as a problem of their own.
struct Share {
    Problem problem;
    std::span<const ModeId> modes;
    std::vector<std::uint32_t> types;
};

/// Jobs that start as early as they can also end at multiples of what divides their lengths and release
/// dates.
void round_due_dates(Problem& problem) {
    const Time unit = divisor(problem.release, 0, divisor(problem.processing, 0, 0));
    for (Time& due : problem.due) due -= unit > 1 ? due % unit : 0;
}

/// `modes` are ascending. Types that are alike for their jobs share one entry.
std::vector<Share> shares_of(const Problem& problem, std::span<const ModeId> modes) {
    std::vector<Share> shares;
    std::multimap<std::uint64_t, std::size_t> by_hash;
    const auto job_of = [&](ModeId mode) { return problem.job_of(mode); };
    while (!modes.empty()) {
        const auto number = static_cast<std::uint32_t>(problem.type_of(modes.front()));
        const MachineType& type = problem.modes->types[number];
        const std::span<const JobId> own(modes.begin(),
                                         std::lower_bound(modes.begin(), modes.end(), type.end_mode));
        modes = modes.subspan(own.size());
        Problem part = problem.part(own, type.machines);
        start_at_zero(part);
        round_due_dates(part);
        std::uint64_t hash = 0;
        for (JobId job = 0; job < part.size(); ++job)
            hash = split_mix(hash + job_of(own[job])) +
                   static_cast<std::uint64_t>(part.due[job] + 3 * part.processing[job]);
        const auto [first, end] = by_hash.equal_range(hash);
        const auto twin = std::find_if(first, end, [&](const auto& entry) {
            const Share& other = shares[entry.second];
            return other.problem.due == part.due && other.problem.processing == part.processing &&
                   other.problem.release == part.release &&
                   std::ranges::equal(other.modes, own, {}, job_of, job_of);
        });
        if (twin == end) {
            by_hash.emplace(hash, shares.size());
            shares.push_back({std::move(part), own, {number}});
            continue;
        }
        Share& share = shares[twin->second];
        share.types.push_back(number);
        share.problem.machines = std::min(share.problem.machines + type.machines, own.size());
    }
    return shares;
}

Block identical_block(Problem problem, std::span<const JobId> jobs, std::vector<std::uint32_t> types) {
    Block block = {std::move(problem), {jobs.begin(), jobs.end()}, {std::move(types)}};
    start_at_zero(block.problem);
    mirror_if_simpler(block);
    coarsen(block.problem);
    return block;
}

/// The block of those jobs or modes, which are ascending.
Block block_of(const Problem& problem, std::span<const ModeId> modes) {
    if (!problem.modes) return identical_block(problem.part(modes, problem.machines), modes, {0});
    std::vector<Share> shares = shares_of(problem, modes);
    if (Share& only = shares.front(); shares.size() == 1)
        return identical_block(std::move(only.problem), only.modes, only.types);
    Block block;
    ModesBuilder builder;
    for (Share& share : shares) {
        builder.add(std::exchange(share.problem, {}),
                    [&](JobId job) { return problem.job_of(share.modes[job]); });
        block.originals.insert(block.originals.end(), share.modes.begin(), share.modes.end());
        block.types.push_back(std::move(share.types));
    }
    block.problem = builder.finish();
    coarsen(block.problem);
    return block;
}

}  // namespace

Blocks::Blocks(const Problem& presolved) : problem_(presolved) {
    // A set-up ties the last job of one period to the first of the next.
    if (presolved.side) blocks_.push_back({presolved, {}, {}});
    if (presolved.size() == 0 || presolved.side) return;
    const std::optional<Problem> changed = with_far_jobs_last(presolved);
    const Problem& problem = changed ? *changed : presolved;
    period_ = periods_of(problem);
    std::vector<JobId> group = period_;
    if (problem.modes) {
        DisjointSets periods(problem.size());
        for (ModeId mode = 0; mode < problem.size(); ++mode)
            periods.join(period_[mode], period_[problem.modes->siblings(mode).front()]);
        for (JobId& each : group) each = periods.find(each);
    }
    const std::vector<JobId> order = radix_order(group);
    for (auto first = order.begin(); first != order.end();) {
        const auto end =
            std::find_if(first, order.end(), [&](ModeId mode) { return group[mode] != group[*first]; });
        blocks_.push_back(block_of(problem, {first, end}));
        assert(blocks_.back().problem.is_presolved());
        first = end;
    }
}

std::vector<Sequences> Blocks::split(const Sequences& whole) const {
    std::vector<Sequences> parts(blocks_.size());
    if (whole.empty()) return parts;
    if (problem_.side) return {whole};
    // By job or mode: its block, and its number there.
    std::vector<std::pair<std::uint32_t, JobId>> places(problem_.size());
    std::vector<std::vector<MachineType>> types;
    for (std::uint32_t at = 0; at < blocks_.size(); ++at) {
        const Block& block = blocks_[at];
        types.push_back(block.problem.types());
        for (JobId own = 0; own < block.originals.size(); ++own) {
            for (const std::uint32_t type : block.types[block.problem.type_of(own)])
                places[problem_.on_type(block.originals[own], type)] = {at, own};
        }
    }
    std::vector<std::pair<const std::vector<JobId>*, std::size_t>> current(blocks_.size());
    for (const auto& sequence : whole) {
        for (const ModeId mode : sequence) {
            const auto [at, own] = places[mode];
            // The machines of a type close up, since a block may have fewer than the whole.
            if (current[at].first != &sequence)
                current[at] = {&sequence, types[at][blocks_[at].problem.type_of(own)].first_machine++};
            parts[at].resize(blocks_[at].problem.machines);
            parts[at].at(current[at].second).push_back(own);
        }
    }
    for (std::size_t at = 0; at < parts.size(); ++at) {
        for (auto& sequence : parts[at]) {
            if (blocks_[at].mirrored) std::reverse(sequence.begin(), sequence.end());
            blocks_[at].problem.put_in_order(sequence);
        }
    }
    return parts;
}

Sequences Blocks::joined(const std::vector<const Sequences*>& parts) const {
    if (problem_.side) return *parts.front();
    Sequences whole(problem_.machines);
    const std::vector<MachineType> types = problem_.types();
    for (std::size_t at = 0; at < blocks_.size(); ++at) {
        const Block& block = blocks_[at];
        const std::vector<MachineType> own_types = block.problem.types();
        for (std::size_t own = 0; own < own_types.size(); ++own) {
            auto left = std::span(*parts[at]).subspan(own_types[own].first_machine, own_types[own].machines);
            for (const std::uint32_t type : block.types[own]) {
                for (std::size_t machine = 0; machine < types[type].machines && !left.empty();
                     ++machine, left = left.subspan(1)) {
                    const std::vector<JobId>& jobs = left.front();
                    for (std::size_t place = 0; place < jobs.size(); ++place)
                        whole[types[type].first_machine + machine].push_back(problem_.on_type(
                            block.originals[jobs[block.mirrored ? jobs.size() - 1 - place : place]], type));
                }
            }
            assert(left.empty());
        }
    }
    // With modes, one block's periods on a machine may lie on both sides of another's.
    for (auto& sequence : whole) {
        if (problem_.modes)
            std::stable_sort(sequence.begin(), sequence.end(),
                             [&](JobId a, JobId b) { return period_[a] < period_[b]; });
    }
    return whole;
}

}  // namespace dfga
