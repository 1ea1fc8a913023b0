#include "properties.hpp"

#include <fmt/format.h>

#include "helpers/differing.hpp"
#include "instances.hpp"
#include "methods/bounds/pooled.hpp"
#include "methods/hybrid/assignment/assignment_tree.hpp"
#include "methods/hybrid/assignment/augmented_lagrangian.hpp"
#include "methods/hybrid/bounds/bottlenecks.hpp"
#include "methods/hybrid/bounds/compulsory_flow.hpp"
#include "methods/hybrid/bounds/core_search.hpp"
#include "methods/hybrid/bounds/energy_lp.hpp"
#include "methods/hybrid/bounds/pooling.hpp"
#include "methods/hybrid/bounds/selection_tree.hpp"
#include "methods/hybrid/bounds/time_indexed_lp.hpp"
#include "methods/hybrid/columns/column_lp.hpp"
#include "methods/hybrid/columns/diver.hpp"
#include "methods/hybrid/exact/due_date_beam.hpp"
#include "methods/hybrid/exact/exact_search.hpp"
#include "methods/hybrid/exact/time_window_beam.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/blocks.hpp"
#include "methods/presolve/presolve.hpp"
#include "model/modes.hpp"

namespace dfga::test {
namespace {

constexpr std::size_t kAmpleWork = 100'000'000'000;

class BoundCheck {
public:
    BoundCheck(const Problem& problem, Weight optimum, std::uint64_t seed)
        : problem_(problem), optimum_(optimum), random_(seed, Stream::search) {}

    std::string fault() {
        holds("the pooled bound", pooled_bound(problem_));
        check_random_time_prices();
        if (problem_.mean_processing() == 0) return fault_;
        const TimeMultipliers prices(
            problem_, problem_.has_releases() ? time_indexed_prices() : PricesByType{energy_prices()});
        holds("the time prices' bound", prices.bound());
        check_core(problem_);
        if (problem_.has_releases() && CompulsoryFlow::supports(problem_))
            holds("the flow's bound",
                  TimeMultipliers(problem_, CompulsoryFlow(problem_, never_).multipliers).bound());
        ExactSearch search(problem_, prices, kernels_);
        search.advance(optimum_ + 1, kAmpleWork, never_);
        is_optimum("the exact search's bound", search.bound());
        is_optimum("the exact search's schedule",
                   problem_.tardy_weight(search.take_findings().schedule.value_or(Sequences())));
        Pricing pricing(problem_, kernels_);
        check_beams(pricing);
        check_augmented(prices);
        check_columns(prices);
        return fault_;
    }

