#include "methods/hybrid/pricing/path_knapsack.hpp"

#include <algorithm>

namespace dfga {

void PathKnapsack::Label::offer(const Path& path) {
    if (path.profit <= second.profit) return;
    if (path.last != best.last) second = path.profit > best.profit ? best : path;
    if (path.profit > best.profit) best = path;
}

PathKnapsack::Sums PathKnapsack::find_paths(const Offer& offer, std::vector<Label>& labels) {
    const auto& [items, choices, prices] = offer;
    Sums sums;
    by_release_.clear();
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        const Price price = offer.price(place);
        sums.all += price;
        if (items[place].length == 0) {
            sums.free += price;
        } else if (price > 0) {
            by_release_.push_back(place);
        }
    }
    std::sort(by_release_.begin(), by_release_.end(), [&](std::uint32_t a, std::uint32_t b) {
        return std::pair(offer.items[a].release, a) > std::pair(offer.items[b].release, b);
    });
    labels.assign(static_cast<std::size_t>(horizon_of(items)) + 1, {});
    open_.clear();
    std::size_t arcs = 0;
    for (Time time = 0; time < std::ssize(labels); ++time) {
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
                // No schedule collects more than all, and repeated jobs could otherwise overflow.
                now[item.length].offer({std::min(now->before(place).profit + prices[item.job], sums.all),
                                        place, static_cast<std::int32_t>(time)});
            } else {
                open_[at] = open_.back();
                open_.pop_back();
            }
        }
    }
    count_work(5 * arcs + 10 * labels.size() + 40 * items.size());
    return sums;
}

bool PathKnapsack::tabulate(const Offer& offer) {
    sums_ = find_paths(offer, forwards_);
    return true;
}

std::vector<std::uint32_t> PathKnapsack::collected(std::span<const Item> /*items*/, std::size_t /*count*/,
                                                   Time limit) const {
    std::vector<std::uint32_t> places;
    for (Path path = label_at(limit).best; path.profit > 0;
         path = label_at(path.last_start).before(path.last))
        places.push_back(path.last);
    return places;
}

std::optional<Knapsack::Price> PathKnapsack::solve(const Offer& offer, std::vector<std::uint32_t>& taken) {
    tabulate(offer);
    const Time horizon = std::ssize(forwards_);
    taken = collected(offer.items, offer.items.size(), horizon);
    for (std::uint32_t place = 0; place < offer.items.size(); ++place) {
        if (offer.items[place].length == 0 && offer.choices[place] != Choice::barred) taken.push_back(place);
    }
    return collectable(offer.items.size(), horizon);
}

void PathKnapsack::best_with_each(const Offer& offer, std::vector<Price>& best) {
    const auto& [items, choices, prices] = offer;
    const Time horizon = horizon_of(items);
    const Sums sums = find_paths(offer, forwards_);
    std::vector<Item> in_mirror;
    for (const Item& item : items) in_mirror.push_back(mirrored(item, horizon));
    find_paths({in_mirror, choices, prices}, backwards_);
    best.assign(items.size(), -1);
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        const Item& item = items[place];
        if (choices[place] != Choice::open) continue;
        std::int64_t most = item.length == 0 ? forwards_.back().best.profit : 0;
        for (Time start = item.release; item.length > 0 && start + item.length <= item.due; ++start) {
            const Label& after = backwards_[std::min(static_cast<std::size_t>(horizon - start - item.length),
                                                     backwards_.size() - 1)];
            most = std::max(most, forwards_[static_cast<std::size_t>(start)].before(place).profit +
                                      prices[item.job] + after.before(place).profit);
        }
        best[place] = std::min(sums.free + most, sums.all);
        count_work(3 * static_cast<std::size_t>(item.due - item.length - item.release));
    }
}

}  // namespace dfga
