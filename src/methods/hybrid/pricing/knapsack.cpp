#include "methods/hybrid/pricing/knapsack.hpp"

#include <limits>
#include <numeric>

namespace dfga {

// By the middles of their windows, the modes fall into runs, none of which can come before an earlier one.
// Within a run, due-date order is optimal once no mode is released later than one that is due after it.
std::vector<Knapsack::Item> Knapsack::items_of(const Problem& problem, const MachineType& type,
                                               Rounding rounding) {
    const auto steps = [&](Time time) { return time / rounding.ticks; };
    std::vector<JobId> order(type.size());
    std::iota(order.begin(), order.end(), type.first_mode);
    std::stable_sort(order.begin(), order.end(), [&](JobId a, JobId b) {
        return problem.release_of(a) + problem.due[a] < problem.release_of(b) + problem.due[b];
    });
    std::vector<Time> earliest_end(order.size() + 1, std::numeric_limits<Time>::max());
    for (std::size_t at = order.size(); at-- > 0;)
        earliest_end[at] = std::min(earliest_end[at + 1], problem.end_after(0, order[at]));

    std::vector<Item> items(order.size());
    Time latest_start = 0;
    for (std::size_t first = 0, end = 1; end <= order.size(); ++end) {
        latest_start = std::max(latest_start, problem.latest_start(order[end - 1]));
        if (earliest_end[end] <= latest_start && !rounding.keeps_windows) continue;
        const auto run = std::span(order).first(end).subspan(first);
        std::sort(run.begin(), run.end());
        Time release = std::numeric_limits<Time>::max();
        for (std::size_t at = end; at-- > first;) {
            Item& item = items[at] = problem.mode(order[at]);
            item.release = steps(release = std::min(release, item.release));
            // Starts are rounded down, so the latest start may be too. That would upset due-date order.
            item.due =
                rounding.keeps_windows ? steps(item.latest_start()) + steps(item.length) : steps(item.due);
            item.length = steps(item.length);
        }
        first = end;
    }
    return items;
}

std::vector<std::uint32_t> Knapsack::collected(std::span<const Item> items, std::size_t count,
                                               Time limit) const {
    std::vector<std::uint32_t> places;
    for (auto place = static_cast<std::uint32_t>(count); place-- > 0;) {
        if (collectable(place + 1, limit) == collectable(place, limit)) continue;
        places.push_back(place);
        limit = std::min(limit, items[place].due) - items[place].length;
    }
    return places;
}

}  // namespace dfga
