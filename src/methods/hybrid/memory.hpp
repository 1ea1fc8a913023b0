#pragma once

#include "methods/ga/parameters.hpp"
#include "model/problem.hpp"

namespace dfga {

/// Throws InputError if what the search must hold cannot fit in memory. Otherwise returns the bytes that each
/// prover's table may grow to, which is less than the most only where memory is short.
/// `turns` is the number of blocks that are searched at once.
std::size_t table_allowance(const Problem& problem, const GaParameters& parameters, int threads,
                            std::size_t turns);

}  // namespace dfga
