#pragma once

#include <cstdint>

#include "methods/ga/segment_pool.hpp"

namespace dfga {

/// A member of the population, as breeding sees it.
struct Parent {
    const SegmentId* row;
    Weight fitness;
    /// A number that no other member has ever had.
    std::uint64_t birth = 0;
    /// The birth of its lineage, where lineages are kept.
    std::uint64_t founding = 0;
};

}  // namespace dfga
