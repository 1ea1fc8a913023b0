#include "instances.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "model/generate/generator.hpp"

namespace dfga::test {

std::string source_path(const std::string& relative) {
    return DFGA_SOURCE_DIR "/" + relative;
}

Instance paper_instance() {
    return {read_jobs(source_path("examples/paper.csv")), 3};
}

Instance generated(std::int64_t jobs, std::int64_t machines, std::uint64_t seed, std::int64_t max_weight) {
    return {generate_jobs(jobs, machines, seed, {.max_weight = max_weight}), machines};
}

Problem problem_of(const Instance& instance) {
    return to_problem(instance, scale_of(instance));
}

Instance awkward_instance(std::uint64_t seed) {
    Random random(seed, Stream::generator);
    const auto upto = [&](std::int64_t most) -> std::int64_t { return random.below(most + 1); };
    const std::int64_t count = seed % 11 == 0 ? 1 : 2 + upto(7);
    const std::int64_t machines = seed % 13 == 0 ? count + 2 : 1 + upto(2);
    constexpr std::int64_t kBillion = 1'000'000'000;
    std::vector<Job> jobs;
    for (std::int64_t at = 0; at < count; ++at) {
        Job job = {std::to_string(at), 1 + upto(9), upto(22)};
        switch (seed % 8) {
            case 0:
                job = {job.id, upto(2) * upto(4), upto(12) - 3};
                break;
            case 1:
                job.due_date = seed % 16 == 1 ? job.processing_time.units() - 1 : 100;
                break;
            case 2:
                job = {job.id, kBillion + upto(2), (1 + upto(2)) * kBillion + upto(3)};
                break;
            case 3:
                job = {job.id, Decimal(1 + upto(99'999), 4), Decimal(upto(2'000'000), 5)};
                break;
            case 4:
                job = {job.id, (1 + upto(9)) * kBillion * 10'000'000 + upto(3),
                       upto(22) * kBillion * 10'000'000};
                break;
            case 5:
                job.due_date = 12;
                break;
            default:
                break;
        }
        if (seed % 3 == 1) job.weight = Decimal(upto(9), 1);
        if (seed % 9 == 2) job.weight = kBillion + upto(3);
        if (seed % 9 == 5) job.weight = upto(9) * kBillion * 10'000'000 + upto(3);
        jobs.push_back(job);
    }
    return {jobs, machines};
}

Instance awkward_windows(std::uint64_t seed) {
    Random random(seed, Stream::generator);
    const auto upto = [&](std::int64_t most) -> std::int64_t { return random.below(most + 1); };
    constexpr std::int64_t kBillion = 1'000'000'000;
    const std::int64_t kind = upto(6);
    const std::int64_t weights = upto(5);
    const bool released = upto(5) > 0;
    const auto time = [&](std::int64_t ticks) {
        if (kind == 0) return Decimal(ticks / 3 * kBillion + upto(1));
        return kind == 1   ? Decimal(ticks * 100 + upto(99), 2)
               : kind == 2 ? Decimal(kBillion + ticks)
                           : Decimal(ticks);
    };
    std::vector<Job> jobs(static_cast<std::size_t>(1 + upto(7)));
    for (std::size_t at = 0; at < jobs.size(); ++at) {
        const std::int64_t length = kind == 3 ? upto(1) * upto(6) : 1 + upto(7);
        const std::int64_t release = released ? upto(9) - 1 + (kind == 4 ? 14 * upto(2) : 0) : 0;
        const std::int64_t slack = upto(kind == 5 ? 15 : 6) - 1;
        const Decimal weight = weights < 2 ? 1 : weights == 2 ? kBillion + upto(3) : upto(9);
        jobs[at] = {std::to_string(at), kind == 2 ? length : time(length), time(release + length + slack),
                    weight, released ? time(release) : 0};
    }
    const std::int64_t machines = 1 + upto(1) * upto(2);
    std::vector<Decimal> ready(static_cast<std::size_t>(released && upto(1) == 0 ? 0 : machines));
    for (Decimal& each : ready) each = time(upto(1) * upto(9));
    return {jobs, machines, ready};
}

Weight brute_force(const Problem& problem) {
    const std::size_t jobs = problem.job_count();
    const std::size_t subsets = std::size_t{1} << jobs;
    constexpr Time kNever = std::numeric_limits<Time>::max();
    const auto has = [](std::size_t set, std::size_t job) { return (set >> job & 1U) != 0; };
    // The sets that the machines so far can run on time.
    std::vector<char> possible(subsets, 0);
    possible[0] = 1;
    for (std::size_t machine = 0;
         machine < (problem.ready.empty() ? std::min(problem.machines, problem.size()) : problem.machines);
         ++machine) {
        const std::vector<MachineType> types = problem.types();
        const MachineType type = *std::find_if(types.begin(), types.end(), [&](const MachineType& each) {
            return machine < each.first_machine + each.machines;
        });
        // A set ends earliest on this machine with some job of it last, after the rest have ended earliest.
        std::vector<Time> end(subsets, kNever);
        end[0] = problem.ready.empty() ? 0 : problem.ready[machine];
        for (std::size_t set = 1; set < subsets; ++set) {
            for (JobId last = type.first_mode; last < type.end_mode; ++last) {
                const JobId job = problem.job_of(last);
                const Time before = has(set, job) ? end[set ^ (std::size_t{1} << job)] : kNever;
                if (before == kNever) continue;
                const Time after = std::max(before, problem.release.empty() ? 0 : problem.release[last]) +
                                   problem.processing[last];
                if (after <= problem.due[last]) end[set] = std::min(end[set], after);
            }
        }
        for (std::size_t set = subsets - 1; set > 0; --set) {
            for (std::size_t part = set; part > 0 && possible[set] == 0; part = (part - 1) & set)
                possible[set] = static_cast<char>(end[part] != kNever && possible[set ^ part] != 0);
        }
    }
    Weight least = problem.total_weight();
    for (std::size_t set = 1; set < subsets; ++set) {
        Weight left_out = 0;
        for (JobId job = 0; job < jobs && possible[set] != 0; ++job)
            left_out += has(set, job) ? 0 : problem.weight[problem.shortest_mode(job)];
        if (possible[set] != 0) least = std::min(least, left_out);
    }
    return least;
}

Decimal brute_force(const Instance& instance) {
    return scale_of(instance).weight(brute_force(problem_of(instance)));
}

bool same_schedule(const Schedule& a, const Schedule& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const ScheduledJob& x, const ScheduledJob& y) {
                          return std::tie(x.job, x.machine, x.start, x.end, x.tardy) ==
                                 std::tie(y.job, y.machine, y.start, y.end, y.tardy);
                      });
}

}  // namespace dfga::test
