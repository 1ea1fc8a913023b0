#include "methods/kernels/centred_times.hpp"

#include <algorithm>

#include "model/exact.hpp"

namespace dfga {

CentredTimes::CentredTimes(const Problem& problem, std::size_t jobs_per_machine)
    : union_size(static_cast<std::int64_t>(std::min(2 * jobs_per_machine, problem.size()))) {
    const auto [shortest, longest] =
        std::minmax_element(problem.processing.begin(), problem.processing.end());
    const Time origin = *shortest;
    const auto centred = [&](Time time) { return (time - origin + ((Time{1} << shift) >> 1)) >> shift; };
    while (Int128{centred(*longest)} * centred(*longest) > (Int128{1} << 53) / union_size) ++shift;
    largest = centred(*longest);
    value.reserve(problem.size());
    for (const Time time : problem.processing) value.push_back(centred(time));
}

}  // namespace dfga
