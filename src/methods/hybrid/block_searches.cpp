#include "methods/hybrid/block_searches.hpp"

#include <algorithm>

#include "methods/hybrid/memory.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {

using namespace tuning::blocks;

BlockSearches::BlockSearches(const Problem& problem, const Sequences& initial, const SearchSetting& setting)
    : problem_(problem), setting_(setting), blocks_(problem), searches_(blocks_.all().size()) {
    if (!searches_.empty())
        setting_.table_bytes = table_allowance(problem, setting.parameters, setting.execution.threads,
                                               std::min(searches_.size(), kMostTurns));
    const std::vector<Sequences> parts = blocks_.split(initial);
    in_batches(searches_.size(), [&](std::size_t at, Workers) {
        searches_[at] = std::make_unique<BlockSearch>(blocks_.all()[at].problem, parts[at], setting_);
    });
    for (const auto& search : searches_) open_.push_back(search.get());
    retire_closed();
}

void BlockSearches::relax() {
    for_each_open([&](BlockSearch& search, Workers) { search.relax(open_.size() <= kMostTurns); });
}

void BlockSearches::construct_by_multipliers() {
    for_each_open([](BlockSearch& search, Workers workers) { search.construct_by_multipliers(workers); });
    waiting_.assign(open_.begin(), open_.end());
}

void BlockSearches::in_batches(std::size_t count,
                               const std::function<void(std::size_t, Workers)>& body) const {
    const Workers workers = setting_.execution.workers();
    const std::size_t batches = std::min(count, kMostBatches);
    const auto batch = [&](Task task) {
        for (std::size_t at = task.number; at < count; at += batches)
            body(at, count == 1 ? workers : workers.at_most(1));
    };
    workers.fork(batches, batch);
}

void BlockSearches::for_each_open(const std::function<void(BlockSearch&, Workers)>& body) {
    in_batches(open_.size(), [&](std::size_t at, Workers workers) {
        if (!setting_.stop.reached()) body(*open_[at], workers);
    });
    retire_closed();
}

void BlockSearches::retire_closed() {
    std::erase_if(open_, [&](const BlockSearch* search) {
        if (!search->open()) closed_weight_ += search->bound();
        return !search->open();
    });
}

// A block that is not solved in its turn gets a longer one when the others have had theirs.
bool BlockSearches::take_turns() {
    bool changed =
        0 < std::erase_if(turns_, [&](const Turn& turn) {
            if (turn.search->open() && (waiting_.empty() || turn.search->generation() < turn.last_generation))
                return false;
            if (turn.search->open()) waiting_.push_back(turn.search);
            turn.search->end_turn();
            return true;
        });
    for (; turns_.size() < kMostTurns && !waiting_.empty(); waiting_.pop_front())
        turns_.push_back({waiting_.front(), 3 * waiting_.front()->generation() + kFirstTurn});
    for (const Turn& turn : turns_) changed = turn.search->begin_turn() || changed;
    return changed;
}

std::vector<Stage> BlockSearches::stages() const {
    std::vector<Stage> stages = {
        {"mating", turns_.size(), [this](Task task) { turns_[task.number].search->prepare(); }}};
    for (const Turn& turn : turns_) {
        for (const auto& part : turn.search->parts()) {
            const Part::Shape shape = part->shape();
            const auto work = [part = part.get(), state = &turn.search->state()](Task task) {
                part->work(*state, task);
            };
            stages.push_back({shape.name, shape.tasks, work, stages.size() > 1});
        }
    }
    stages.push_back(
        {"survival", turns_.size(), [this](Task task) { turns_[task.number].search->conclude(); }});
    return stages;
}

void BlockSearches::run_generation() {
    const bool small = problem_.size() <= kMostJobsToStartAlone;
    const Workers workers = setting_.execution.workers();
    if (take_turns() || (small && generation_ == 1))
        graph_.emplace(stages(), small && generation_ == 0 ? workers.at_most(1) : workers,
                       StageGraph::Order::as_listed);
    graph_.value().run();
    ++generation_;
    retire_closed();
}

Sequences BlockSearches::best() const {
    std::vector<const Sequences*> parts(searches_.size());
    std::transform(searches_.begin(), searches_.end(), parts.begin(),
                   [](const auto& search) { return &search->best(); });
    return blocks_.joined(parts);
}

void BlockSearches::offer(const Sequences& solution) {
    const std::vector<Sequences> parts = blocks_.split(solution);
    for (std::size_t at = 0; at < parts.size(); ++at) searches_[at]->offer(parts[at]);
    retire_closed();
    std::erase_if(waiting_, [](const BlockSearch* search) { return !search->open(); });
}

Standing BlockSearches::standing() const {
    Standing sum = {generation_, closed_weight_, static_cast<double>(closed_weight_), closed_weight_};
    for (const BlockSearch* search : open_) {
        sum.best += search->fitness();
        sum.mean += search->state().population.mean_fitness();
        sum.bound += search->bound();
    }
    return sum;
}

}  // namespace dfga
