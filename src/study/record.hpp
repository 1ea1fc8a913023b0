#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dfga/result.hpp"

namespace dfga {

/// The first lines of a results file. From format 4 the mark is followed by the number of the folder's plan
/// by which its runs are numbered.
inline constexpr std::string_view kResultsMark = "# dfga sweep results, format ";
inline constexpr std::string_view kPlanMark = "# plan ";
inline constexpr std::string_view kResultsHeader =
    "run,seed,tardy_jobs,objective,lower_bound,stopped_by,generations,seconds,seconds_to_best,convergence,"
    "checksum";

/// What is stored of a finished run.
struct Record {
    struct Step {
        std::int64_t generation;
        double best;
        /// Up to then; 0 where they were not counted.
        std::int64_t evaluations = 0;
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
    /// The best value at each checkpoint where it has changed; with evaluations, also at the end.
    std::vector<Step> convergence;
};

/// The first of 0, 1, 2, 3, 4, 5, 7, 9, 12, ... that is not before the generation. Each is a quarter more.
std::int64_t checkpoint(std::int64_t generation);

/// A run that gave no result.
struct Failure {
    std::uint64_t run = 0;
    std::string reason;
};

/// A run's evaluations at each checkpoint and at its end.
class EvaluationCounts {
public:
    void note(const Progress& now);
    /// For one of those generations.
    [[nodiscard]] std::int64_t at(std::int64_t generation) const;

private:
    std::map<std::int64_t, std::int64_t> at_checkpoints_;
    std::int64_t next_ = 0;
    std::int64_t last_ = 0;
};

Record make_record(std::uint64_t run, std::uint64_t seed, const Result& result,
                   const EvaluationCounts& counts);

/// The text, a comma, its checksum and a line end.
std::string with_checksum(std::string_view text);

std::string to_line(const Record& record);
/// Empty for a line that is torn or damaged.
std::optional<Record> from_line(std::string_view line);
/// The line of a failure, which formats before 4 do not have.
std::string to_line(const Failure& failure);
std::optional<Failure> failure_in(std::string_view line);

}  // namespace dfga
