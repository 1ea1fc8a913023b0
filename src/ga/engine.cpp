#include "ga/engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ga/seeding.hpp"
#include "kernels/dispatch.hpp"
#include "runtime/resources.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

/// Most children are copies or are sifted out, and cost so much of one that is bred and evaluated.
constexpr double kShareOfAChild = 0.4;
constexpr std::size_t kCouplesPerTask = 90;
constexpr std::size_t kChildrenPerSurvivorToSift = 5;

Engine::Widths plan_widths(const Layout& layout, const GaParameters& parameters, const Execution& execution) {
    const auto population = static_cast<double>(parameters.population);
    const auto tasks_for = [&](double chromosomes, std::size_t most) {
        const double worthwhile =
            chromosomes * static_cast<double>(layout.genes) / static_cast<double>(execution.genes_per_thread);
        return static_cast<std::size_t>(std::clamp(worthwhile, 1.0, static_cast<double>(most)));
    };
    const auto offered = static_cast<std::size_t>(execution.threads);
    const double children = 2 * static_cast<double>(parameters.couples);
    // Mating, as the number of children that take as long: few lineages are fresh, but each meets all others.
    const double mating_work =
        population / 10 + (parameters.mating == Mating::mff ? population * population / 8000 : 0);
    const std::size_t mating = tasks_for(mating_work, offered);
    const std::size_t threads = std::max(mating, tasks_for(children * kShareOfAChild, offered));
    // More tasks than threads even out the load, as long as each fills the SFF kernel's lanes.
    const std::size_t most_tasks =
        threads == 1 ? 1 : std::clamp(parameters.couples / kCouplesPerTask, threads, 8 * threads);
    const std::size_t breeding = std::min(tasks_for(children, most_tasks), parameters.couples);
    const Engine::Widths widths = {static_cast<int>(threads), mating, breeding,
                                   Breeder::rows_for(ceil_div(parameters.couples, breeding))};

    double bytes = Population::bytes(layout, 2 * population + children +
                                                 static_cast<double>(threads * widths.rows_per_breeder)) +
                   static_cast<double>(threads) * (Crossover::bytes(layout) + Sieve::bytes(layout)) +
                   population * static_cast<double>(layout.machines * sizeof(Gene));
    if (parameters.mating == Mating::mff) {
        bytes += MffTable::bytes(static_cast<double>(layout.jobs), static_cast<double>(layout.machines),
                                 population) +
                 MffMating::bytes({parameters.population, parameters.couples, widths.mating});
    }
    require_memory(bytes,
                   fmt::format("a population of {} with {} couples and {} genes each", parameters.population,
                               parameters.couples, layout.genes),
                   "lower --population or --couples");
    return widths;
}

}  // namespace

Engine::Engine(const Problem& problem, const GaParameters& parameters, const Execution& execution,
               const StopRule& stop)
    : layout_(problem),
      parameters_(parameters),
      stop_(stop),
      widths_(plan_widths(layout_, parameters, execution)),
      population_(layout_, parameters.population, 2 * parameters.couples,
                  widths_.threads * widths_.rows_per_breeder),
      lineages_(parameters.population),
      assignments_(layout_, parameters.population),
      sff_(SffEvaluator::create(problem, layout_.per_machine, execution.simd)),
      sff_mating_(parameters.population),
      couples_(parameters.couples),
      crossings_(parameters.couples),
      admitted_(parameters.population) {
    if (parameters.mating == Mating::mff) {
        mff_table_ = MffTable::create(CentredTimes(problem, layout_.per_machine), layout_.machines,
                                      parameters.population, execution.simd);
        mff_mating_ = std::make_unique<MffMating>(
            *mff_table_, lineages_,
            MffMating::Size{parameters.population, parameters.couples, widths_.mating});
    }
    breeders_.reserve(widths_.threads);
    for (int thread = 0; thread < widths_.threads; ++thread) {
        const auto rows = std::span(population_.spare_rows())
                              .subspan(thread * widths_.rows_per_breeder, widths_.rows_per_breeder);
        breeders_.emplace_back(
            layout_, parameters,
            Breeder::Stock{population_, lineages_, assignments_, couples_, *sff_, kernels_of(execution.simd)},
            parameters.couples / widths_.breeding, rows);
    }
    const Workers workers = execution.workers().at_most(widths_.threads);
    found(problem, workers);
    graph_ = std::make_unique<StageGraph>(stages(), workers);
}

