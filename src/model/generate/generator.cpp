#include "model/generate/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <queue>
#include <string>

#include "model/limits.hpp"
#include "model/machine_details.hpp"
#include "support/random.hpp"
#include "support/require.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kMinutesInADay = 960;
constexpr std::int64_t kMostTimes = 10'000'000;

void draw_paper_times(std::vector<Job>& jobs, Random& random) {
    for (Job& job : jobs) {
        const std::int64_t processing = 10'000 + random.below(90'001);
        job.processing_time = {processing, 4};
        job.due_date = {std::llround(static_cast<double>(processing) * (1 + 6 * random.unit())), 4};
    }
}

/// Its time so far is the first machine's, and then becomes its least.
void draw_other_machines(Job& job, std::int64_t machines, Random& random) {
    std::map<Decimal, std::vector<std::int32_t>> by_time = {{job.processing_time, {1}}};
    for (std::int32_t machine = 2; machine <= machines; ++machine)
        by_time[1 + random.below(100)].push_back(machine);
    job.processing_time = by_time.begin()->first;
    if (by_time.size() == 1) return;
    for (auto& [time, own] : by_time) job.alternatives.push_back({std::move(own), time, 0});
}

void draw_products(std::vector<Job>& jobs, std::int64_t machines, Random& random) {
    // So that a list stays small on many machines.
    constexpr std::int64_t kMostOthers = 15;
    std::vector<std::int32_t> all(static_cast<std::size_t>(machines));
    std::iota(all.begin(), all.end(), 1);
    std::vector<std::vector<std::int32_t>> products(3 * all.size());
    for (auto& product : products) {
        const std::size_t count =
            1 + random.below(static_cast<std::size_t>(1 + std::min(machines / 2, kMostOthers)));
        for (std::size_t at = 0; at < count; ++at)
            std::swap(all[at], all[at + random.below(all.size() - at)]);
        product.assign(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count));
        std::sort(product.begin(), product.end());
    }
    for (Job& job : jobs) {
        if (const auto& product = products[random.below(products.size())]; product.size() < all.size())
            job.alternatives = {{product, job.processing_time, job.due_date, job.release_date}};
    }
}

void draw_tardiness_times(std::vector<Job>& jobs, std::int64_t machines, const GeneratorOptions& options,
                          Random& random) {
    double total = 0;
    for (Job& job : jobs) {
        job.processing_time = 1 + random.below(100);
        if (options.family == Family::unrelated) draw_other_machines(job, machines, random);
        total += job.processing_time.to_double();
    }
    for (Job& job : jobs) {
        const double share = 1 - options.tardiness_factor + options.due_date_range * (random.unit() - 0.5);
        job.due_date =
            static_cast<std::int64_t>(std::max(0.0, share * total / static_cast<double>(machines)));
        for (Alternative& way : job.alternatives) way.due_date = job.due_date;
    }
}

void draw_windows(std::vector<Job>& jobs, std::int64_t machines, const GeneratorOptions& options,
                  Random& random) {
    const double last_release =
        options.spread * static_cast<double>(jobs.size()) / static_cast<double>(machines);
    for (Job& job : jobs) {
        const std::int64_t processing = 1 + random.below(100);
        const auto release = static_cast<std::int64_t>(random.unit() * (std::floor(last_release) + 1));
        job.processing_time = processing;
        job.release_date = release;
        job.due_date = release + processing + random.below(static_cast<std::size_t>(options.slack) + 1);
    }
}

void draw_few_due_dates(std::vector<Job>& jobs, std::int64_t machines, const GeneratorOptions& options,
                        Random& random) {
    std::int64_t total = 0;
    for (Job& job : jobs) {
        job.processing_time = 200 + random.below(701);
        total += job.processing_time.units();
    }
    for (Job& job : jobs)
        job.due_date = total * (1 + random.below(static_cast<std::size_t>(options.due_dates))) /
                       ((options.due_dates + 1) * machines);
}

