#pragma once

#include <memory>
#include <optional>

#include "methods/hybrid/paths/sequence_beam.hpp"
#include "methods/hybrid/pricing/price_ascent.hpp"
#include "methods/hybrid/stepwise_part.hpp"

namespace dfga {

/// The prover for a problem with side constraints. Ever longer ascents on the jobs' prices raise the bound of
/// the paths, and between them ever wider beams at the best prices try to close the gap.
class PathSearch final : public StepwisePart {
public:
    /// `best` is a schedule, and `prices` are by job or empty. Both only suggest the first prices.
    PathSearch(const Problem& problem, PathGraph graph, const Sequences& best,
               const std::vector<double>& prices, const Kernels& kernels,
               std::size_t most_bytes = tuning::kMostTableBytes);

private:
    std::size_t step(Weight to_beat) override;
    std::size_t begin_ascent();
    std::size_t ascend();
    std::size_t evaluate(const std::vector<float>& prices);
    std::size_t search(Weight to_beat);
    [[nodiscard]] double level() const;

    const Problem& problem_;
    PathGraph graph_;
    const Kernels& kernels_;
    std::size_t most_bytes_;
    std::size_t cells_;
    std::optional<PathRelaxation> relaxation_;

    PriceAscent ascent_;
    std::size_t steps_ = 0;
    /// The jobs whose prices move, and by job the most that each may be.
    std::vector<JobId> priced_;
    std::vector<float> ceilings_;
    /// The prices with the best bound.
    std::vector<float> prices_;
    std::optional<Int128> level_;

    std::optional<SequenceBeam> beam_;
    std::size_t width_;
    /// The bound when the last ascent began.
    double level_before_ = std::numeric_limits<double>::lowest();
    /// The work that the ascents have earned for beams, and that of the last beam, or a guess before the
    /// first.
    double credit_ = 0;
    double beam_work_ = 0;
};

}  // namespace dfga
