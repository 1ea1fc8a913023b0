#pragma once

#include <map>
#include <span>
#include <vector>

#include "model/exact.hpp"
#include "study/folder.hpp"
#include "study/statistics.hpp"

namespace dfga {

/// A variant's runs on one instance.
struct InstanceRuns {
    /// In billionths, so that equal differences are exactly equal.
    Int128 objectives = 0;
    std::int64_t runs = 0;
    Sample seconds_to_best;
};

/// One variant's runs in one cell.
struct GroupFindings {
    std::span<const Record> records;
    std::uint64_t planned = 0;
    Sample objective;
    /// Over the best value that any run found on the same instance.
    Sample excess;
    /// The times of the runs that found that value.
    Sample seconds_to_best;
    Sample seconds;
    /// The mean excess in percent of the best values; empty if they are all 0.
    std::optional<double> deviation;
    std::map<std::int64_t, InstanceRuns> by_instance;
};

struct CellFindings {
    /// By variant.
    std::vector<GroupFindings> groups;
    /// Over the instances with any run.
    Sample best;
    Sample bound;
    /// Whether every one of those has a run whose bound meets its best value.
    bool proved = true;

    /// "optimum" or "best known".
    [[nodiscard]] const char* yardstick() const {
        return proved && best.count() > 0 ? "optimum" : "best known";
    }
};

struct Comparison {
    std::size_t first;
    std::size_t second;
    std::optional<double> improvement;
    /// Paired by instance if there are several. The runs of one instance are independent, and get Welch's.
    MeanTest objective;
    MeanTest seconds_to_best;
};

/// The comparisons on one problem, or on all of a sweep's own files with one number of machines.
struct ComparisonSet {
    std::string name;
    std::vector<Comparison> comparisons;
};

/// All that a report says about a sweep.
class Findings {
public:
    /// A run that is there twice counts once, by its first record.
    Findings(Grid grid, std::vector<Record> records);
    Findings(const Findings&) = delete;
    Findings& operator=(const Findings&) = delete;

    [[nodiscard]] const Grid& grid() const { return grid_; }
    /// In order of run.
    [[nodiscard]] const std::vector<Record>& records() const { return records_; }
    [[nodiscard]] const std::vector<CellFindings>& cells() const { return cells_; }
    /// By cell. Holm's correction is over all cells, for each measure and test.
    [[nodiscard]] const std::vector<ComparisonSet>& by_problem() const { return by_problem_; }
    /// Paired by file, where there are several. These have a correction of their own.
    [[nodiscard]] const std::vector<ComparisonSet>& pooled() const { return pooled_; }
    /// Why the first run of that group that failed, and is still missing, did so; or null.
    [[nodiscard]] const std::string* failure_in(std::size_t group) const;
    [[nodiscard]] std::uint64_t missing() const { return grid_.runs() - records_.size(); }

    std::string name;
    std::vector<Provenance> provenance;
    /// By run.
    std::map<std::uint64_t, std::string> failures;

private:
    [[nodiscard]] CellFindings summarise(std::size_t cell) const;
    /// Over the instances of those cells.
    [[nodiscard]] Comparison compare(std::span<const std::size_t> cells, std::size_t first,
                                     std::size_t second) const;

    Grid grid_;
    std::vector<Record> records_;
    std::vector<CellFindings> cells_;
    std::vector<ComparisonSet> by_problem_;
    std::vector<ComparisonSet> pooled_;
};

}  // namespace dfga
