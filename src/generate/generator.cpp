#include "generate/generator.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "model/limits.hpp"
#include "support/random.hpp"
#include "support/require.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kMinutesInADay = 960;

void draw_paper_times(std::vector<Job>& jobs, Random& random) {
    for (Job& job : jobs) {
        const std::int64_t processing = 10'000 + random.below(90'001);
        job.processing_time = {processing, 4};
        job.due_date = {std::llround(static_cast<double>(processing) * (1 + 6 * random.unit())), 4};
    }
}

void draw_tardiness_times(std::vector<Job>& jobs, std::int64_t machines, const GeneratorOptions& options,
                          Random& random) {
    double total = 0;
    for (Job& job : jobs) {
        job.processing_time = 1 + random.below(100);
        total += job.processing_time.to_double();
    }
    for (Job& job : jobs) {
        const double share = 1 - options.tardiness_factor + options.due_date_range * (random.unit() - 0.5);
        job.due_date =
            static_cast<std::int64_t>(std::max(0.0, share * total / static_cast<double>(machines)));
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
        std::max(3LL, std::llround(total / (1.3 * static_cast<double>(machines * kMinutesInADay)))));
    for (Job& job : jobs) {
        const std::uint32_t due = 1 + random.below(days);
        job.due_date = kMinutesInADay * due;
        if (random.chance(options.waiting))
            job.release_date = kMinutesInADay * (due - 1 - random.below(std::min(due, 6U)));
    }
}

std::int64_t draw_weight(const Job& job, const GeneratorOptions& options, Random& random) {
    if (options.family == Family::shop && options.weights == ShopWeights::by_class)
        return std::array{1, 1, 1, 3, 3, 10}.at(random.below(6));
    if (options.family == Family::shop && options.weights == ShopWeights::value)
        return std::llround(job.processing_time.to_double() * (0.8 + 1.7 * random.unit()));
    if (options.family == Family::correlated)
        return job.processing_time.units() + 20 -
               random.below(static_cast<std::size_t>(options.weight_noise) + 1);
    if (options.family == Family::few_due_dates) return job.processing_time.units() + random.below(201);
    return 1 + random.below(static_cast<std::size_t>(options.max_weight));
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
    if (options.family == Family::shop && options.max_weight > 1)
        throw InputError("--max-weight does not go with --family shop; give --weights");
    if (options.family != Family::shop && options.weights != ShopWeights::unit)
        throw InputError("--weights goes with --family shop");
    if (options.family >= Family::correlated && options.max_weight > 1)
        throw InputError("--max-weight does not go with a family whose weights follow the processing times");
}

std::vector<Job> generate_jobs(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                               const GeneratorOptions& options) {
    require_within("--jobs", jobs, 1, limits::kJobs);
    require_within("--machines", machines, 1, limits::kMachines);
    validate(options);
    std::vector<Job> list(static_cast<std::size_t>(jobs));
    Random random(seed, Stream::generator);
    if (options.family == Family::paper) {
        draw_paper_times(list, random);
    } else if (options.family == Family::release) {
        draw_windows(list, machines, options, random);
    } else if (options.family == Family::few_due_dates) {
        draw_few_due_dates(list, machines, options, random);
    } else if (options.family == Family::shop) {
        draw_shop_times(list, machines, options, random);
    } else {
        draw_tardiness_times(list, machines, options, random);
    }
    for (std::size_t at = 0; at < list.size(); ++at) {
        list[at].id = std::to_string(at + 1);
        list[at].weight = draw_weight(list[at], options, random);
    }
    return list;
}

std::vector<Decimal> generate_machine_ready(std::int64_t machines, std::uint64_t seed,
                                            const GeneratorOptions& options) {
    std::vector<Decimal> ready;
    Random random(seed, Stream::generator, {0});
    while (options.family == Family::shop && std::ssize(ready) < machines)
        ready.emplace_back(random.chance(0.5) ? random.below(kMinutesInADay / 2 + 1) : 0);
    return ready;
}

Instance generate_instance(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                           const GeneratorOptions& options) {
    return {generate_jobs(jobs, machines, seed, options), machines,
            generate_machine_ready(machines, seed, options)};
}

}  // namespace dfga
