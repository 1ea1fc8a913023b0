#pragma once

#include "methods/hybrid/local_search/annealer.hpp"

namespace dfga {

/// Crossover with modes or without release dates. Some whole machines of the donor take the place of those
/// most like them; their jobs leave the other machines.
Start graft_machines(const Problem& problem, const Sequences& parent, const Sequences& donor, Random& random);

/// Crossover with release dates: all machines take the donor's jobs for a span of time.
Start graft_span(const Problem& problem, const Sequences& parent, const Sequences& donor, Random& random);

/// Mutation: gives up a few jobs, for the local search to replace.
void give_up_jobs(Sequences& sequences, Random& random);

}  // namespace dfga
