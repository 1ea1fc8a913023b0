#include "hybrid/hybrid.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include "hybrid/evolution.hpp"
#include "local_search/construction.hpp"
#include "presolve/dominance.hpp"
#include "presolve/stretches.hpp"
#include "runtime/stage_graph.hpp"

namespace dfga {
namespace {

/// So many stretches evolve side by side. More wait their turn, so that memory does not grow with their
/// number.
constexpr std::size_t kMostEvolutions = 8;
constexpr std::int64_t kFirstTurn = 6;
constexpr std::size_t kMostBatches = 256;
/// The first generation often ends the run, and then takes less time than starting threads.
constexpr std::size_t kMostJobsToStartAlone = 1000;

/// Cheapest first: each step runs only on the stretches that still have a gap.
class Hybrid {
public:
    Hybrid(const Presolved& presolved, const Setting& setting, Monitor& monitor)
        : presolved_(presolved),
          setting_(setting),
          monitor_(monitor),
          stretches_(independent_stretches(presolved.problem())),
          searches_(stretches_.size()) {}

    Outcome run(const Sequences& initial) {
        construct(initial);
        offer();
        for_each_open("time prices", [&](StretchSearch& search, Workers) { search.price_time(); });
        offer();
        for_each_open("first population",
                      [&](StretchSearch& search, Workers workers) { search.construct_by_prices(workers); });
        report();
        if (setting_.parameters.generations > 0) evolve();

        const Standing end = standing();
        Outcome outcome = {presolved_.complete(levelled(presolved_.problem(), best())), end.bound,
                           setting_.stop.reason(), generation_};
        if (!setting_.stop.reached()) outcome.stopped_by = StopReason::generations;
        // Filling in the jobs that were given up can only help, and after an early stop it often does.
        const Weight objective = presolved_.whole().tardy_weight(outcome.schedule);
        if (objective < end.best)
            monitor_.report({generation_, objective, static_cast<double>(objective), outcome.bound},
                            [&] { return outcome.schedule; });
        if (objective == outcome.bound) outcome.stopped_by = StopReason::proof;
        return outcome;
    }

private:
    struct Turn {
        std::unique_ptr<Evolution> evolution;
        StretchSearch* search = nullptr;
        std::int64_t last_generation = 0;
    };

    void construct(const Sequences& initial) {
        const std::vector<Sequences> parts = split(stretches_, initial);
        in_batches("first schedule", stretches_.size(), [&](std::size_t at, Workers) {
            searches_[at] = std::make_unique<StretchSearch>(stretches_[at].problem, parts[at], setting_);
        });
        for (const auto& search : searches_) open_.push_back(search.get());
        retire_closed();
    }

    /// The body is told what it may run on itself.
    void in_batches(std::string_view name, std::size_t count,
                    const std::function<void(std::size_t, Workers)>& body) const {
        const Workers workers = setting_.execution.workers();
        const std::size_t batches = std::min(count, kMostBatches);
        const auto batch = [&](Task task) {
            for (std::size_t at = task.number; at < count; at += batches)
                body(at, count == 1 ? workers : workers.at_most(1));
        };
        StageGraph({{name, batches, batch}}, workers).run();
    }

    void for_each_open(std::string_view name, const std::function<void(StretchSearch&, Workers)>& body) {
        in_batches(name, open_.size(), [&](std::size_t at, Workers workers) {
            if (!setting_.stop.reached()) body(*open_[at], workers);
            if (open_.size() > kMostEvolutions) open_[at]->energy_lp.reset();
        });
        retire_closed();
    }

    void retire_closed() {
        std::erase_if(open_, [&](const StretchSearch* search) {
            if (!search->open()) closed_weight_ += search->bound;
            return !search->open();
        });
    }

    void evolve() {
        if (open_.empty() || setting_.stop.reached()) return;
        std::deque<StretchSearch*> waiting(open_.begin(), open_.end());
        std::vector<Turn> turns(std::min(open_.size(), kMostEvolutions));
        std::optional<StageGraph> graph;
        const Workers workers = setting_.execution.workers();
        const std::int64_t alone = presolved_.problem().size() <= kMostJobsToStartAlone ? 1 : 0;
        while (!open_.empty() && !setting_.stop.reached() && generation_ < setting_.parameters.generations) {
            for (Turn& turn : turns) take_turns(turn, waiting);
            if (generation_ <= alone)
                graph.emplace(generation_of(turns), generation_ < alone ? workers.at_most(1) : workers,
                              StageGraph::Order::as_listed);
            graph.value().run();
            ++generation_;
            retire_closed();
            report();
        }
    }