// By the four operations alone, as exp() and log() differ between libraries in their last digit.
double draw_log_normal(double mean, double deviation, Random& random) {
    constexpr int kSquarings = 20;
    double normal = -6;
    for (int term = 0; term < 12; ++term) normal += random.unit();
    double value = 1 + std::ldexp(mean + deviation * normal, -kSquarings);
    for (int done = 0; done < kSquarings; ++done) value *= value;
    return value;
}

void draw_shop_times(std::vector<Job>& jobs, std::int64_t machines, const GeneratorOptions& options,
                     Random& random) {
    double total = 0;
    for (Job& job : jobs) {
        job.processing_time =
            std::clamp<std::int64_t>(std::llround(draw_log_normal(5.1, 0.85, random)), 10, 2400);
        total += job.processing_time.to_double();
    }
    const auto days = static_cast<std::size_t>(
        std::max(3LL, std::llround(total / ((options.family == Family::setups ? 1.0 : 1.3) *
                                            static_cast<double>(machines * kMinutesInADay)))));
    for (Job& job : jobs) {
        const std::uint32_t due = 1 + random.below(days);
        job.due_date = kMinutesInADay * due;
        if (random.chance(options.waiting))
            job.release_date = kMinutesInADay * (due - 1 - random.below(std::min(due, 6U)));
    }
}

std::int64_t draw_weight(const Job& job, const GeneratorOptions& options, Random& random) {
    if (is_shop(options.family) && options.weights == ShopWeights::by_class)
        return std::array{1, 1, 1, 3, 3, 10}.at(random.below(6));
    if (is_shop(options.family) && options.weights == ShopWeights::value)
        return std::llround(job.processing_time.to_double() * (0.8 + 1.7 * random.unit()));
    if (options.family == Family::correlated)
        return job.processing_time.units() + 20 -
               random.below(static_cast<std::size_t>(options.weight_noise) + 1);
    if (options.family == Family::few_due_dates) return job.processing_time.units() + random.below(201);
    return 1 + random.below(static_cast<std::size_t>(options.max_weight));
}

std::size_t count_families(std::int64_t machines) {
    return static_cast<std::size_t>(std::clamp<std::int64_t>(3 * machines, 6, 201));
}

/// The first families are the most common.
void draw_families(std::vector<Job>& jobs, std::int64_t machines, Random& random) {
    std::vector<std::shared_ptr<const JobRules>> families;
    while (families.size() < count_families(machines))
        families.push_back(
            std::make_shared<const JobRules>(JobRules{fmt::format("F{}", families.size() + 1)}));
    for (Job& job : jobs) {
        const auto [one, other] = random.two_below(families.size());
        job.rules = families[std::min(one, other)];
    }
}

/// No earlier than where the jobs end if they are dealt out by due date.
void draw_deadlines(std::vector<Job>& jobs, std::int64_t machines, Random& random) {
    std::vector<Job*> by_due_date;
    by_due_date.reserve(jobs.size());
    for (Job& job : jobs) by_due_date.push_back(&job);
    std::ranges::stable_sort(by_due_date, {}, &Job::due_date);
    const auto count = static_cast<std::size_t>(std::min(machines, std::ssize(jobs)));
    std::priority_queue<std::int64_t, std::vector<std::int64_t>, std::greater<>> clocks(
        {}, std::vector<std::int64_t>(count));
    for (Job* const job : by_due_date) {
        const std::int64_t end = clocks.top() + job->processing_time.units();
        clocks.pop();
        clocks.push(end);
        const std::int64_t deadline =
            std::max(end, job->due_date.units()) + random.below(15 * jobs.size() / count + 1);
        job->rules = std::make_shared<const JobRules>(JobRules{.hard_deadline = deadline});
    }
}

}  // namespace