    std::string fault_with_modes() {
        check_random_time_prices();
        const TimeMultipliers prices(problem_, time_indexed_prices());
        holds("the time prices' bound", prices.bound());
        check_pooling();
        check_augmented(prices);
        if (problem_.mean_processing() > 0) check_columns(prices);
        AssignmentTree tree(problem_, prices.costs(), 0, kernels_);
        tree.advance(random_.chance(0.5) ? optimum_ + 1 : problem_.total_weight(), kAmpleWork, never_);
        is_optimum("the assignment tree's bound", tree.bound());
        is_optimum("the assignment tree's schedule",
                   problem_.tardy_weight(tree.take_findings().schedule.value_or(Sequences())));
        return fault_;
    }

private:
    void check_augmented(const TimeMultipliers& prices) {
        const Neighbourhood neighbourhood(problem_, prices.costs(), kernels_);
        AugmentedLagrangian search(problem_, {}, prices.costs(), neighbourhood, kernels_, random_);
        search.advance(problem_.total_weight(), 30'000, never_);
        if (!problem_.is_solution(search.take_findings().schedule.value_or(Sequences())))
            fault_ = "the augmented Lagrangian has a job twice, late or on the wrong machine";
    }

    void holds(const char* what, Weight bound) {
        if (bound > optimum_) fault_ = fmt::format("{} is {}, above the optimum {}", what, bound, optimum_);
    }
    void is_optimum(const char* what, Weight value) {
        if (value != optimum_) fault_ = fmt::format("{} is {}, not the optimum {}", what, value, optimum_);
    }

    void check_random_time_prices() {
        PricesByType prices(problem_.types().size());
        const auto horizon = static_cast<double>(problem_.horizon() + 1);
        const double rate =
            static_cast<double>(problem_.total_weight()) / horizon / static_cast<double>(problem_.machines);
        for (auto& own : prices) {
            for (Time end = 0; end < problem_.horizon();)
                own.push_back(
                    {end += 1 + static_cast<Time>(random_.unit() * horizon / 3), rate * random_.unit()});
        }
        holds("the bound of random time prices", TimeMultipliers(problem_, prices).bound());
    }

    [[nodiscard]] PricesByType time_indexed_prices() const {
        TimeIndexedLp lp(problem_);
        while (lp.iterations() < 30) lp.iterate();
        return lp.prices();
    }

    std::vector<PricedInterval> energy_prices() {
        EnergyLp lp(problem_, never_);
        lp.solve(problem_.total_weight());
        std::vector<PricedInterval> prices = lp.prices();
        check_tree("the energy tree", lp);
        Bottlenecks bottlenecks(problem_, prices, 1 + random_.below(8));
        bottlenecks.advance(random_.chance(0.5) ? optimum_ + 1 : problem_.total_weight(), kAmpleWork, never_);
        holds("the bottlenecks' bound", bottlenecks.bound());
        lp.add(bottlenecks.take_findings().cuts);
        check_tree("the energy tree with cuts", lp);
        return prices;
    }

    void check_core(const Problem& problem) {
        EnergyLp lp(problem, never_);
        lp.solve(problem_.total_weight());
        holds("the energy program's bound", lp.bound());
        CoreSearch core(problem, lp.tight_rows());
        core.advance(optimum_ + 1, kAmpleWork, never_);
        holds("the core search's bound", core.bound());
        SelectionTree tree(problem, lp);
        tree.advance(optimum_ + 1, kAmpleWork, never_);
        holds("the energy tree with intervals", tree.bound());
    }

    void check_pooling() {
        const Pooling pooling(problem_);
        holds("the bound of pooled types", pooled_bound(pooling.problem));
        if (pooling.problem.mean_processing() == 0) return;
        check_core(pooling.problem);
        EnergyLp lp(pooling.problem, never_);
        lp.solve(problem_.total_weight());
        holds("the bound of pooled prices", TimeMultipliers(problem_, pooling.by_type(lp.prices())).bound());
    }

    void check_columns(const TimeMultipliers& prices) {
        ColumnLp columns(problem_, kernels_, prices.costs(), never_);
        check_tree("the column tree", columns);
        Diver diver(problem_, columns, random_);
        diver.advance(optimum_ + 1, 300'000, never_);
        holds("the diver's bound", diver.bound());
        if (const auto schedule = diver.take_findings().schedule) {
            is_optimum("the diver's schedule", problem_.tardy_weight(*schedule));
            if (problem_.has_job_twice(*schedule)) fault_ = "the diver has a job twice";
        }
    }

    void check_tree(const char* what, SelectionLp& lp) {
        SelectionTree tree(problem_, lp);
        tree.advance(optimum_ + 1, kAmpleWork, never_);
        holds(what, tree.bound());
    }

    void check_beams(Pricing& pricing) {
        std::vector<double> prices;
        for (const Weight weight : problem_.weight)
            prices.push_back(static_cast<double>(weight) * random_.unit());
        pricing.solve(prices);
        holds("the bound of random job prices",
              static_cast<Weight>(std::max<Int128>(ceil_shift(pricing.level(), pricing.shift), 0)));
        for (const std::size_t width : {1, 3, 100'000}) {
            std::unique_ptr<Beam> beam;
            if (problem_.has_releases()) {
                beam = std::make_unique<TimeWindowBeam>(problem_, pricing, width);
            } else {
                beam = std::make_unique<DueDateBeam>(problem_, pricing, width);
            }
            while (!beam->finished()) beam->step(optimum_ + 1);
            holds("a beam's bound", beam->bound());
            if (width > 3)
                is_optimum("a wide beam's schedule",
                           problem_.tardy_weight(beam->schedule().value_or(Sequences())));
        }
    }

    const Problem& problem_;
    Weight optimum_;
    Random random_;
    const Kernels& kernels_ = kernels_of(Simd::automatic);
    StopRule never_;
    std::string fault_;
};

}  // namespace

std::string method_fault(const Instance& instance, Method method) {
    Options options;
    options.method = method;
    options.threads = 1;
    options.time_limit = 250;  // No test reaches it, so a slow machine changes nothing.
    const Result result = solve(instance, options);
    const Decimal optimum =
        instance.machines_differ() ? brute_force_on_the_wall_clock(instance) : brute_force(instance);
    if (result.objective == optimum && result.optimal() && result.stopped_by == StopReason::proof) return {};
    return fmt::format("{} with the bound {}, but the optimum is {}", result.objective.to_string(),
                       result.lower_bound.to_string(), optimum.to_string());
}

std::string bounds_fault(const Instance& instance, std::uint64_t seed) {
    const Problem whole = problem_of(instance);
    const Presolved presolved(whole);
    const Weight least = instance.machines_differ() ? brute_force_on_the_wall_clock(instance).units() /
                                                          scale_of(instance).weight_unit
                                                    : brute_force(whole);
    if (pooled_bound(presolved) > least) return "the pooled bound is above the optimum";
    Weight sum = presolved.settled_weight();
    const Blocks blocks(presolved.problem());
    for (const Block& block : blocks.all()) {
        const Weight optimum = brute_force(block.problem);
        sum += optimum;
        BoundCheck check(block.problem, optimum, seed);
        if (std::string fault = block.problem.modes ? check.fault_with_modes() : check.fault();
            !fault.empty())
            return fault;
    }
    return sum == least ? "" : fmt::format("the blocks add up to {}, not {}", sum, least);
}

}  // namespace dfga::test
