#pragma once

#include "hybrid/shop.hpp"
#include "support/random.hpp"

namespace dfga {

/// Crossover: some whole machines of the donor take the place of those most like them. Their jobs leave the
/// other machines, and the jobs that they displace go wherever they add the least overrun.
void transplant(Shop& shop, const Sequences& donor, Random& random);

/// Mutation: gives up a few jobs, for the local search to replace.
void give_up_jobs(Shop& shop, Random& random);

}  // namespace dfga
