#pragma once

#include "methods/ga/parameters.hpp"
#include "methods/ga/user_operators.hpp"
#include "runtime/monitor.hpp"

namespace dfga {

/// `ga`, `dual` or `classical`. The bound is only passed on: these methods do not stop for it.
Outcome run_paper_method(const Problem& problem, Weight bound, const GaParameters& parameters,
                         const UserFunctions& functions, const Execution& execution, const StopRule& stop,
                         Monitor& monitor);

/// How many children that generation has, where mates are not limited. It depends on the seed alone.
std::int64_t children_in_generation(const GaParameters& parameters, std::int64_t generation);

}  // namespace dfga
