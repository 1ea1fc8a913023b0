#include "report/solved.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/exact.hpp"
#include "report/figures.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {

bool Solved::weighted() const {
    return std::any_of(instance.jobs().begin(), instance.jobs().end(),
                       [](const Job& job) { return job.weight != 1; });
}

Decimal Solved::gap() const {
    return from_nanos(nanos(result.objective) - nanos(result.lower_bound));
}

std::string Solved::quality() const {
    if (result.optimal()) return "optimal (proved)";
    // The optimum may be as low as the bound, so only a share of the bound is safe to promise.
    const double bound = result.lower_bound.to_double();
    return fmt::format("feasible, at most {}{} above the optimum", gap().to_string(),
                       bound > 0 ? " (" + figure(100 * gap().to_double() / bound) + "%)" : "");
}

std::string Solved::run_summary() const {
    constexpr std::array kReasons = {"the proof", "the generation limit", "the time limit", "a signal",
                                     "the gap"};
    const std::string generations =
        options.method == Method::ip ? "" : counted(result.generations, "generation") + ", ";
    return fmt::format("{}, seed {}, {}{:.3f} s, stopped by {}", name_of(options.method), options.seed,
                       generations, result.seconds, kReasons.at(static_cast<std::size_t>(result.stopped_by)));
}

}  // namespace dfga
