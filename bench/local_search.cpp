#include <fmt/format.h>

#include <memory>

#include "bounds/energy_lp.hpp"
#include "kernels/dispatch.hpp"
#include "local_search/annealer.hpp"
#include "local_search/construction.hpp"
#include "presolve/presolve.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

constexpr std::size_t kMoves = 100'000;

/// With a bound of 0 the search never ends early, unless every job can be on time.
Work moves(const Workload& workload) {
    const Problem whole = workload.problem();
    const Problem problem = Presolved(whole).problem();
    const StopRule never;
    EnergyLp lp(problem, never);
    lp.solve(problem.total_weight());
    const auto neighbourhood = std::make_shared<Neighbourhood>(
        problem, TimePrices(problem, lp.prices()).costs(), kernels_of(Simd::automatic));
    const Sequences start = construct(problem, never);
    return [neighbourhood, start, goal = Goal{problem.tardy_weight(start), 0, kMoves},
            random = Random(1, Stream::search)]() mutable {
        return static_cast<double>(anneal(*neighbourhood, {start}, {}, goal, random, StopRule()).moves_tried);
    };
}

}  // namespace

void add_local_search(const Workload& workload) {
    add(fmt::format("local_search/n:{}/m:{}", workload.jobs, workload.machines), "moves",
        [=] { return moves(workload); });
}

}  // namespace dfga::bench
