#pragma once

#include <array>
#include <optional>
#include <vector>

#include "methods/ga/breeding/timed_genes.hpp"
#include "methods/ga/mating/ranked_couples.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/ga/population.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// A user's functions, and the jobs as the user gave them.
struct UserFunctions {
    MatingFunction mating = nullptr;
    CrossoverFunction crossover = nullptr;
    std::span<const Job> jobs = {};

    explicit operator bool() const { return mating || crossover; }
};

/// Shows the population to a user's functions, and checks what they give back. A function may end early once
/// the run is stopped; what it wrote is then not read.
class UserOperators {
public:
    UserOperators(UserFunctions functions, const GaParameters& parameters, const Renumbered& jobs,
                  const TimedGenes& timed, const StopRule& stop);
    static double bytes(const UserFunctions& functions, const Layout& layout, const GaParameters& parameters);

    [[nodiscard]] bool mates() const { return ranked_.has_value(); }
    [[nodiscard]] bool crosses() const { return functions_.crossover != nullptr; }

    /// Whenever the population has changed.
    void describe(const SegmentPool& pool, const Cohort& population);
    /// Returns how many couples there are. Both throw InputError for an answer that is not valid.
    std::size_t choose(std::span<Couple> couples);
    void cross(std::span<const std::array<std::int32_t, 2>> couples, std::uint64_t seed);
    /// The children of the numbered couple of the last cross(), one after the other.
    [[nodiscard]] Gene* children_of(std::size_t number) { return &children_[2 * number * layout_.genes]; }

private:
    [[nodiscard]] PopulationView view() const;
    /// Checks the numbered child, and gives it the engine's numbers for the jobs.
    void accept(std::size_t child);

    UserFunctions functions_;
    Layout layout_;
    double weight_unit_;
    const Renumbered& jobs_;
    const TimedGenes& timed_;
    const StopRule& stop_;
    /// As in PopulationView, with one to spare for the dummy.
    std::vector<std::int32_t> genes_;
    std::vector<std::int32_t> machine_of_;
    std::vector<std::uint8_t> on_time_;
    std::vector<double> fitness_;
    std::vector<double> processing_time_;
    std::vector<double> due_date_;
    std::vector<double> weight_;
    std::vector<double> release_date_;

    std::vector<double> values_;
    std::optional<RankedCouples> ranked_;
    /// The children as the user wrote them, and as the engine numbers their jobs.
    std::vector<std::int32_t> written_;
    std::vector<Gene> children_;
    /// By the user's number of a gene: the engine's, and how often a child has it.
    std::vector<Gene> renumbered_;
    std::vector<std::size_t> counts_;
};

}  // namespace dfga
