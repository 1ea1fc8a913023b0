#include <fmt/format.h>

#include <memory>

#include "bounds/energy_lp.hpp"
#include "hybrid/annealer.hpp"
#include "hybrid/construction.hpp"
#include "model/contest.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

constexpr std::size_t kMoves = 100'000;

/// With a bound of 0 the search never ends early, unless every job can be on time.
Work moves(const Workload& workload) {
    const Problem whole = workload.problem();
    const Problem problem = Contest(whole).problem();
    const StopRule never;
    EnergyLp lp(problem, never);
    lp.solve();
    const auto landscape = std::make_shared<Landscape>(problem, Tariff(problem, lp.prices()).costs());
    return [landscape, start = best_fit(problem, never), random = Random(1, Stream::search)]() mutable {
        Shop shop(*landscape, start);
        Annealer annealer(*landscape, shop, {}, random);
        annealer.run({.to_beat = shop.given_up(), .bound = 0}, kMoves, StopRule());
        return static_cast<double>(annealer.moves_tried());
    };
}

}  // namespace

void add_local_search(const Workload& workload) {
    add(fmt::format("local_search/n:{}/m:{}", workload.jobs, workload.machines), "moves",
        [=] { return moves(workload); });
}

}  // namespace dfga::bench
