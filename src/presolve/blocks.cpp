#include "presolve/blocks.hpp"
#include "model/modes.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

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
    block.mirrored.resize(problem.size());
    std::iota(block.mirrored.begin(), block.mirrored.end(), 0);
    const auto key = [&](JobId job) {
        return std::tuple(problem.due[job], problem.processing[job], problem.weight[job],
                          problem.release[job], job);
    };
    std::sort(block.mirrored.begin(), block.mirrored.end(),
              [&](JobId a, JobId b) { return key(a) < key(b); });
    problem = problem.part(block.mirrored, problem.machines);
    start_at_zero(problem);
}

/// Jobs that start as early as they can, start and end at multiples of what divides all lengths and release
/// dates. Likewise jobs that end as late as they can, counted back from the last due date.
void coarsen(Problem& problem) {
    const auto divisor = [](const std::vector<Time>& times, Time origin, Time so_far) {
        for (auto time = times.begin(); time != times.end() && so_far != 1; ++time)
            so_far = std::gcd(so_far, *time - origin);
        return so_far;
    };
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

Block canonical(JobId first, Problem problem) {
    Block block = {first, std::move(problem)};
    start_at_zero(block.problem);
    mirror_if_simpler(block);
    coarsen(block.problem);
    return block;
}

/// The types from `first` up to `end`, which share no job with the others.
Problem component(const Problem& problem, std::size_t first, std::size_t end) {
    const Modes& modes = *problem.modes;
    if (end - first == 1) return problem.part(modes.types[first]);
    if (end - first == modes.types.size()) return problem;
    std::vector<MachineType> types(&modes.types[first], &modes.types[end - 1] + 1);
    MachineType all = types.front();
    all.end_mode = types.back().end_mode;
    all.machines = types.back().first_machine + types.back().machines - all.first_machine;
    for (MachineType& type : types)
        type = {type.first_mode - all.first_mode, type.end_mode - all.first_mode,
                type.first_machine - all.first_machine, type.machines};
    Problem part = problem.part(all);
    part.modes = std::make_shared<const Modes>(
        std::move(types), std::span(modes.job).subspan(all.first_mode, all.size()), part.weight);
    return part;
}

std::vector<Block> blocks_in_time(const Problem& problem) {
    std::vector<Block> blocks;
    if (!problem.has_releases()) {
        blocks.push_back(canonical(0, problem));
        return blocks;
    }
    Time origin = problem.release.back();
    for (auto end = static_cast<JobId>(problem.size()), first = end; first-- > 0;) {
        origin = std::min(origin, problem.release[first]);
        if (first > 0 && problem.due[first - 1] > origin) continue;
        std::vector<JobId> jobs(end - first);
        std::iota(jobs.begin(), jobs.end(), first);
        blocks.push_back(canonical(first, problem.part(jobs, problem.machines)));
        end = first;
    }
    std::reverse(blocks.begin(), blocks.end());
    return blocks;
}

}  // namespace

std::vector<Block> independent_blocks(const Problem& problem) {
    if (problem.size() == 0) return {};
    if (!problem.modes) return blocks_in_time(problem);
    const Modes& modes = *problem.modes;
    std::vector<Block> blocks;
    std::size_t reached = 0;
    for (std::size_t type = 0, first = 0; type < modes.types.size(); ++type) {
        for (JobId mode = modes.types[type].first_mode; mode < modes.types[type].end_mode; ++mode)
            reached = std::max<std::size_t>(reached, modes.type[modes.siblings(mode).back()]);
        if (reached > type) continue;
        Problem part = component(problem, first, type + 1);
        std::vector<Block> own;
        if (part.modes) {
            start_at_zero(part);
            coarsen(part);
            own.push_back({0, std::move(part)});
        } else {
            own = blocks_in_time(part);
        }
        for (Block& block : own) {
            block.first += modes.types[first].first_mode;
            block.first_machine = modes.types[first].first_machine;
            blocks.push_back(std::move(block));
        }
        first = type + 1;
    }
    return blocks;
}

std::vector<Sequences> split(const std::vector<Block>& blocks, const Sequences& whole) {
    std::vector<Sequences> parts(blocks.size());
    std::vector<const std::vector<JobId>*> last_machine(blocks.size());
    for (const auto& sequence : whole) {
        for (const JobId job : sequence) {
            const auto after = std::partition_point(blocks.begin(), blocks.end(),
                                                    [&](const Block& each) { return each.first <= job; });
            const auto at = static_cast<std::size_t>(after - blocks.begin()) - 1;
            // Identical machines close up, since a block may have fewer than the whole.
            const auto machine =
                static_cast<std::size_t>(&sequence - whole.data()) - blocks[at].first_machine;
            if (std::exchange(last_machine[at], &sequence) != &sequence)
                parts[at].resize(blocks[at].problem.modes ? machine + 1 : parts[at].size() + 1);
            parts[at].back().push_back(job - blocks[at].first);
        }
    }
    for (std::size_t at = 0; at < parts.size(); ++at) {
        const Block& block = blocks[at];
        if (parts[at].empty()) continue;
        parts[at].resize(block.problem.machines);
        std::vector<JobId> number(block.mirrored.size());
        for (JobId job = 0; job < number.size(); ++job) number[block.mirrored[job]] = job;
        for (auto& sequence : parts[at]) {
            if (!number.empty()) {
                std::reverse(sequence.begin(), sequence.end());
                for (JobId& job : sequence) job = number[job];
            }
            if (!block.problem.has_releases()) std::sort(sequence.begin(), sequence.end());
        }
    }
    return parts;
}

void append(const Block& block, const Sequences& part, Sequences& whole) {
    for (std::size_t machine = 0; machine < part.size(); ++machine) {
        const std::vector<JobId>& jobs = part[machine];
        for (std::size_t at = 0; at < jobs.size(); ++at)
            whole[block.first_machine + machine].push_back(
                block.first +
                (block.mirrored.empty() ? jobs[at] : block.mirrored[jobs[jobs.size() - 1 - at]]));
    }
}

}  // namespace dfga
