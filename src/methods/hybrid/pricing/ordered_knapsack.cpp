#include "methods/hybrid/pricing/ordered_knapsack.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

namespace dfga {

void OrderedKnapsack::clear_row(Time horizon) {
    if (const std::size_t cells = static_cast<std::size_t>(horizon) + 1 + 2 * kCellsPerWord; cells > room_) {
        cells_ = Buffer<std::int32_t>(room_ = cells);
        std::fill_n(cells_.data(), cells, 0);
        row_ = cells_.data() + kCellsPerWord;
    }
    words_ = 0;
    row_[0] = 0;
    first_ = last_ = 0;
}

bool OrderedKnapsack::add(const Item& item, Price price, Starts& starts, bool saves) {
    const Time earliest = std::max(item.release, first_);
    starts.last = std::min(item.due - item.length, std::max(std::min(last_, starts.last), earliest));
    starts.first = std::max(earliest, std::min(starts.first, starts.last));
    if (starts.first > starts.last) return false;
    const Time end = starts.last + item.length;

    if (end > last_) std::fill(row_ + last_ + 1, row_ + end + 1, row_[last_]);

    const auto count = static_cast<std::size_t>(starts.last - starts.first) + 1;
    std::int32_t* const before = row_ + starts.first;
    count_work(30 + count / 6);
    if (starts.forced) {
        std::memmove(before + item.length, before, count * sizeof(std::int32_t));
        first_ = starts.first + item.length;
        last_ = end;
        return true;
    }
    if (saves) {
        starts.saved = saved_.size();
        saved_.insert(saved_.end(), before, before + count);
    }
    const std::size_t skew = static_cast<std::size_t>(starts.first + item.length) % kCellsPerWord;
    const std::size_t word = std::exchange(words_, words_ + ceil_div(skew + count, kCellsPerWord));
    starts.bit = word * kCellsPerWord + skew;
    if (rose_.size() < words_) rose_.resize(2 * words_);
    kernels_.knapsack_in_place({before - skew, static_cast<std::size_t>(item.length),
                                static_cast<std::int32_t>(price), skew, skew + count, &rose_[word]});
    if (end < last_) {
        std::int32_t* const higher = row_[end + 1] >= row_[end]
                                         ? row_ + end + 1
                                         : std::lower_bound(row_ + end + 1, row_ + last_ + 1, row_[end]);
        std::fill(row_ + end + 1, higher, row_[end]);
        if (higher <= row_ + last_) starts.best_until = higher - row_ - 1;
    }
    last_ = std::max(last_, end);
    return true;
}

bool OrderedKnapsack::forwards(const Offer& offer, bool all) {
    const auto& [items, choices, prices] = offer;
    // From a safe time an item and all later ones fit, so no earlier start is better.
    starts_.clear();
    Time safe = std::numeric_limits<Time>::max();
    Time horizon = 0;
    for (auto place = static_cast<std::uint32_t>(items.size()); place-- > 0;) {
        const Item& item = items[place];
        if (choices[place] == Choice::barred ||
            (choices[place] == Choice::open && !all && prices[item.job] == 0))
            continue;
        safe = std::min(safe, item.due) - item.length;
        if (safe < item.release) safe = -1;
        horizon = std::max(horizon, item.due);
        starts_.push_back({.place = place, .first = safe, .forced = choices[place] == Choice::forced});
    }
    count_work(50 + items.size());
    std::reverse(starts_.begin(), starts_.end());
    clear_row(horizon);
    saved_.clear();
    for (Starts& starts : starts_) {
        const Item& item = items[starts.place];
        if (!add(item, prices[item.job], starts, all) && starts.forced) return false;
    }
    return true;
}

std::optional<Knapsack::Price> OrderedKnapsack::solve(const Offer& offer, std::vector<std::uint32_t>& taken) {
    if (!forwards(offer, false)) return std::nullopt;
    trace_back(offer.items, taken);
    return row_[last_];
}

bool OrderedKnapsack::tabulate(const Offer& offer) {
    clear_row(horizon_of(offer.items));
    saved_.assign(1, 0);
    table_rows_.assign(1, {0, 0});
    for (std::uint32_t place = 0; place < offer.items.size(); ++place) {
        TableRow kept = table_rows_.back();
        words_ = 0;
        if (Starts all = {place, 0};
            offer.price(place) > 0 && add(offer.items[place], offer.price(place), all)) {
            kept = {saved_.size(), last_};
            saved_.insert(saved_.end(), row_, row_ + last_ + 1);
        }
        table_rows_.push_back(kept);
    }
    return true;
}

void OrderedKnapsack::improve(std::span<const Item> items, std::span<const Price> prices, Time band,
                              std::vector<std::uint32_t>& taken) {
    starts_.clear();
    clear_row(horizon_of(items));
    Time clock = 0;
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        const Item& item = items[place];
        if (prices[place] > 0)
            add(item, prices[place], starts_.emplace_back(Starts{place, clock - band, clock + band}));
        if (taken.empty() || taken.back() != place) continue;
        clock = std::max(clock, item.release) + item.length;
        taken.pop_back();
    }
    count_work(50 + 2 * items.size());
    trace_back(items, taken);
}

void OrderedKnapsack::trace_back(std::span<const Item> items, std::vector<std::uint32_t>& taken) const {
    taken.clear();
    Time time = last_;
    for (auto starts = starts_.rbegin(); starts != starts_.rend(); ++starts) {
        const Time start = std::min(time - items[starts->place].length, starts->last);
        if (!starts->forced) {
            if (start < starts->first || time > starts->best_until) continue;
            const std::size_t bit = starts->bit + static_cast<std::size_t>(start - starts->first);
            if ((rose_[bit / kCellsPerWord] >> bit % kCellsPerWord & 1U) == 0) continue;
            taken.push_back(starts->place);
        }
        time = start;
    }
}

// The same recursion on mirrored time gives what can follow each item.
void OrderedKnapsack::best_with_each(const Offer& offer, std::vector<Price>& best) {
    const auto& [items, choices, prices] = offer;
    best.assign(items.size(), -1);
    forwards(offer, true);
    const Time horizon = horizon_of(items);

    clear_row(horizon);
    for (auto starts = starts_.rbegin(); starts != starts_.rend(); ++starts) {
        const Item& item = items[starts->place];
        const bool forced = starts->forced;
        const Time latest = horizon - item.length;
        if (const Time last = std::min(starts->last, latest - first_); !forced && starts->first <= last) {
            const std::int32_t* const before = &saved_[starts->saved];
            std::int32_t most = 0;
            // Both rows rise, so of the starts that leave room for all that follows the last is best.
            const Time first = std::clamp(latest - last_, starts->first, last);
            const std::int32_t* const after = row_ + std::min(latest - first, last_);
            const std::int32_t* const from = before + (first - starts->first);
            for (Time step = 0; step <= last - first; ++step)
                most = std::max(most, from[step] + after[-step]);
            best[starts->place] = most + prices[item.job];
            count_work(static_cast<std::size_t>(last - first) / 2);
        }
        Starts backwards = {.place = starts->place, .first = 0, .forced = forced};

        if (forced || prices[item.job] > 0) add(mirrored(item, horizon), prices[item.job], backwards);
    }
}

}  // namespace dfga
