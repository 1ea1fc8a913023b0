#pragma once

#include <cstdint>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

enum class Family {
    paper,      ///< p ~ U[1, 10] and d = p * U[1, 7], to four places.
    tardiness,  ///< Whole p ~ U[1, 100] and d ~ (total p / m) * U[1 - T - R/2, 1 - T + R/2].
};

struct GeneratorOptions {
    Family family = Family::paper;
    double tardiness_factor = 0.6;
    double due_date_range = 0.4;
    /// Weights are whole numbers from 1 to this.
    std::int64_t max_weight = 1;
};

/// Throws InputError for values out of range.
void validate(const GeneratorOptions& options);

/// `machines` matters to the tardiness family alone.
std::vector<Job> generate_jobs(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                               const GeneratorOptions& options = {});

}  // namespace dfga
