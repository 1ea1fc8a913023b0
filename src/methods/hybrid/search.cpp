#include "methods/hybrid/search.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "dfga/error.hpp"
#include "methods/bounds/pooled.hpp"
#include "methods/hybrid/local_search/construction.hpp"
#include "methods/presolve/dominance.hpp"
#include "methods/presolve/leftovers.hpp"
#include "model/side_constraints.hpp"

namespace dfga {
namespace {

/// The jobs that `initial` has on time stay, so that the result is never worse.
void withdraw_dominated_jobs(Presolved& presolved, const Sequences& initial) {
    if (presolved.problem().has_releases() || presolved.whole().times || presolved.whole().side) return;
    std::vector<bool> needless = dominated_jobs(presolved.problem(), most_on_time(presolved.problem()));
    for (const auto& sequence : presolved.on_time_part(initial)) {
        for (const JobId job : sequence) needless[job] = false;
    }
    presolved.withdraw(needless);
}

}  // namespace

struct Search::Simpler : SimplerProblem {
    Simpler(SimplerProblem made, const Sequences& initial, const SearchSetting& setting)
        : SimplerProblem(std::move(made)), search(problem, problem.without_late_jobs(initial), setting) {}

    /// In the harder problem's weights.
    [[nodiscard]] Standing standing() const {
        const Standing own = search.standing();
        return {own.generation, in_whole(own.best), 0, in_whole(own.bound)};
    }

