#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/variant.hpp"

namespace dfga {

/// One size of one family, or one file on one number of machines.
struct GridCell {
    Size size;
    /// Into Plan::files; empty for generated instances.
    std::optional<std::size_t> file;
    std::int64_t instances;
    std::string name;
    Family family = Family::paper;
};

struct Run {
    std::uint64_t number;
    std::size_t cell;
    std::size_t variant;
    /// The instance and the replication count from 1.
    std::int64_t instance;
    std::int64_t replication;
};

/// A plan's runs, numbered from 0 by cell, variant, instance and replication, without ever listing them.
/// The runs of one cell and variant are a group.
class Grid {
public:
    /// Throws InputError for a plan that is too large, or has parameters that cannot be run.
    explicit Grid(Plan plan);

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] const std::vector<GridCell>& cells() const { return cells_; }
    [[nodiscard]] const std::vector<Variant>& variants() const { return variants_; }

    [[nodiscard]] std::uint64_t runs() const { return group_begin_.back(); }
    [[nodiscard]] std::size_t groups() const { return group_begin_.size() - 1; }
    [[nodiscard]] std::uint64_t group_begin(std::size_t group) const { return group_begin_[group]; }
    [[nodiscard]] std::uint64_t group_size(std::size_t group) const {
        return group_begin_[group + 1] - group_begin_[group];
    }
    /// A rough guess at one run's seconds on one core, for balance and for the time left.
    [[nodiscard]] double estimated_cost(std::size_t group, CostModel model = kLatestCosts) const;

    [[nodiscard]] Run run(std::uint64_t number) const;
    /// "n20-m2-1, dual, replication 3".
    [[nodiscard]] std::string run_name(const Run& run) const;
    [[nodiscard]] std::string instance_name(const Run& run) const;
    /// For `dfga generate`.
    [[nodiscard]] std::uint64_t instance_seed(const Run& run) const;
    /// From the plan's seed and what the run is. The rest of the plan plays no part.
    [[nodiscard]] std::uint64_t seed(const Run& run) const;
    /// With the defaults of the cell's size filled in.
    [[nodiscard]] GaParameters parameters(const Run& run) const;

private:
    /// With a blank or a dash after it, where the plan has several.
    [[nodiscard]] std::string family_prefix(Family family, char joint) const;

    Plan plan_;
    std::vector<GridCell> cells_;
    std::vector<Variant> variants_;
    std::vector<std::uint64_t> group_begin_;
};

}  // namespace dfga