std::vector<Stage> Engine::stages() {
    std::vector<Stage> list = {
        {"lineages", widths_.mating, [this](Task task) { record_lineages(task.number); }}};
    if (mff_mating_) {
        list.push_back({.name = "members", .body = [this](Task) { plan_mating(); }, .beside = true});
        list.push_back({"MFF tiles", widths_.mating, [this](Task task) {
                            if (admitted_ > 0 && !stop_.reached()) mff_mating_->match(task.number, stop_);
                        }});
    }
    list.push_back({"top couples", 1, [this](Task) { choose_couples(); }});
    list.push_back({.name = "crossings", .body = [this](Task) { draw_crossings(); }, .beside = true});
    list.push_back({"breeding and SFF", widths_.breeding, [this](Task task) { breed(task); }});
    list.push_back({"survival", 1, [this](Task) { survive(); }});
    return list;
}

bool Engine::step() {
    const std::int64_t before = generation_;
    if (!stop_.reached()) graph_->run();
    return generation_ > before;
}

void Engine::found(const Problem& problem, Workers workers) {
    const std::vector<Gene> order = dealing_order(problem);
    const std::vector<std::uint32_t> starts = draw_starts(layout_, parameters_.population, parameters_.seed);
    std::vector<Lineage> lineage_of_start(layout_.genes);
    for (Lineage at = 0; at < std::min(starts.size(), layout_.genes); ++at) lineage_of_start[starts[at]] = at;

    Cohort& founders = population_.parents();
    const std::size_t batch = std::clamp<std::size_t>(16 * kGenesPerLook / layout_.genes, 1, kSffLanes);
    const auto deal_share = [&](Task task) {
        const Share share(starts.size(), task.number, widths_.breeding);
        for (std::size_t first = share.begin; first < share.end; first += batch) {
            if (first > 0 && stop_.reached()) return;
            const std::size_t count = std::min(batch, share.end - first);
            for (std::size_t at = first; at < first + count; ++at) {
                deal(layout_, order, starts[at], founders.genes[at]);
                founders.lineage[at] = lineage_of_start[starts[at]];
            }
            sff_->evaluate({&founders.genes[first], count}, layout_.machines, layout_.per_machine,
                           &founders.fitness[first]);
        }
    };
    StageGraph({{"dealing", widths_.breeding, deal_share}}, workers).run();
    population_.rank_founders();
    regroup();
}

void Engine::record_lineages(std::size_t task) {
    if (admitted_ == 0) return;
    const auto fresh = lineages_.fresh();
    const Share share(fresh.size(), task, widths_.mating);
    for (const Lineage lineage : fresh.subspan(share.begin, share.end - share.begin)) {
        if (layout_.genes > kGenesPerLook / 64 && stop_.reached()) return;
        assignments_.record(lineage, population().genes[lineages_.any_member(lineage)]);
        if (mff_table_) mff_table_->store(lineage, {assignments_[lineage].machine_of, layout_.jobs});
    }
}

void Engine::draw_crossings() {
    const Random streams(parameters_.seed, Stream::breeding, {static_cast<std::uint64_t>(generation_ + 1)});
    const double rate = parameters_.crossover_rate;
    std::size_t count = 0;
    for (std::size_t couple = 0, couples = couples_.size(); couple < couples; ++couple) {
        Random random = streams.branch(couple);
        const bool crosses = random.chance(rate);
        crossings_[count] = {couple, random};
        count += crosses ? 1 : 0;
    }
    crossing_count_ = count;
}

void Engine::plan_mating() {
    if (admitted_ == 0) return;
    lineages_.list_members(population().lineage);
    mff_mating_->plan();
}

void Engine::choose_couples() {
    if (admitted_ == 0 || stop_.reached()) return;
    if (mff_mating_) {
        mff_mating_->choose(couples_);
    } else {
        sff_mating_.choose(population().fitness, couples_);
    }
}

void Engine::breed(Task task) {
    const bool sift = admitted_ * kChildrenPerSurvivorToSift <= 2 * crossing_count_;
    breeders_[task.thread].breed(crossings_, Share(crossing_count_, task.number, widths_.breeding), sift,
                                 stop_);
}

void Engine::survive() {
    if (stop_.reached()) return;  // An earlier stage may have been cut short.
    admitted_ = population_.survive(2 * crossing_count_);
    if (admitted_ > 0) regroup();
    ++generation_;
}

void Engine::regroup() {
    if (stop_.reached()) return;
    lineages_.regroup(population_.parents().lineage);
    if (mff_table_) mff_table_->prepare(lineages_.living().back());
}

double Engine::mean_fitness() const {
    const std::vector<Weight>& fitness = population().fitness;
    double sum = 0;
    double count = 0;
    for (auto run = fitness.begin(); run != fitness.end() && *run != kVacant;) {
        const auto end = std::upper_bound(run, fitness.end(), *run);
        sum += static_cast<double>(*run) * static_cast<double>(end - run);
        count += static_cast<double>(end - run);
        run = end;
    }
    return sum / count;
}

std::size_t Engine::children_bred() const {
    std::size_t total = 0;
    for (const Breeder& breeder : breeders_) total += breeder.children_bred();
    return total;
}

}  // namespace dfga
