// How the engine cuts up its memory and its work. None of it changes a result.
#pragma once

#include "methods/ga/parameters.hpp"
#include "methods/ga/segment_pool.hpp"
#include "methods/ga/user_operators.hpp"

namespace dfga {

/// How many tasks each stage is cut into.
struct Widths {
    int threads;
    std::size_t mating;
    std::size_t breeding;
};

/// Throws InputError if the population cannot fit in memory.
Widths plan_widths(const Layout& layout, const GaParameters& parameters, const UserFunctions& functions,
                   const Execution& execution);

std::size_t genes_per_segment(const Layout& layout, const GaParameters& parameters);
SegmentPool::Size pool_size(const Layout& layout, const GaParameters& parameters, int threads);
/// How many segment numbers each row of the population has room for.
std::size_t row_room(std::size_t row_length, int threads);

}  // namespace dfga
