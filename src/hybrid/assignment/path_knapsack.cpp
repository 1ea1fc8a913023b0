#include "hybrid/assignment/path_knapsack.hpp"

#include <algorithm>

namespace dfga {

void PathKnapsack::Label::offer(const Path& path) {
    if (path.profit <= second.profit) return;
    if (path.last != best.last) second = path.profit > best.profit ? best : path;
    if (path.profit > best.profit) best = path;
}

PathKnapsack::Sums PathKnapsack::find_paths(std::span<const Item> items, std::span<const Choice> choices,
                                            std::span<const std::int32_t> prices,
                                            std::vector<Label>& labels) {
    Sums sums;
    by_release_.clear();
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        const std::int32_t price = choices[place] == Choice::barred ? 0 : prices[items[place].job];
        sums.all += price;
        if (items[place].length == 0) {
            sums.free += price;
        } else if (price > 0) {
            by_release_.push_back(place);
        }
    }
    std::sort(by_release_.begin(), by_release_.end(), [&](std::uint32_t a, std::uint32_t b) {
        return std::pair(items[a].release, a) > std::pair(items[b].release, b);
    });
    labels.assign(static_cast<std::size_t>(horizon_of(items)) + 1, {});
    open_.clear();
    std::size_t arcs = 0;
    for (std::int32_t time = 0; time < std::ssize(labels); ++time) {
        Label* const now = &labels[static_cast<std::size_t>(time)];
        if (time > 0) {
            now->offer(now[-1].best);
            now->offer(now[-1].second);
        }
        const std::size_t earlier = open_.size();
        for (; !by_release_.empty() && items[by_release_.back()].release <= time; by_release_.pop_back())
            open_.push_back(by_release_.back());
        // Where no path has just ended, it is no worse to have started a step before.
        const bool changed = time == 0 || now->best.profit != now[-1].best.profit ||
                             now->second.profit != now[-1].second.profit ||
                             now->best.last != now[-1].best.last;
        for (std::size_t at = open_.size(); at-- > (changed ? 0 : earlier); ++arcs) {
            const std::uint32_t place = open_[at];
            const Item& item = items[place];
            if (time + item.length <= item.due) {
                now[item.length].offer({now->before(place).profit + prices[item.job], place, time});
            } else {
                open_[at] = open_.back();
                open_.pop_back();
            }
        }
    }
    count_work(5 * arcs + 10 * labels.size() + 40 * items.size());
    return sums;
}

std::optional<std::int32_t> PathKnapsack::solve(std::span<const Item> items, std::span<const Choice> choices,
                                                std::span<const std::int32_t> prices,
                                                std::vector<std::uint32_t>& taken) {
    const Sums sums = find_paths(items, choices, prices, forwards_);
    taken.clear();
    for (Path path = forwards_.back().best; path.profit > 0;
         path = forwards_[static_cast<std::size_t>(path.last_start)].before(path.last))
        taken.push_back(path.last);
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        if (items[place].length == 0 && choices[place] != Choice::barred) taken.push_back(place);
    }
    // No schedule collects more than all, and repeated jobs could otherwise overflow.
    return static_cast<std::int32_t>(std::min(sums.free + forwards_.back().best.profit, sums.all));
}

void PathKnapsack::best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                                  std::span<const std::int32_t> prices, std::vector<std::int32_t>& best) {
    const std::int32_t horizon = horizon_of(items);
    const Sums sums = find_paths(items, choices, prices, forwards_);
    std::vector<Item> in_mirror;
    for (const Item& item : items) in_mirror.push_back(mirrored(item, horizon));
    find_paths(in_mirror, choices, prices, backwards_);
    best.assign(items.size(), -1);
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        const Item& item = items[place];
        if (choices[place] != Choice::open) continue;
        std::int64_t most = item.length == 0 ? forwards_.back().best.profit : 0;
        for (std::int32_t start = item.release; item.length > 0 && start + item.length <= item.due; ++start) {
            const Label& after = backwards_[std::min(static_cast<std::size_t>(horizon - start - item.length),
                                                     backwards_.size() - 1)];
            most = std::max(most, forwards_[static_cast<std::size_t>(start)].before(place).profit +
                                      prices[item.job] + after.before(place).profit);
        }
        best[place] = static_cast<std::int32_t>(std::min(sums.free + most, sums.all));
        count_work(3 * static_cast<std::size_t>(item.due - item.length - item.release));
    }
}

}  // namespace dfga
