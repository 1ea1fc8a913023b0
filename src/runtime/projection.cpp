#include "runtime/projection.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

namespace dfga {

double makespan(std::span<const TimedStage> stages, int cores) {
    std::priority_queue free_at(std::greater<>(), std::vector<double>(static_cast<std::size_t>(cores)));
    // When it may start, its stage and its number.
    using Round = std::tuple<double, std::size_t, std::size_t>;
    std::priority_queue<Round, std::vector<Round>, std::greater<>> rounds;
    for (std::size_t stage = 0; stage < stages.size(); ++stage) rounds.emplace(0, stage, 0);
    double last_end = 0;
    while (!rounds.empty()) {
        const auto [start, stage, round] = rounds.top();
        rounds.pop();
        double round_end = start;
        for (const double seconds : stages[stage][round]) {
            const double end = std::max(free_at.top(), start) + seconds;
            free_at.pop();
            free_at.push(end);
            round_end = std::max(round_end, end);
        }
        last_end = std::max(last_end, round_end);
        if (round + 1 < stages[stage].size()) rounds.emplace(round_end, stage, round + 1);
    }
    return last_end;
}

}  // namespace dfga
