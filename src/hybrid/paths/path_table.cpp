#include "hybrid/paths/path_table.hpp"

#include <algorithm>

namespace dfga {

PathTable::PathTable(const PathGraph& graph, std::size_t machine_class, Time grid)
    : class_(graph.classes()[machine_class]),
      kinds_(graph.kinds()),
      grid_(grid),
      whole_(!class_.has_detours),
      released_(kinds_) {
    std::int64_t shortest = std::numeric_limits<std::int64_t>::max();
    bool waits = false;
    for (const PathGraph::Mode& mode : class_.modes) {
        const std::int64_t length = mode.length / grid;
        if (length > 0 && mode.release > 0)
            released_[mode.kind].push_back(static_cast<std::uint32_t>(items_.size()));
        items_.push_back({length, mode.release / grid, length > 0 ? (mode.limit - mode.length) / grid : -1,
                          (mode.release + grid - 1) / grid - 1});
        horizon_ = std::max(horizon_, mode.limit / grid + 1);
        if (length > 0) shortest = std::min(shortest, length);
        whole_ = whole_ && length > 0;
        waits = waits || mode.release > 0;
    }
    for (auto& modes : released_)
        std::ranges::stable_sort(modes, {}, [&](std::uint32_t mode) { return class_.modes[mode].release; });
    std::int64_t longest_stay = 0;
    for (std::size_t to = 0; to < kinds_; ++to) {
        for (std::size_t from = 0; from < kinds_; ++from)
            setups_.push_back(std::min(class_.shortest[from * kinds_ + to] / grid, horizon_));
        longest_stay = std::max(longest_stay, setup(to, to));
    }
    block_ = std::max<std::int64_t>(kinds_ == 1 && !waits ? horizon_ : std::min(shortest, horizon_), 1);
    most_jobs_ = static_cast<std::size_t>(horizon_ / shortest) + 1;
    if (kinds_ == 1 && !waits) most_jobs_ = std::min(most_jobs_, items_.size() + 1);
    width_ = static_cast<std::size_t>(horizon_ + longest_stay + 1);
    with_.assign(items_.size() * width_, kImpossible);
    from_.assign((items_.size() + kinds_) * width_, kImpossible);
}

// Every row falls with time, so a job that waits for its release collects what it would then.
void PathTable::solve_kind(std::size_t kind, std::int64_t begin, std::int64_t end) {
    const std::int64_t stay = setup(kind, kind);
    const Gain* const after = row(after_, kind).data();
    const std::vector<std::uint32_t>& released = released_[kind];
    const auto first_released = std::ranges::upper_bound(
        released, begin, {}, [&](std::uint32_t mode) { return items_[mode].last_unreleased + 1; });
    for (std::size_t mode = class_.first_mode[kind + 1]; mode-- > class_.first_mode[kind];) {
        const Item& item = items_[mode];
        Gain* __restrict const own = &with_[mode * width_];
        Gain* __restrict const best = &from_[(mode + kind) * width_];
        const Gain* const later = best + width_;
        const Gain gain = gains_[mode];
        const std::int64_t first = std::clamp(item.release, begin, end);
        const std::int64_t last = std::clamp(item.latest_start + 1, first, end);
        const std::int64_t next = item.length + stay;
        for (std::int64_t time = first; time < last; ++time)
            own[time] = gain + std::max(after[time + item.length], later[time + next]);
        // A job with an earlier limit follows it only if that was not released when it began.
        for (auto other = first_released;
             other != released.end() && items_[*other].release < last + next && first < last; ++other) {
            if (*other >= mode) continue;
            const Gain* const then = with(*other).data();
            const std::int64_t until = std::min(last, items_[*other].last_unreleased + 1);
            for (std::int64_t time = first; time < until; ++time)
                own[time] = std::max(own[time], gain + then[time + next]);
            work_ += 4 + static_cast<std::size_t>(last - first) / 4;
        }
        if (first > begin) std::fill(own + begin, own + first, own[first]);
        for (std::int64_t time = begin; time < end; ++time) best[time] = std::max(own[time], later[time]);
        work_ += 14 + static_cast<std::size_t>(end - begin + last - first) / 2;
    }
}

void PathTable::pass_on(std::size_t kind, std::int64_t begin, std::int64_t end) {
    const std::span<const Gain> entry = from_mode(kind, class_.first_mode[kind]);
    for (std::int64_t time = begin; time < end && kinds_ > 1; ++time) {
        const Gain gain = entry[time];
        if (gain <= std::max(entry[time + 1], 0)) continue;
        for (std::size_t from = 0; from < kinds_; ++from) {
            if (from == kind || setup(from, kind) > time) continue;
            Gain& best = after_[from * width_ + static_cast<std::size_t>(time - setup(from, kind))];
            best = std::max(best, gain);
        }
        work_ += 2 * kinds_;
    }
    const std::vector<std::uint32_t>& released = released_[kind];
    const auto release_of = [&](std::uint32_t mode) { return items_[mode].release; };
    for (auto mode = std::ranges::lower_bound(released, begin, {}, release_of);
         mode != released.end() && release_of(*mode) < end; ++mode) {
        if (release_of(*mode) < setup(kind, kind)) continue;
        Gain& best = after_[kind * width_ + static_cast<std::size_t>(release_of(*mode) - setup(kind, kind))];
        best = std::max(best, with(*mode)[release_of(*mode)]);
    }
}

std::size_t PathTable::solve(std::span<const Gain> gains) {
    gains_.assign(gains.begin(), gains.end());
    after_.assign(kinds_ * width_, 0);
    work_ = 2 * after_.size();
    for (std::int64_t end = horizon_; end > 0; end -= block_) {
        const std::int64_t begin = std::max<std::int64_t>(end - block_, 0);
        for (std::size_t kind = 0; kind < kinds_; ++kind) solve_kind(kind, begin, end);
        for (std::size_t kind = 0; kind < kinds_; ++kind) pass_on(kind, begin, end);
        for (std::size_t kind = 0; kind < kinds_; ++kind) {
            Gain* const after = &after_[kind * width_];
            for (std::int64_t time = end; time-- > begin;)
                after[time] = std::max(after[time], after[time + 1]);
        }
    }
    return work_;
}

PathTable::Gain PathTable::entering(std::size_t kind, std::int64_t time) const {
    return time < horizon_ ? from_mode(kind, class_.first_mode[kind])[time] : kImpossible;
}

PathTable::Gain PathTable::best_from(std::span<const Time> setups, Time clock) const {
    Gain best = 0;
    for (std::size_t kind = 0; kind < kinds_; ++kind)
        best = std::max(best, entering(kind, (clock + setups[kind]) / grid_));
    return best;
}

PathTable::Gain PathTable::best_after(std::size_t kind, Time clock) const {
    const std::int64_t time = clock / grid_;
    return time < horizon_ ? std::max(row(after_, kind)[time], entering(kind, time + setup(kind, kind))) : 0;
}

std::vector<std::uint32_t> PathTable::path_from(std::span<const Time> setups, Time clock) const {
    std::vector<std::uint32_t> path;
    Gain left = best_from(setups, clock);
    // Finds the next job among those of a kind that `may` follow.
    std::int64_t start = 0;
    const auto take = [&](std::size_t kind, std::int64_t time, auto may) {
        if (entering(kind, time) < left) return false;
        for (std::uint32_t mode = class_.first_mode[kind]; mode < class_.first_mode[kind + 1]; ++mode) {
            if (with(mode)[time] != left || !may(mode)) continue;
            start = std::max(time, items_[mode].release);
            left -= gains_[path.emplace_back(mode)];
            return true;
        }
        return false;
    };
    const auto any = [](std::uint32_t) { return true; };
    bool found = false;
    for (std::size_t kind = 0; kind < kinds_ && !found && left > 0; ++kind)
        found = take(kind, (clock + setups[kind]) / grid_, any);
    while (found && left > 0) {
        const std::uint32_t last = path.back();
        const std::size_t from = class_.modes[last].kind;
        const std::int64_t began = start;
        const std::int64_t end = start + items_[last].length;
        found = take(from, end + setup(from, from), [&](std::uint32_t mode) {
            return mode > last || (mode < last && items_[mode].last_unreleased >= began);
        });
        for (std::size_t kind = 0; kind < kinds_ && !found; ++kind)
            found = kind != from && take(kind, end + setup(from, kind), any);
    }
    return path;
}

}  // namespace dfga
