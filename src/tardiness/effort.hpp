#pragma once

#include <cstddef>
#include <limits>

namespace dfga {

/// How long a schedule may be arranged.
struct Effort {
    /// Counted, in rough nanoseconds.
    std::size_t work = 0;
    /// Only for a run that the clock has ended, whose result depends on it anyway.
    double seconds = std::numeric_limits<double>::infinity();

    [[nodiscard]] Effort times(double share) const {
        return {static_cast<std::size_t>(share * static_cast<double>(work)), share * seconds};
    }
};

}  // namespace dfga