    Search search;
    /// Whether it has too little of the gap to close for now.
    bool rests = false;
    /// The tardy weight of its last schedule that was passed on.
    Weight passed_on = std::numeric_limits<Weight>::max();
};

Search::Search(const Problem& whole, const Sequences& initial, const SearchSetting& setting)
    : whole_(whole),
      setting_(setting),
      borrowed_(whole.without_late_jobs(initial)),
      borrowed_weight_(whole.tardy_weight(borrowed_)) {
    if (setting.switches.has(Component::simpler_problems)) {
        for (SimplerProblem& each : simpler_problems(whole))
            simpler_.push_back(std::make_shared<Simpler>(std::move(each), borrowed_, setting));
    }
    learn_from_simpler();
}

void Search::begin_own() {
    Presolved& presolved =
        presolved_.emplace(whole_, ModeLimits{setting_.switches.most_modes, &setting_.stop});
    withdraw_dominated_jobs(presolved, borrowed_);
    // It also serves where the search has only some of the modes.
    const bool abandoned = !presolved.has_all_modes() && presolved.problem().size() == 0;
    // Each step takes about a second for millions of modes.
    const auto too_late = [&] {
        return whole_.times && presolved.problem().size() > tuning::start::kMostModesToPool &&
               setting_.stop.reached();
    };
    if (whole_.times && !abandoned && !too_late()) bound_ = std::max(bound_, pooled_bound(presolved));
    if ((too_large_ = too_late())) return;
    own_.emplace(presolved.problem(), borrowed_.empty() ? Sequences() : presolved.on_time_part(borrowed_),
                 setting_);
    while (own_steps_ < std::min(steps_, kStepsBeforeGenerations)) advance_own();
    if (!hoped_.empty()) own_->offer(presolved.on_time_part(std::exchange(hoped_, {}), LateJobs::run));
}

void Search::advance_own() {
    BlockSearches& own = own_.value();
    const std::int64_t step = own_steps_++;
    if (step >= kStepsBeforeGenerations && own.open()) own.run_generation();
    if (step == 0) own.relax();
    if (step == 1) own.construct_by_multipliers();
}

void Search::advance() {
    ++steps_;
    for (const auto& simpler : simpler_) {
        if (!simpler->rests) simpler->search.advance();
    }
    const bool begun = own_.has_value();
    learn_from_simpler();
    // Where that is the whole problem in another form, the own search of side constraints would only take its
    // time.
    if (begun && open() && !(whole_.side && led_ && steps_ > kStepsBeforeGenerations)) advance_own();
    assert(standing().bound <= standing().best);
}

void Search::offer(const Sequences& sequences) {
    // A simpler problem knows nothing of the tardy jobs that must still run.
    const bool deadlines = whole_.side && whole_.side->hard_jobs() > 0;
    Sequences on_time = whole_.without_late_jobs(sequences);
    if (deadlines) on_time = whole_.without_late_jobs(with_leftovers(whole_, std::move(on_time)));
    if (const Weight weight = whole_.tardy_weight(on_time); weight < borrowed_weight_ || borrowed_.empty()) {
        borrowed_ = std::move(on_time);
        borrowed_weight_ = weight;
    }
    if (own_) {
        own_->offer(presolved_.value().on_time_part(sequences, LateJobs::run));
    } else {
        hoped_ = sequences;
    }
}

void Search::learn_from(Simpler& simpler) {
    const Standing its = simpler.standing();
    if (simpler.relaxes) bound_ = std::max(bound_, its.bound);
    if (its.best >= std::exchange(simpler.passed_on, its.best) || its.best > standing().best) return;
    // Of two that are as good the first stays, and a solved problem's jobs are worth spreading.
    for (const bool spread : {true, false}) {
        if (!spread || !simpler.search.open())
            offer(dealt_to_machines(whole_, simpler.problem,
                                    simpler.problem.without_late_jobs(simpler.search.best(spread))));
    }
}

void Search::learn_from_simpler() {
    for (const auto& simpler : simpler_) learn_from(*simpler);
    const Standing now = standing();
    led_ = false;
    std::erase_if(simpler_, [&](const auto& simpler) {
        const Standing its = simpler->standing();
        simpler->rests = whole_.side && steps_ >= kStepsBeforeGenerations &&
                         (own_ ? own_->open() : !too_large_) &&
                         static_cast<double>(its.best - now.bound) <
                             tuning::simpler::kRestingShare * static_cast<double>(now.best - now.bound);
        const bool helps =
            simpler->search.open() && (simpler->relaxes ? its.best > now.bound : its.bound < now.best);
        led_ = led_ || (helps && !simpler->rests &&
                        (steps_ <= kStepsBeforeGenerations ||
                         static_cast<double>(its.best - its.bound) >=
                             tuning::simpler::kLeadingShare * static_cast<double>(now.best - now.bound)));
        return !helps;
    });
    if (own_ || too_large_ ||
        (!borrowed_.empty() && (led_ || now.best == now.bound || setting_.stop.reached())))
        return;
    try {
        begin_own();
    } catch (const InputError&) {
        // A run that is under way is not refused for its memory, but ends with what the simpler problems
        // give.
        if (steps_ == 0) throw;
        too_large_ = true;
    }
}

Standing Search::own_standing() const {
    const Standing own = own_.value().standing();
    const Presolved& presolved = presolved_.value();
    const Weight settled = presolved.settled_weight();
    return {0, own.best + settled, own.mean + static_cast<double>(settled),
            presolved.has_all_modes() ? own.bound + settled : 0};
}

Standing Search::standing() const {
    Standing now = own_ ? own_standing() : Standing();
    if (!own_ || borrowed_beats(now)) {
        now.best = borrowed_weight_;
        now.mean = static_cast<double>(borrowed_weight_);
    }
    now.generation = std::max<std::int64_t>(steps_ - kStepsBeforeGenerations, 0);
    now.bound = std::max(now.bound, bound_);
    return now;
}

bool Search::open() const {
    const Standing now = standing();
    return now.best > now.bound && (!simpler_.empty() || (own_ ? own_->open() : !too_large_));
}

Sequences Search::best(bool spread) const {
    if (!own_ || borrowed_beats(own_standing())) return with_leftovers(whole_, borrowed_);
    const Presolved& presolved = presolved_.value();
    return presolved.complete(spread && !whole_.side ? levelled(presolved.problem(), own_.value().best())
                                                     : own_.value().best());
}

}  // namespace dfga
