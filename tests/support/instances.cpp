#include "instances.hpp"

#include <algorithm>
#include <tuple>

#include "generate/generator.hpp"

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
    return to_problem(instance, scale_of(instance.jobs()));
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

Weight brute_force(const Problem& problem) {
    const std::size_t subsets = std::size_t{1} << problem.size();
    // A set fits one machine if some job of it can come last and the rest fit.
    std::vector<char> fits(subsets, 0);
    std::vector<std::size_t> machines_needed(subsets, problem.size() + problem.machines + 1);
    fits[0] = 1;
    machines_needed[0] = 0;
    Weight least = problem.total_weight();
    for (std::size_t set = 1; set < subsets; ++set) {
        Time length = 0;
        Weight left_out = 0;
        for (std::size_t job = 0; job < problem.size(); ++job) {
            if ((set >> job & 1U) != 0) {
                length += problem.processing[job];
            } else {
                left_out += problem.weight[job];
            }
        }
        for (std::size_t last = 0; last < problem.size(); ++last) {
            const std::size_t rest = set & ~(std::size_t{1} << last);
            if (rest != set && fits[rest] != 0 && length <= problem.due[last]) fits[set] = 1;
        }
        for (std::size_t part = set; part > 0; part = (part - 1) & set) {
            if (fits[part] != 0)
                machines_needed[set] = std::min(machines_needed[set], machines_needed[set ^ part] + 1);
        }
        if (machines_needed[set] <= problem.machines) least = std::min(least, left_out);
    }
    return least;
}

Decimal brute_force(const Instance& instance) {
    return scale_of(instance.jobs()).weight(brute_force(problem_of(instance)));
}

bool same_schedule(const Schedule& a, const Schedule& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const ScheduledJob& x, const ScheduledJob& y) {
                          return std::tie(x.job, x.machine, x.start, x.end, x.tardy) ==
                                 std::tie(y.job, y.machine, y.start, y.end, y.tardy);
                      });
}

}  // namespace dfga::test
