#include "hybrid/assignment/ordered_knapsack.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <numeric>

namespace dfga {
using Item = Knapsack::Item;

// By the middles of their windows, the modes fall into runs, none of which can come before an earlier one.
// Within a run, due-date order is optimal once no mode is released later than one that is due after it.
std::vector<Item> OrderedKnapsack::items_of(const Problem& problem, const MachineType& type,
                                            Rounding rounding) {
    const auto steps = [&](Time time, bool up) {
        return static_cast<std::int32_t>((time + (up ? rounding.ticks - 1 : 0)) / rounding.ticks);
    };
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
            const JobId mode = order[at];
            release = std::min(release, problem.release_of(mode));
            items[at] = {mode, problem.job_of(mode), steps(release, rounding.cautious),
                         steps(problem.processing[mode], rounding.cautious), steps(problem.due[mode], false)};
        }
        first = end;
    }
    return items;
}

void OrderedKnapsack::clear_row(std::int32_t horizon) {
    row_.resize(std::max(row_.size(), static_cast<std::size_t>(horizon) + 1 + kCellsPerWord));
    words_ = 0;
    row_[0] = first_ = last_ = 0;
}

bool OrderedKnapsack::add(const Item& item, std::int32_t price, Starts& starts, bool saves) {
    const std::int32_t earliest = std::max(item.release, first_);
    starts.last = std::min(item.due - item.length, std::max(std::min(last_, starts.last), earliest));
    starts.first = std::max(earliest, std::min(starts.first, starts.last));
    if (starts.first > starts.last) return false;
    const std::int32_t end = starts.last + item.length;
    std::int32_t* const row = row_.data();
    if (end > last_) std::fill(row + last_ + 1, row + end + 1, row[last_]);

    const auto count = static_cast<std::size_t>(starts.last - starts.first) + 1;
    std::int32_t* const before = row + starts.first;
    count_work(30 + count / 4);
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
    starts.word = std::exchange(words_, words_ + count / kCellsPerWord + 1);
    if (rose_.size() < words_) rose_.resize(2 * words_);
    kernels_.knapsack_in_place(
        {before, static_cast<std::size_t>(item.length), price, count, &rose_[starts.word]});
    if (end < last_) {
        std::int32_t* const higher = row[end + 1] >= row[end]
                                         ? row + end + 1
                                         : std::lower_bound(row + end + 1, row + last_ + 1, row[end]);
        std::fill(row + end + 1, higher, row[end]);
        if (higher <= row + last_) starts.best_until = static_cast<std::int32_t>(higher - row) - 1;
    }
    last_ = std::max(last_, end);
    return true;
}

bool OrderedKnapsack::forwards(std::span<const Item> items, std::span<const Choice> choices,
                               std::span<const std::int32_t> prices, bool all) {
    // From a safe time an item and all later ones fit, so no earlier start is better.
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

std::optional<std::int32_t> OrderedKnapsack::solve(std::span<const Item> items,
                                                   std::span<const Choice> choices,
                                                   std::span<const std::int32_t> prices,
                                                   std::vector<std::uint32_t>& taken) {
    if (!forwards(items, choices, prices, false)) return std::nullopt;
    trace_back(items, taken);
    return row_[static_cast<std::size_t>(last_)];
}

void OrderedKnapsack::improve(std::span<const Item> items, std::span<const std::int32_t> prices,
                              std::int32_t band, std::vector<std::uint32_t>& taken) {
    starts_.clear();
    clear_row(horizon_of(items));

    std::int32_t clock = 0;
    for (std::uint32_t place = 0; place < items.size(); ++place) {
        const Item& item = items[place];
        if (prices[item.job] > 0)
            add(item, prices[item.job], starts_.emplace_back(Starts{place, clock - band, clock + band}));
        if (taken.empty() || taken.back() != place) continue;
        clock = std::max(clock, item.release) + item.length;
        taken.pop_back();
    }
    count_work(50 + 2 * items.size());
    trace_back(items, taken);
}

void OrderedKnapsack::trace_back(std::span<const Item> items, std::vector<std::uint32_t>& taken) const {
    taken.clear();
    std::int32_t time = last_;
    for (auto starts = starts_.rbegin(); starts != starts_.rend(); ++starts) {
        const std::int32_t start = std::min(time - items[starts->place].length, starts->last);
        if (!starts->forced) {
            if (start < starts->first || time > starts->best_until) continue;
            const auto cell = static_cast<std::size_t>(start - starts->first);
            if ((rose_[starts->word + cell / kCellsPerWord] >> cell % kCellsPerWord & 1U) == 0) continue;
            taken.push_back(starts->place);
        }
        time = start;
    }
}

// The same recursion on mirrored time gives what can follow each item.
void OrderedKnapsack::best_with_each(std::span<const Item> items, std::span<const Choice> choices,
                                     std::span<const std::int32_t> prices, std::vector<std::int32_t>& best) {
    best.assign(items.size(), -1);
    forwards(items, choices, prices, true);
    const std::int32_t horizon = horizon_of(items);

    clear_row(horizon);
    for (auto starts = starts_.rbegin(); starts != starts_.rend(); ++starts) {
        const Item& item = items[starts->place];
        const bool forced = starts->forced;
        const std::int32_t latest = horizon - item.length;
        if (const std::int32_t last = std::min(starts->last, latest - first_);
            !forced && starts->first <= last) {
            const std::int32_t* const before = &saved_[starts->saved];
            std::int32_t most = 0;
            for (std::int32_t start = starts->first; start <= last; ++start)
                most = std::max(most, before[start - starts->first] +
                                          row_[static_cast<std::size_t>(std::min(latest - start, last_))]);
            best[starts->place] = most + prices[item.job];
            count_work(static_cast<std::size_t>(last - starts->first));
        }
        Starts backwards = {.place = starts->place, .first = 0, .forced = forced};

        if (forced || prices[item.job] > 0) add(mirrored(item, horizon), prices[item.job], backwards);
    }
}

}  // namespace dfga
