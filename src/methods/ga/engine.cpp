#include "methods/ga/engine.hpp"

#include <algorithm>

#include "methods/ga/founder.hpp"
#include "methods/kernels/dispatch.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

constexpr std::size_t kChildrenForEachOfFewSurvivors = 5;

}  // namespace

Engine::Engine(const Problem& problem, const GaParameters& parameters, const Execution& execution,
               const StopRule& stop, const UserFunctions& functions)
    : layout_(problem),
      parameters_(parameters),
      stop_(stop),
      widths_(plan_widths(layout_, parameters, functions, execution)),
      jobs_(problem),
      scan_(jobs_.problem, kernels_of(execution.simd)),
      segments_(layout_, pool_size(layout_, parameters, widths_.threads)),
      population_(row_room(segments_.row_length(), widths_.threads), parameters.population,
                  2 * parameters.couples),
      lineages_(parameters.population),
      couples_(parameters.couples),
      stream_keys_(parameters.couples),
      crossings_(parameters.couples),
      admitted_(parameters.population) {
    for (std::size_t couple = 0; couple < parameters.couples; ++couple)
        stream_keys_[couple] = Random::branch_key(couple);
    const Kernels& kernels = kernels_of(execution.simd);
    const bool merges = parameters.crossover == Crossover::merge && !functions.crossover;
    if (merges || functions) timed_.emplace(jobs_);
    if (functions) user_.emplace(functions, parameters, jobs_, timed_.value(), stop);
    if (parameters.draws_couples()) {
        drawn_mating_.emplace(parameters);
    } else if (parameters.mating != Mating::mff) {
        sff_mating_.emplace(parameters.population, parameters.most_mates);
    } else if (!functions.mating) {
        machine_of_.assign(widths_.threads, std::vector<MachineId>(layout_.jobs + 1));
        if (!merges && !functions && Sieve::suits(problem, kernels)) sieve_columns_.emplace(jobs_.problem);
        mff_table_ = MffTable::create(CentredTimes(jobs_.problem, layout_.per_machine), layout_.machines,
                                      parameters.population, execution.simd);
        mff_mating_ = std::make_unique<MffMating>(*mff_table_, lineages_,
                                                  MffMating::Size{parameters.population, parameters.couples,
                                                                  widths_.mating, parameters.most_mates});
    }
    for (int thread = 0; thread < widths_.threads; ++thread) {
        breeders_.emplace_back(
            layout_, parameters,
            Breeder::Stock{population_, segments_, couples_, scan_, kernels, lineages_,
                           sieve_columns_ ? &*sieve_columns_ : nullptr, merges ? &timed_.value() : nullptr,
                           functions.crossover ? &user_.value() : nullptr});
    }
    const Workers workers = execution.workers().at_most(widths_.threads);
    found(workers);
    graph_ = std::make_unique<StageGraph>(stages(), workers);
}

std::vector<Stage> Engine::stages() {
    std::vector<Stage> list;
    if (mff_mating_) {
        list.push_back({"lineages", widths_.mating, [this](Task task) { record_lineages(task); }});
        list.push_back({.name = "members", .body = [this](Task) { plan_mating(); }, .beside = true});
        list.push_back({"MFF tiles", widths_.mating, [this](Task task) {
                            if (admitted_ > 0 && !stop_.reached()) mff_mating_->match(task.number, stop_);
                        }});
    }
    list.push_back({"top couples", 1, [this](Task) { choose_couples(); }});
    list.push_back({.name = "crossings", .body = [this](Task) { draw_crossings(); }, .beside = true});
    if (user_ && user_->crosses())
        list.push_back({"crossover function", 1, [this](Task) { cross_by_user(); }});
    list.push_back({"breeding and SFF", widths_.breeding, [this](Task task) { breed(task); }});
    list.push_back({"survival", 1, [this](Task) { survive(); }});
    return list;
}

bool Engine::step() {
    const std::int64_t before = generation_;
    if (stop_.reached()) return false;
    if (graph_->is_parallel()) {
        const double began = stop_.elapsed();
        trial_.on_one_thread() ? graph_->run_in_order() : graph_->run();
        trial_.record(stop_.elapsed() - began);
    } else {
        graph_->run();
    }
    return generation_ > before;
}

