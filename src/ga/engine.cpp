#include "ga/engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "ga/mutation.hpp"
#include "ga/seeding.hpp"
#include "model/random.hpp"
#include "runtime/resources.hpp"

namespace dfga {
namespace {

/// Enough for a block of children to fill the SFF kernel's lanes.
constexpr std::size_t kCouplesPerTask = 20;
/// Work between two looks at the clock.
constexpr std::size_t kGenesPerLook = 1U << 16U;

Engine::Widths plan_widths(const Layout& layout, const GaParameters& parameters, const Execution& execution) {
    const std::size_t genes = std::max(2 * parameters.couples, parameters.population) * layout.genes;
    const std::size_t worthwhile = std::max<std::size_t>(genes / execution.genes_per_thread, 1);
    const std::size_t threads = std::min(worthwhile, static_cast<std::size_t>(execution.threads));
    const std::size_t breeding = std::min(worthwhile, 4 * threads);
    const std::size_t by_couples = std::max(parameters.couples / kCouplesPerTask, threads);
    const Engine::Widths widths = {.threads = static_cast<int>(threads),
                                   .mating = threads,
                                   .breeding = std::min({breeding, by_couples, parameters.couples})};

    const auto population = static_cast<double>(parameters.population);
    double bytes = Population::bytes(layout, 2 * population + 2 * static_cast<double>(parameters.couples));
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
      population_(layout_, parameters.population, 2 * parameters.couples),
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
    for (std::size_t task = 0; task < widths_.breeding; ++task) {
        litters_.push_back({.crossover = Crossover(layout_), .born = {}});
        litters_.back().born.reserve(2 * ceil_div(parameters.couples, widths_.breeding));
    }
    found(problem);
    graph_ = std::make_unique<StageGraph>(stages(), widths_.threads);
}

std::vector<Stage> Engine::stages() {
    std::vector<Stage> list = {
        {"lineages", widths_.mating, [this](std::size_t task) { record_lineages(task); }}};
    if (mff_mating_) {
        list.push_back({"MFF tiles", widths_.mating, [this](std::size_t task) {
                            if (!stop_.reached()) mff_mating_->match(task, stop_);
                        }});
    }
    list.push_back({"top couples", 1, [this](std::size_t) { choose_couples(); }});
    list.push_back({"breeding", widths_.breeding, [this](std::size_t task) { breed(task); }});
    list.push_back({"SFF", widths_.breeding, [this](std::size_t task) { evaluate(task); }, true});
    list.push_back({"survival", 1, [this](std::size_t) { survive(); }});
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
    const auto deal_share = [&](std::size_t task) {
        const Share share(starts.size(), task, widths_.mating);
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
    StageGraph({{"dealing", widths_.mating, deal_share}}, widths_.threads).run();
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

void Engine::breed(std::size_t task) {
    Litter& litter = litters_[task];
    const Cohort& parents = population();
    Cohort& children = population_.children();
    const Random streams(parameters_.seed, Stream::breeding, {static_cast<std::uint64_t>(generation_ + 1)});
    const Share share(couples_.size(), task, widths_.breeding);
    litter.born.clear();
    for (std::size_t number = share.begin, work = kGenesPerLook; number < share.end; ++number) {
        if ((work += layout_.genes) > kGenesPerLook) {
            if (stop_.reached()) return;
            work = 0;
        }
        const std::size_t first_child = 2 * number;
        children.fitness[first_child] = children.fitness[first_child + 1] = kVacant;
        Random random = streams.branch(number);
        if (!random.chance(parameters_.crossover_rate)) continue;

        const std::array ranks = {couples_[number].first, couples_[number].second};
        const auto parent = [&](Rank rank) {
            return Parent{parents.genes[rank], machine_of(parents.lineage[rank])};
        };
        litter.crossover(parent(ranks[0]), parent(ranks[1]), children.genes[first_child],
                         children.genes[first_child + 1], random);
        for (std::size_t side = 0; side < 2; ++side) {
            const std::size_t child = first_child + side;
            const bool moved =
                random.chance(parameters_.mutation_rate) && mutate(layout_, children.genes[child], random);
            children.lineage[child] = moved ? kNewLineage : parents.lineage[ranks[side]];
            litter.born.push_back(static_cast<std::uint32_t>(child));
        }
    }
}

void Engine::evaluate(std::size_t task) {
    Litter& litter = litters_[task];
    Cohort& children = population_.children();
    for (std::size_t first = 0; first < litter.born.size(); first += kSffLanes) {
        if (layout_.genes * kSffLanes > kGenesPerLook && stop_.reached()) return;
        const std::size_t count = std::min(kSffLanes, litter.born.size() - first);
        std::array<const Gene*, kSffLanes> genes{};
        std::array<Weight, kSffLanes> fitness{};
        for (std::size_t lane = 0; lane < count; ++lane)
            genes[lane] = children.genes[litter.born[first + lane]];
        sff_->evaluate({genes.data(), count}, layout_.machines, layout_.per_machine, fitness.data());
        for (std::size_t lane = 0; lane < count; ++lane)
            children.fitness[litter.born[first + lane]] = fitness[lane];
    }
    litter.total += litter.born.size();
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
    for (const Litter& litter : litters_) total += litter.total;
    return total;
}

}  // namespace dfga