    [[nodiscard]] std::vector<Stage> generation_of(std::vector<Turn>& turns) const {
        std::vector<std::size_t> groups_by_line;
        for (const StretchSearch* search : open_) {
            const std::size_t lines = Coolings::most_lines(search->problem);
            groups_by_line.resize(std::max(groups_by_line.size(), lines));
            for (std::size_t& groups : std::span(groups_by_line).first(lines))
                groups = std::max(groups, Cooling::groups(search->problem));
        }
        const auto mate = [&turns](Task task) {
            Turn& turn = turns[task.number];
            if (turn.search != nullptr && !turn.evolution)
                turn.evolution = std::make_unique<Evolution>(*turn.search);
            if (turn.evolution) turn.evolution->mate();
        };
        // Does the step for each turn's evolution.
        const auto stage = [&turns](std::string_view name, std::size_t tasks, auto step) {
            const auto body = [&turns, step](Task task) {
                const auto& evolution = turns[task.number % turns.size()].evolution;
                task.number /= turns.size();
                if (evolution) step(*evolution, task);
            };
            return Stage{name, turns.size() * tasks, body};
        };
        const auto prove = [](Evolution& each, Task task) { each.prove(task.number); };
        const auto make_children = [](std::size_t first) {
            return [first](Evolution& each, Task task) { each.make_child(first + task.number); };
        };
        // Longest first, so that no core is left with a long task at the end.
        std::vector<Stage> stages = {{"mating", turns.size(), mate}, stage("provers", Provers::kMost, prove)};
        const auto add_beside = [&](Stage added, std::size_t rounds) {
            added.rounds = rounds;
            added.beside = true;
            stages.push_back(std::move(added));
        };
        for (std::size_t line = 0; line < groups_by_line.size(); ++line) {
            const auto cool = [line](Evolution& each, Task task) {
                each.cool(line, task.round, task.number);
            };
            const std::size_t groups = groups_by_line[line];
            add_beside(stage("coolings", groups, cool), 1 + (groups > 1 ? Cooling::kMostRounds : 1));
        }
        add_beside(stage("elite children", Evolution::kFirstCouple, make_children(0)), 1);
        add_beside(
            stage("couples' children", setting_.parameters.couples, make_children(Evolution::kFirstCouple)),
            1);
        stages.push_back(stage("survival", 1, [](Evolution& each, Task) { each.survive(); }));
        return stages;
    }

    /// A stretch that is not solved in its turn gets a longer one when the others have had theirs.
    static void take_turns(Turn& turn, std::deque<StretchSearch*>& waiting) {
        if (turn.search != nullptr && turn.search->open()) {
            if (waiting.empty() || turn.search->generation < turn.last_generation) return;
            waiting.push_back(turn.search);
        }
        turn = {};
        if (waiting.empty()) return;
        turn.search = waiting.front();
        turn.last_generation = 3 * turn.search->generation + kFirstTurn;
        waiting.pop_front();
    }

    [[nodiscard]] Sequences best() const {
        Sequences all(presolved_.problem().machines);
        for (std::size_t at = 0; at < stretches_.size(); ++at)
            append(stretches_[at], searches_[at]->best().schedule, all);
        return all;
    }

    [[nodiscard]] Standing standing() const {
        const Weight settled = presolved_.settled_weight() + closed_weight_;
        Standing sum = {generation_, settled, static_cast<double>(settled), settled};
        for (const StretchSearch* search : open_) {
            sum.best += search->best().fitness;
            sum.mean += search->population.mean_fitness();
            sum.bound += search->bound;
        }
        return sum;
    }
    void offer() {
        monitor_.offer(standing(), [&] { return presolved_.complete(best()); });
    }
    void report() {
        monitor_.report(standing(), [&] { return presolved_.complete(best()); });
    }

    const Presolved& presolved_;
    const Setting& setting_;
    Monitor& monitor_;
    std::vector<Stretch> stretches_;
    std::vector<std::unique_ptr<StretchSearch>> searches_;
    std::vector<StretchSearch*> open_;
    Weight closed_weight_ = 0;
    std::int64_t generation_ = 0;
};

}  // namespace

Outcome run_hybrid(Presolved presolved, const Sequences& initial, const GaParameters& parameters,
                   const Execution& execution, const StopRule& stop, Monitor& monitor) {
    if (!presolved.problem().has_releases()) {
        std::vector<bool> needless = dominated_jobs(presolved.problem());
        for (const auto& sequence : presolved.on_time_part(initial)) {
            for (const JobId job : sequence) needless[job] = false;
        }
        presolved.withdraw(needless);
    }
    const Setting setting = {parameters, execution, stop};
    return Hybrid(presolved, setting, monitor)
        .run(initial.empty() ? Sequences() : presolved.on_time_part(initial));
}

}  // namespace dfga
