#include "ga/engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ga/seeding.hpp"
#include "runtime/resources.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

constexpr std::size_t kCouplesPerTask = 60;
/// Work between two looks at the clock.
constexpr std::size_t kGenesPerLook = 1U << 16U;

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
    const std::size_t threads = std::max(mating, tasks_for(children, offered));
    // More tasks than threads even out the load, as long as each fills the SFF kernel's lanes.
    const std::size_t most_tasks =
        threads == 1 ? 1 : std::clamp(parameters.couples / kCouplesPerTask, threads, 8 * threads);
    const std::size_t breeding = std::min(tasks_for(children, most_tasks), parameters.couples);
    const Engine::Widths widths = {static_cast<int>(threads), mating, breeding,
                                   Breeder::rows_for(ceil_div(parameters.couples, breeding))};

    double bytes = Population::bytes(
        layout, 2 * population + children + static_cast<double>(threads * (widths.rows_per_breeder + 4)));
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
      machine_of_(parameters.population * layout_.genes),
      sff_(SffEvaluator::create(problem, layout_.genes, layout_.per_machine, execution.simd)),
      sff_mating_(parameters.population),
      couples_(parameters.couples) {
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
        breeders_.emplace_back(layout_, parameters, *sff_, population_, rows);
    }
    found(problem);
    graph_ = std::make_unique<StageGraph>(stages(), widths_.threads);
}

std::vector<Stage> Engine::stages() {
    std::vector<Stage> list = {
        {"lineages", widths_.mating, [this](Task task) { record_lineages(task.number); }}};
    if (mff_mating_) {
        list.push_back({"MFF tiles", widths_.mating, [this](Task task) {
                            if (!stop_.reached()) mff_mating_->match(task.number, stop_);
                        }});
    }
    list.push_back({"top couples", 1, [this](Task) { choose_couples(); }});
    list.push_back({"breeding and SFF", widths_.breeding, [this](Task task) { breed(task); }});
    list.push_back({"survival", 1, [this](Task) { survive(); }});
    return list;
}

bool Engine::step() {
    const std::int64_t before = generation_;
    if (!stop_.reached()) graph_->run();
    return generation_ > before;
}

void Engine::found(const Problem& problem) {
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
    StageGraph({{"dealing", widths_.breeding, deal_share}}, widths_.threads).run();
    population_.rank_founders();
    regroup();
}

void Engine::record_lineages(std::size_t task) {
    const auto fresh = lineages_.fresh();
    const Share share(fresh.size(), task, widths_.mating);
    for (const Lineage lineage : fresh.subspan(share.begin, share.end - share.begin)) {
        if (layout_.genes > kGenesPerLook / 64 && stop_.reached()) return;
        const Gene* gene = population().genes[lineages_.members(lineage).front()];
        std::uint32_t* const machines = machine_of(lineage);
        for (std::uint32_t machine = 0; machine < layout_.machines; ++machine) {
            for (const Gene* const end = gene + layout_.per_machine; gene != end; ++gene)
                machines[*gene] = machine;
        }
        std::fill(machines + layout_.jobs, machines + layout_.genes, static_cast<std::uint32_t>(-1));
        if (mff_table_) mff_table_->store(lineage, {machines, layout_.jobs});
    }
}

void Engine::choose_couples() {
    if (stop_.reached()) return;
    if (mff_mating_) {
        mff_mating_->choose(couples_);
    } else {
        sff_mating_.choose(population().fitness, couples_);
    }
}

void Engine::breed(Task task) {
    Breeder& breeder = breeders_[task.thread];
    const auto parent = [&](Rank rank) {
        return Parent{population().genes[rank], machine_of(population().lineage[rank])};
    };
    const Random streams(parameters_.seed, Stream::breeding, {static_cast<std::uint64_t>(generation_ + 1)});
    const Share share(couples_.size(), task.number, widths_.breeding);
    breeder.begin();
    for (std::size_t number = share.begin, work = kGenesPerLook; number < share.end; ++number) {
        if ((work += layout_.genes) > kGenesPerLook) {
            if (stop_.reached()) return;
            work = 0;
        }
        const Couple couple = couples_[number];
        breeder.breed(number, couple, {parent(couple.first), parent(couple.second)}, streams.branch(number));
    }
    breeder.evaluate_waiting();
}

void Engine::survive() {
    if (stop_.reached()) return;  // An earlier stage may have been cut short.
    population_.survive();
    regroup();
    ++generation_;
}

void Engine::regroup() {
    if (stop_.reached()) return;
    lineages_.regroup(population_.parents().lineage);
    if (mff_mating_) mff_mating_->plan();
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