void Engine::found(Workers workers) {
    const std::vector<std::uint32_t> starts = draw_starts(layout_, parameters_.population, parameters_.seed);
    std::vector<Lineage> lineage_of_start(layout_.genes);
    for (Lineage at = 0; at < std::min(starts.size(), layout_.genes); ++at) lineage_of_start[starts[at]] = at;

    Cohort& founders = population_.parents();
    const auto deal_share = [&](Task task) {
        const Share share(starts.size(), task.number, widths_.breeding);
        for (std::size_t at = share.begin; at < share.end && (at == 0 || !stop_.reached()); ++at) {
            founders.lineage[at] = lineage_of_start[starts[at]];
            founders.fitness[at] =
                store_founder(segments_, scan_, at, founders.rows[at],
                              [&](std::size_t first, std::size_t end, Gene* genes) {
                                  deal(layout_, jobs_.order, starts[at], genes, first, end);
                              });
        }
    };
    workers.fork(widths_.breeding, deal_share);
    population_.rank_founders();
    if (!stop_.reached()) segments_.collect(founders.rows);
    regroup();
}

void Engine::record_lineages(Task task) {
    if (admitted_ == 0) return;
    const auto fresh = lineages_.fresh();
    const Share share(fresh.size(), task.number, widths_.mating);
    MachineId* const machine_of = machine_of_[task.thread].data();
    for (const Lineage lineage : fresh.subspan(share.begin, share.end - share.begin)) {
        if (layout_.genes > kGenesPerLook / 64 && stop_.reached()) return;
        segments_.find_machines(population().rows[lineages_.any_member(lineage)], machine_of);
        mff_table_->store(lineage, {machine_of, layout_.jobs});
    }
}

void Engine::draw_crossings() {
    const Random streams(parameters_.seed, Stream::breeding, {static_cast<std::uint64_t>(generation_ + 1)});
    const Odds rate(parameters_.crossover_rate);
    const std::uint64_t* const keys = stream_keys_.data();
    Crossing* const crossings = crossings_.data();
    std::size_t count = 0;
    for (std::size_t couple = 0, couples = couples_.size(); couple < couples; ++couple) {
        Random random = streams.branch_by(keys[couple]);
        const bool crosses = random.chance(rate);
        crossings[count] = {couple, random};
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
    if (stop_.reached()) return;
    if (user_ && admitted_ > 0) user_->describe(segments_, population());
    if (user_ && user_->mates()) {
        couple_count_ = user_->choose(couples_);
    } else if (drawn_mating_) {
        const Random random(parameters_.seed, Stream::mating, {static_cast<std::uint64_t>(generation_ + 1)});
        couple_count_ = drawn_mating_->choose(population().fitness, random, couples_);
    } else if (admitted_ > 0) {
        couple_count_ =
            sff_mating_ ? sff_mating_->choose(population().fitness, couples_) : mff_mating_->choose(couples_);
    }
}

std::span<const Crossing> Engine::crossings() const {
    const std::span all(crossings_.data(), crossing_count_);
    return {all.begin(), std::ranges::lower_bound(all, couple_count_, {}, &Crossing::couple)};
}

void Engine::cross_by_user() {
    if (stop_.reached()) return;
    std::vector<std::array<std::int32_t, 2>> crossing;
    for (const Crossing& each : crossings()) {
        const auto [first, second] = couples_[each.couple];
        crossing.push_back({static_cast<std::int32_t>(first), static_cast<std::int32_t>(second)});
    }
    Random random(parameters_.seed, Stream::search, {static_cast<std::uint64_t>(generation_ + 1)});
    user_.value().cross(crossing, random.next());
}

void Engine::breed(Task task) {
    const std::span<const Crossing> all = crossings();
    const bool few_survive = admitted_ * kChildrenForEachOfFewSurvivors <= 2 * all.size();
    breeders_[task.thread].breed(all, Share(all.size(), task.number, widths_.breeding), few_survive, stop_);
}

void Engine::survive() {
    if (stop_.reached()) return;  // An earlier stage may have been cut short.
    const std::size_t born = 2 * crossings().size();
    children_bred_ += born;
    admitted_ = population_.survive(born);
    if (admitted_ > 0) regroup();
    if (segments_.runs_low()) {
        segments_.collect(population().rows);
        for (Breeder& breeder : breeders_) breeder.restock();
    }
    ++generation_;
}

void Engine::regroup() {
    if (!mff_table_ || stop_.reached()) return;
    lineages_.regroup(population_.parents().lineage);
    mff_table_->prepare(lineages_.living().back());
}

std::vector<Gene> Engine::chromosome(Rank rank) const {
    std::vector<Gene> whole;
    whole.reserve(layout_.genes);
    segments_.for_machines_of(population().rows[rank], [&](std::size_t, std::span<const Gene> genes) {
        for (const Gene gene : genes) whole.push_back(jobs_.original[gene]);
    });
    return whole;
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

}  // namespace dfga
