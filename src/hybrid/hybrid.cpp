#include "hybrid/hybrid.hpp"

#include <array>

#include "bounds/pooled.hpp"
#include "hybrid/construction.hpp"
#include "hybrid/dominance.hpp"
#include "hybrid/evolution.hpp"

namespace dfga {
namespace {

/// A job is offered a machine if its weight is at least this multiple of its cost.
constexpr std::array kThresholds = {0.999, 0.97, 0.0, 0.99, 0.9, 0.8};
/// Below this many jobs a construction is quicker than starting a thread.
constexpr std::size_t kJobsWorthThreads = 5'000;
/// Above this many, each takes long and they hardly differ.
constexpr std::size_t kJobsForFewFounders = 100'000;

/// Cheapest first: each step runs only if those before it left a gap.
class Hybrid {
public:
    Hybrid(const Contest& contest, const GaParameters& parameters, const Execution& execution,
           const StopRule& stop, Monitor& monitor)
        : contest_(contest),
          problem_(contest.problem()),
          parameters_(parameters),
          threads_(execution.threads),
          stop_(stop),
          monitor_(monitor),
          pool_(problem_, parameters, execution.simd),
          bound_(pooled_bound(problem_)) {}

    Outcome run(const Sequences& initial) {
        std::vector<Individual> first = {pool_.rate(best_fit(problem_, stop_))};
        if (!initial.front().empty()) first.push_back(pool_.rate(initial));
        pool_.admit(std::move(first), stop_);
        offer();
        if (open()) search();
        if (generation_ == 0) report();

        Outcome outcome = {contest_.complete(levelled(problem_, best().schedule)),
                           contest_.settled_weight() + bound_, stop_.reason(), generation_};
        if (!stop_.reached()) outcome.stopped_by = StopReason::generations;
        // Filling in the jobs that were given up can only help, and after an early stop it often does.
        const Weight objective = contest_.whole().tardy_weight(outcome.schedule);
        if (objective < contest_.settled_weight() + best().fitness) {
            monitor_.report({generation_, objective, static_cast<double>(objective), outcome.bound},
                            [&] { return outcome.schedule; });
        }
        if (objective == outcome.bound) outcome.stopped_by = StopReason::proof;
        return outcome;
    }

private:
    [[nodiscard]] const Individual& best() const { return pool_.members().front(); }
    [[nodiscard]] bool open() const { return best().fitness > bound_ && !stop_.reached(); }

    void search() {
        EnergyLp lp(problem_, stop_);
        lp.solve();
        const Tariff tariff(problem_, lp.prices());
        bound_ = std::max(bound_, tariff.bound());
        offer();
        if (open()) add_founders(tariff);
        offer();
        if (!open() || parameters_.generations == 0) return;

        Evolution evolution({problem_, parameters_, threads_, stop_}, pool_, tariff, lp, bound_);
        if (!open()) return;
        report();
        do {
            evolution.step();
            generation_ = evolution.generation();
            bound_ = evolution.bound();
            report();
        } while (open() && generation_ < parameters_.generations);
    }

    void add_founders(const Tariff& tariff) {
        const std::vector<double> costs = tariff.costs();
        std::vector<Individual> founders(problem_.size() > kJobsForFewFounders ? 2 : kThresholds.size());
        const auto build = [&](Task task) {
            founders[task.number] = pool_.rate(dispatch(problem_, costs, kThresholds.at(task.number), stop_));
        };
        StageGraph({{"construction", founders.size(), build}},
                   problem_.size() < kJobsWorthThreads ? 1 : threads_)
            .run();
        pool_.admit(std::move(founders), stop_);
    }

    [[nodiscard]] Standing standing() const {
        const Weight settled = contest_.settled_weight();
        return {generation_, settled + best().fitness, static_cast<double>(settled) + pool_.mean_fitness(),
                settled + bound_};
    }
    void offer() {
        monitor_.offer(standing(), [&] { return contest_.complete(best().schedule); });
    }
    void report() {
        monitor_.report(standing(), [&] { return contest_.complete(best().schedule); });
    }

    const Contest& contest_;
    const Problem& problem_;
    const GaParameters& parameters_;
    int threads_;
    const StopRule& stop_;
    Monitor& monitor_;
    GenePool pool_;
    Weight bound_;
    std::int64_t generation_ = 0;
};

}  // namespace

Outcome run_hybrid(Contest contest, const Sequences& initial, const GaParameters& parameters,
                   const Execution& execution, const StopRule& stop, Monitor& monitor) {
    std::vector<bool> needless = dominated_jobs(contest.problem());
    for (const auto& sequence : contest.on_time_part(initial)) {
        for (const JobId job : sequence) needless[job] = false;
    }
    contest.withdraw(needless);
    if (contest.problem().size() > 0)
        return Hybrid(contest, parameters, execution, stop, monitor).run(contest.on_time_part(initial));
    const Weight settled = contest.settled_weight();
    monitor.report({0, settled, static_cast<double>(settled), settled}, [&] { return contest.complete({}); });
    return {.schedule = contest.complete({}), .bound = settled};
}

}  // namespace dfga
