#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dfga/result.hpp"

namespace dfga {

/// The first two lines of a results file.
inline constexpr std::string_view kResultsMark = "# dfga sweep results, format ";
inline constexpr std::string_view kResultsHeader =
    "run,seed,tardy_jobs,objective,lower_bound,stopped_by,generations,seconds,seconds_to_best,convergence,"
    "checksum";

/// What is stored of a finished run.
struct Record {
    struct Step {
        std::int64_t generation;
        double best;
    };

    std::uint64_t run = 0;
    std::uint64_t seed = 0;
    std::int64_t tardy_jobs = 0;
    Decimal objective;
    Decimal lower_bound;
    StopReason stopped_by = StopReason::proof;
    std::int64_t generations = 0;
    double seconds = 0;
    double seconds_to_best = 0;
    /// The best value at each checkpoint where it has changed.
    std::vector<Step> convergence;
};

/// The first of 0, 1, 2, 3, 4, 5, 7, 9, 12, ... that is not before the generation. Each is a quarter more.
std::int64_t checkpoint(std::int64_t generation);

Record make_record(std::uint64_t run, std::uint64_t seed, const Result& result);

/// The text, a comma, its checksum and a line end.
std::string with_checksum(std::string_view text);

std::string to_line(const Record& record);
/// Empty for a line that is torn or damaged.
std::optional<Record> from_line(std::string_view line);

}  // namespace dfga
