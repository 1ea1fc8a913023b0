#include "generate/generator.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "model/limits.hpp"
#include "support/random.hpp"
#include "support/require.hpp"

namespace dfga {
namespace {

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

}  // namespace

void validate(const GeneratorOptions& options) {
    require_within("--tardiness-factor", options.tardiness_factor, 0, 1);
    require_within("--due-date-range", options.due_date_range, 0, 2);
    require_within("--max-weight", options.max_weight, 1, 1'000'000);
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
    } else {
        draw_tardiness_times(list, machines, options, random);
    }
    for (std::size_t at = 0; at < list.size(); ++at) {
        list[at].id = std::to_string(at + 1);
        list[at].weight = 1 + random.below(static_cast<std::size_t>(options.max_weight));
    }
    return list;
}

}  // namespace dfga
