#pragma once

#include "support/random.hpp"

namespace dfga {

/// Threshold accepting (Dueck and Scheuer, 1990) that finds its own scale, since results may differ by little
/// or by much.
class Threshold {
public:
    explicit Threshold(double first) : level_(first) {}

    /// Whether to accept a result that is worse by so much. In the long run the share `heat` of the worse
    /// ones is.
    bool accepts(double rise, double heat, Random& random) {
        constexpr double kAdaptation = 0.02;
        if (rise <= 1e-9) return true;
        const bool accepted = rise <= level_ * random.unit();
        level_ *= 1 + kAdaptation * (accepted ? heat - 1 : heat);
        return accepted;
    }

private:
    double level_;
};

}  // namespace dfga
