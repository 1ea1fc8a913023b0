#include "methods/tardiness/arrange.hpp"

#include <algorithm>

#include "methods/presolve/leftovers.hpp"
#include "methods/tardiness/arranger.hpp"
#include "methods/tardiness/slack_filling.hpp"

namespace dfga {
namespace {

/// All in rough nanoseconds. With less for each job, a search would hardly be set up.
constexpr std::size_t kLeastWorkPerJob = 1'500;
constexpr std::size_t kMostWorkToMend = 100'000'000;

std::size_t jobs_in(const Sequences& sequences) {
    std::size_t count = 0;
    for (const auto& sequence : sequences) count += sequence.size();
    return count;
}

bool is_complete(const Problem& problem, const Sequences& sequences) {
    return jobs_in(sequences) + (problem.side ? jobs_in(problem.side->pinned()) : 0) == problem.size();
}

Sequences completed(const Problem& problem, const Sequences& sequences) {
    return is_complete(problem, sequences) ? sequences : with_leftovers(problem, sequences);
}

/// Machines that are alike may be more in an earlier plan than any schedule needs.
Problem to_arrange(const Problem& problem, std::size_t machines) {
    Problem own = SideConstraints::added_to(problem);
    if (machines > own.machines_to_plan()) own.ready.resize(own.machines = machines);
    return own;
}

/// The best of the schedules that it is offered, and of equals the first.
class Choice {
public:
    Choice(const Problem& problem, std::span<const Home> homes) : problem_(problem), homes_(homes) {}

    void offer(Sequences schedule) {
        const Merit merit = merit_of(problem_, homes_, schedule);
        if (!best.empty() && !merit.beats(merit_)) return;
        best = std::move(schedule);
        merit_ = merit;
    }
    [[nodiscard]] const Merit& merit() const { return merit_; }

    Sequences best;

private:
    const Problem& problem_;
    std::span<const Home> homes_;
    Merit merit_;
};

}  // namespace

EarlierPlan::EarlierPlan(const Problem& problem, Sequences sequences) : given(std::move(sequences)) {
    if (given.empty()) return;
    given.resize(std::max(given.size(), problem.machines_to_plan()));
    if (is_complete(problem, given)) {
        mended = given;
        return;
    }
    const Problem own = to_arrange(problem, given.size());
    Arranger arranger(own, {}, given);
    arranger.add_missing_jobs(kMostWorkToMend);
    mended = completed(own, arranger.best());
}

Sequences arranged(const Problem& problem, Sequences schedule, const EarlierPlan& earlier, Effort effort) {
    const bool keeps = !earlier.given.empty();
    const std::vector<Home> homes = keeps ? homes_in(earlier.given, problem.size()) : std::vector<Home>();
    Choice choice(problem, homes);
    if (keeps) {
        choice.offer(earlier.mended);
        if (choice.merit().cost <= problem.tardy_weight(schedule) && is_complete(problem, earlier.given))
            return earlier.mended;
        schedule.resize(std::max(schedule.size(), earlier.given.size()));
        schedule = renumbered(problem, std::move(schedule), homes);
    }
    choice.offer(schedule);
    // That takes no set-up or deadline into account, but is kept only if it is better.
    choice.offer(fill_slack(problem, schedule, keeps || (problem.side && problem.side->has_setups())));
    const Merit& merit = choice.merit();
    if (effort.work < kLeastWorkPerJob * problem.size() ||
        (merit.weighted_tardiness + merit.setups == 0 && merit.moved + merit.overtaken == 0))
        return std::move(choice.best);

    const Problem own = to_arrange(problem, schedule.size());
    const auto search_from = [&](const Sequences& start, Effort its_effort) {
        Arranger arranger(own, homes, start);
        arranger.search(its_effort);
        choice.offer(completed(own, arranger.best()));
    };
    // A few moves may take the earlier plan to the same cost, where the search has changed everything.
    const double first_share = merit.moved > 0 ? 0.2 : 0;
    if (first_share > 0) search_from(earlier.mended, effort.times(first_share));
    search_from(Sequences(choice.best), effort.times(1 - first_share));
    return std::move(choice.best);
}

}  // namespace dfga
