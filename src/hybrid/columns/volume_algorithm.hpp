#pragma once

#include <span>
#include <vector>

#include "hybrid/pricing/pricing.hpp"

namespace dfga {

/// Barahona and Anbil's volume algorithm on the jobs' prices. Each step costs one pricing and no linear
/// program, which suits machines with many jobs: there column generation needs thousands of rounds.
class VolumeAlgorithm {
public:
    VolumeAlgorithm(const Problem& problem, Pricing& pricing);

    /// Moves there if the bound is better. Prices are in units of weight. Both return their work, in rough
    /// nanoseconds.
    std::size_t suggest(std::span<const double> prices);
    std::size_t step(Weight to_beat);

    [[nodiscard]] bool converged() const { return converged_; }
    [[nodiscard]] Weight bound() const;
    [[nodiscard]] double value() const;
    [[nodiscard]] const std::vector<double>& prices() const { return centre_; }

private:
    const Problem& problem_;
    Pricing& pricing_;
    std::vector<double> centre_;
    Int128 level_;
    /// How often each job is on a machine, averaged over recent steps.
    std::vector<double> cover_;
    double stride_;
    std::size_t steps_ = 0;
    std::size_t failures_ = 0;
    bool converged_ = false;
};

}  // namespace dfga
