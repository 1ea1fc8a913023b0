#include "hybrid/assignment/ordered_knapsack.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace dfga {
namespace {

using Item = OrderedKnapsack::Item;

std::int32_t horizon_of(std::span<const Item> items) {
    std::int32_t horizon = 0;
    for (const Item& item : items) horizon = std::max(horizon, item.due);
    return horizon;
}

}  // namespace

// By the middles of their windows, the modes fall into runs, none of which can come before an earlier one.
// Within a run, due-date order is optimal once no mode is released later than one that is due after it.
std::vector<Item> OrderedKnapsack::items_of(const Problem& problem, const MachineType& type, Time grid) {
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
        if (earliest_end[end] <= latest_start) continue;
        const auto run = std::span(order).first(end).subspan(first);
        std::sort(run.begin(), run.end());
        Time release = std::numeric_limits<Time>::max();
        for (std::size_t at = end; at-- > first;) {
            const JobId mode = order[at];
            release = std::min(release, problem.release_of(mode));
            items[at] = {mode, problem.job_of(mode), static_cast<std::int32_t>(release / grid),
                         static_cast<std::int32_t>(problem.processing[mode] / grid),
                         static_cast<std::int32_t>(problem.due[mode] / grid)};
        }
        first = end;
    }
    return items;
}

void OrderedKnapsack::clear_row(std::int32_t horizon) {
    if (std::ssize(row_) <= horizon) row_.resize(static_cast<std::size_t>(horizon) + 1);
    row_[0] = first_ = last_ = 0;
}

bool OrderedKnapsack::add(const Item& item, std::int32_t price, bool forced, std::int32_t safe,
                          Starts& starts) {
    const std::int32_t earliest = std::max(item.release, first_);
    starts.last = std::min(item.due - item.length, std::max(last_, earliest));
    starts.first = std::max(earliest, std::min(safe, starts.last));
    if (starts.first > starts.last) return false;
    const std::int32_t end = starts.last + item.length;
    std::int32_t* const row = row_.data();
    if (end > last_) std::fill(row + last_ + 1, row + end + 1, row[last_]);

    const auto count = static_cast<std::size_t>(starts.last - starts.first) + 1;
    if (saved_.size() < used_ + count) saved_.resize(2 * (used_ + count));
    starts.saved = std::exchange(used_, used_ + count);
    std::int32_t* const before = &saved_[starts.saved];
    std::copy_n(row + starts.first, count, before);
    std::int32_t* const ends = row + starts.first + item.length;
    work_ += 20 + count / 4;
    if (forced) {
        std::copy_n(before, count, ends);
        first_ = starts.first + item.length;
        last_ = end;
        return true;
    }
    kernels_.knapsack({ends, ends, before, price, count});
    for (std::int32_t later = end + 1; later <= last_ && row[later] < row[end]; ++later)
        row[later] = row[end];
    last_ = std::max(last_, end);
    return true;
}

bool OrderedKnapsack::forwards(std::span<const Item> items, std::span<const Choice> choices,
                               std::span<const std::int32_t> prices, bool all) {
    // Until its turn, each item's `first` is a time from which it and all later ones fit.
    starts_.clear();
    std::int32_t safe = std::numeric_limits<std::int32_t>::max();
    std::int32_t horizon = 0;
    for (auto place = static_cast<std::uint32_t>(items.size()); place-- > 0;) {
        const Item& item = items[place];
        if (choices[place] == Choice::barred ||
            (choices[place] == Choice::open && !all && prices[item.job] == 0))
            continue;
        safe = std::min(safe, item.due) - item.length;
        if (safe < item.release) safe = -1;
        horizon = std::max(horizon, item.due);
        starts_.push_back({place, safe, 0, 0});
    }
    work_ += 50 + items.size();
    std::reverse(starts_.begin(), starts_.end());
    clear_row(horizon);
    used_ = 0;
    for (Starts& starts : starts_) {
        const Item& item = items[starts.place];
        const bool forced = choices[starts.place] == Choice::forced;
        if (!add(item, prices[item.job], forced, starts.first, starts) && forced) return false;
    }
    return true;
}

std::optional<std::int32_t> OrderedKnapsack::solve(std::span<const Item> items,
                                                   std::span<const Choice> choices,
                                                   std::span<const std::int32_t> prices,
                                                   std::vector<std::uint32_t>& taken) {
    taken.clear();
    if (!forwards(items, choices, prices, false)) return std::nullopt;
    const std::int32_t most = row_[static_cast<std::size_t>(last_)];
    std::int32_t left = most;
    std::int32_t time = last_;
    for (auto starts = starts_.rbegin(); starts != starts_.rend() && left > 0; ++starts) {
        const Item& item = items[starts->place];
        const std::int32_t start = std::min(time - item.length, starts->last);
        if (choices[starts->place] == Choice::open) {
            if (start < starts->first ||
                saved_[starts->saved + static_cast<std::size_t>(start - starts->first)] + prices[item.job] !=
                    left)
                continue;
            taken.push_back(starts->place);
            left -= prices[item.job];
        }
        time = start;
    }
    return most;
}

// The same recursion on mirrored time gives what can follow each item.
void OrderedKnapsack::best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                                     std::span<const std::int32_t> prices, std::vector<std::int32_t>& best) {
    best.assign(items.size(), -1);
    forwards(items, choices, prices, true);
    const std::int32_t horizon = horizon_of(items);
    const std::size_t kept = used_;
    clear_row(horizon);
    for (auto starts = starts_.rbegin(); starts != starts_.rend(); ++starts) {
        const Item& item = items[starts->place];
        const bool forced = choices[starts->place] == Choice::forced;
        const std::int32_t latest = horizon - item.length;
        if (const std::int32_t last = std::min(starts->last, latest - first_);
            !forced && starts->first <= last) {
            const std::int32_t* const before = &saved_[starts->saved];
            std::int32_t most = 0;
            for (std::int32_t start = starts->first; start <= last; ++start)
                most = std::max(most, before[start - starts->first] +
                                          row_[static_cast<std::size_t>(std::min(latest - start, last_))]);
            best[starts->place] = most + prices[item.job];
            work_ += static_cast<std::size_t>(last - starts->first);
        }
        Starts mirrored{};
        used_ = kept;
        if (forced || prices[item.job] > 0)
            add({item.mode, item.job, horizon - item.due, item.length, horizon - item.release},
                prices[item.job], forced, 0, mirrored);
    }
}

}  // namespace dfga
