#include "helpers/differing.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "helpers/wall_clock.hpp"
#include "support/random.hpp"

namespace dfga::test {
namespace {

/// kTooLate if it would be late, or cannot run there.
std::int64_t end_of(const Job& job, const Machine& machine, std::int32_t number, std::int64_t free) {
    const std::optional<Alternative> way = way_on(job, number);
    if (!way) return kTooLate;
    const std::int64_t end = after_work(machine, std::max(free, parts(way->release_date)),
                                        parts_on(machine, way->processing_time));
    return end <= parts(way->due_date) ? end : kTooLate;
}

Machine draw_machine(std::uint64_t features, std::int64_t step, Random& random) {
    const auto time = [&](std::size_t below) { return Decimal(step * random.below(below), 1); };
    Machine machine;
    if ((features & 1U) != 0) machine.speed = {std::array{10, 30, 7, 20, 5, 15}.at(random.below(6)), 1};
    if ((features & 2U) != 0 && random.chance(0.6)) machine.ready = time(6);
    for (std::uint32_t left = (features & 4U) != 0 ? random.below(3) : 0; left > 0; --left) {
        const std::int64_t from = step * random.below(14);
        machine.downtime.push_back({{from, 1}, {from + step * (1 + random.below(5)), 1}});
    }
    if ((features & 8U) != 0 && random.chance(0.6)) {
        const std::int64_t from = step * random.below(3);
        const std::int64_t to = from + step * (1 + random.below(4));
        machine.shifts = {{{from, 1}, {to, 1}}, {{to + step, 1}, {to + 2 * step, 1}}};
        machine.period = {to + step * (2 + random.below(3)), 1};
    }
    return machine;
}

}  // namespace

Instance differing_instance(std::uint64_t seed) {
    Random random(seed, Stream::generator, {19});
    const std::uint64_t features = random.next();
    const std::int64_t step = std::array{10, 10, 1, 7}.at(random.below(4));
    std::vector<Machine> machines;
    for (std::uint32_t left = 1 + random.below(4); left > 0; --left) {
        machines.push_back(draw_machine(features, step, random));
        // Twins that differ only in when they are free are of one type.
        if (machines.size() > 1 && random.chance(0.3)) {
            const Decimal ready = machines.back().ready;
            machines.back() = machines.front();
            machines.back().ready = ready;
        }
    }

    const auto draw_terms = [&] {
        const std::int64_t length = random.chance(0.04) ? 0 : 1 + random.below(7);
        const std::int64_t release = (features & 16U) != 0 ? random.below(9) : 0;
        return Alternative{{},
                           {step * length, 1},
                           {step * (release + length + random.below((features & 32U) != 0 ? 4 : 12) - 1), 1},
                           {step * release, 1}};
    };
    std::vector<Job> jobs;
    for (std::uint32_t left = 2 + random.below(6); left > 0; --left) {
        const Alternative own = draw_terms();
        Job& job = jobs.emplace_back(Job{std::to_string(left), own.processing_time, own.due_date,
                                         (features & 64U) != 0 ? random.below(10) : 1, own.release_date});
        if ((features & 384U) == 0 || random.chance(0.25)) continue;
        job.alternatives = {own, (features & 128U) != 0 ? draw_terms() : own, draw_terms()};
        for (std::int32_t machine = 1; machine <= std::ssize(machines); ++machine)
            job.alternatives[random.below(3)].machines.push_back(machine);
        job.alternatives.pop_back();
        std::erase_if(job.alternatives, [](const Alternative& way) { return way.machines.empty(); });
    }
    return {std::move(jobs), std::move(machines)};
}

Decimal brute_force_on_the_wall_clock(const Instance& instance) {
    const std::vector<Job>& jobs = instance.jobs();
    const std::size_t sets = std::size_t{1} << jobs.size();
    std::vector<bool> possible(sets);
    possible[0] = true;
    for (std::int32_t number = 1; number <= instance.machines(); ++number) {
        const Machine machine = instance.machine(number);
        std::vector<std::int64_t> ends(sets, kTooLate);
        ends[0] = parts(machine.ready);
        for (std::size_t set = 1; set < sets; ++set) {
            for (std::size_t last = 0; last < jobs.size(); ++last) {
                if (const std::size_t rest = set & ~(std::size_t{1} << last);
                    rest != set && ends[rest] != kTooLate)
                    ends[set] = std::min(ends[set], end_of(jobs[last], machine, number, ends[rest]));
            }
        }
        for (std::size_t set = sets; set-- > 0;) {
            for (std::size_t own = set; own > 0 && !possible[set]; own = (own - 1) & set)
                possible[set] = ends[own] != kTooLate && possible[set ^ own];
        }
    }
    std::int64_t least = kTooLate;
    for (std::size_t set = 0; set < sets; ++set) {
        std::int64_t tardy = 0;
        for (std::size_t job = 0; job < jobs.size(); ++job)
            tardy += (set >> job & 1U) != 0 ? 0 : jobs[job].weight.units();
        if (possible[set]) least = std::min(least, tardy);
    }
    return least;
}

}  // namespace dfga::test
