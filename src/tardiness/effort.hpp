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

    [[nodiscard]] Effort part(std::size_t of) const { return {work / of, seconds / static_cast<double>(of)}; }
};

}  // namespace dfga