void validate(const GeneratorOptions& options) {
    require_within("--tardiness-factor", options.tardiness_factor, 0, 1);
    require_within("--due-date-range", options.due_date_range, 0, 2);
    require_within("--max-weight", options.max_weight, 1, 1'000'000);
    require_within("--spread", options.spread, 0, 1000);
    require_within("--slack", options.slack, 0, 1'000'000'000);
    require_within("--weight-noise", options.weight_noise, 0, 20);
    require_within("--due-dates", options.due_dates, 1, 1000);
    require_within("--waiting", options.waiting, 0, 1);
    if (is_shop(options.family) && options.max_weight > 1)
        throw InputError("--max-weight does not go with --family shop, eligible or setups; give --weights");
    if (!is_shop(options.family) && options.weights != ShopWeights::unit)
        throw InputError("--weights goes with --family shop, eligible or setups");
    if ((options.family == Family::correlated || options.family == Family::few_due_dates) &&
        options.max_weight > 1)
        throw InputError("--max-weight does not go with a family whose weights follow the processing times");
}

std::vector<Job> generate_jobs(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                               const GeneratorOptions& options) {
    require_within("--jobs", jobs, 1, limits::kJobs);
    require_within("--machines", machines, 1, limits::kMachines);
    validate(options);
    if (options.family == Family::unrelated && jobs * machines > kMostTimes)
        throw InputError(fmt::format("--family unrelated has a time for each job and machine, and {} at most",
                                     kMostTimes));
    std::vector<Job> list(static_cast<std::size_t>(jobs));
    Random random(seed, Stream::generator);
    if (options.family == Family::paper) {
        draw_paper_times(list, random);
    } else if (options.family == Family::release) {
        draw_windows(list, machines, options, random);
    } else if (options.family == Family::few_due_dates) {
        draw_few_due_dates(list, machines, options, random);
    } else if (is_shop(options.family)) {
        draw_shop_times(list, machines, options, random);
    } else {
        draw_tardiness_times(list, machines, options, random);
    }
    for (std::size_t at = 0; at < list.size(); ++at) {
        list[at].id = std::to_string(at + 1);
        list[at].weight = draw_weight(list[at], options, random);
    }
    if (options.family == Family::eligible) draw_products(list, machines, random);
    if (options.family == Family::setups) draw_families(list, machines, random);
    if (options.family == Family::deadlines) draw_deadlines(list, machines, random);
    return list;
}

// A change of tool is long. Within a tool, a change to a darker shade is shorter than one back.
Setups generate_setups(std::int64_t machines, std::uint64_t seed, const GeneratorOptions& options) {
    constexpr std::int32_t kShades = 3;
    Setups setups;
    if (options.family != Family::setups) return setups;
    Random random(seed, Stream::generator, {1});
    std::vector<std::int64_t> mounting;
    while (setups.families.size() < count_families(machines)) {
        setups.families.push_back(fmt::format("F{}", setups.families.size() + 1));
        mounting.push_back(60 + random.below(121));
    }
    for (std::int32_t from = 0; from < std::ssize(mounting); ++from) {
        for (std::int32_t to = 0; to < std::ssize(mounting); ++to) {
            const std::int64_t tool = from / kShades == to / kShades ? 0 : mounting[to / kShades];
            if (from != to) setups.rules.push_back({from, to, tool + (from < to ? 15 : 40)});
        }
    }
    return setups;
}

std::vector<Decimal> generate_machine_ready(std::int64_t machines, std::uint64_t seed,
                                            const GeneratorOptions& options) {
    std::vector<Decimal> ready;
    Random random(seed, Stream::generator, {0});
    while (is_shop(options.family) && options.family != Family::setups && std::ssize(ready) < machines)
        ready.emplace_back(random.chance(0.5) ? random.below(kMinutesInADay / 2 + 1) : 0);
    return ready;
}

Instance generate_instance(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                           const GeneratorOptions& options) {
    std::vector<Job> list = generate_jobs(jobs, machines, seed, options);
    return MachineDetails().instance(std::move(list), machines,
                                     generate_machine_ready(machines, seed, options),
                                     generate_setups(machines, seed, options));
}

}  // namespace dfga
