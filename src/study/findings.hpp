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
    /// Of the runs that found that value.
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
    std::size_t cell;
    std::size_t first;
    std::size_t second;
    std::optional<double> improvement;
    /// Paired by instance if the cell has several. The runs of one instance are independent, and get Welch's.
    MeanTest objective;
    MeanTest seconds_to_best;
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
    [[nodiscard]] const std::vector<Comparison>& comparisons() const { return comparisons_; }
    [[nodiscard]] std::uint64_t missing() const { return grid_.runs() - records_.size(); }

    std::string name;
    std::vector<Provenance> provenance;

private:
    [[nodiscard]] CellFindings summarise(std::size_t cell) const;
    [[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> pairs_to_compare() const;

    Grid grid_;
    std::vector<Record> records_;
    std::vector<CellFindings> cells_;
    std::vector<Comparison> comparisons_;
};

}  // namespace dfga
