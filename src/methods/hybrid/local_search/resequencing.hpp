#pragma once

#include <memory>
#include <optional>

#include "methods/hybrid/root_relaxation.hpp"
#include "methods/hybrid/stepwise_part.hpp"
#include "methods/sequencing/ruin_recreate.hpp"

namespace dfga {

/// Ever longer runs of ruin and recreate, each of which cools down. A run starts from the best schedule, or
/// from what a relaxation suggests.
class Resequencing final : public StepwisePart {
public:
    /// Searches of another number draw other moves and have runs of other lengths.
    Resequencing(const RootRelaxation& root, Sequences best, std::uint64_t seed, std::size_t number);

    [[nodiscard]] std::unique_ptr<Resequencing> replica(std::size_t number) const;
    [[nodiscard]] std::size_t width() const override;
    void learn(const News& news) override;

private:
    std::size_t step(Weight to_beat) override;
    void begin_run();

    const RootRelaxation& root_;
    std::uint64_t seed_;
    std::size_t number_;
    RuinRecreate search_;
    Sequences best_;
    Weight best_cost_;
    /// The latest start from a relaxation, if it is yet to be tried.
    std::optional<Sequences> suggested_;
    /// In the search's work: the length of the next run, and where this one begins and ends.
    double length_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    double first_heat_ = 0;
    std::size_t runs_ = 0;
};

}  // namespace dfga
