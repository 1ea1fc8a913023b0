#include "methods/hybrid/paths/path_table.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dfga {
namespace {

constexpr std::int64_t kCellsPerLine = 16;
constexpr std::size_t kRowsAhead = 6;
/// In rough nanoseconds, for one block.
constexpr std::size_t kWorkPerRow = 14;
constexpr std::size_t kWorkPerTerm = 5;

}  // namespace

PathTable::PathTable(const PathGraph& graph, std::size_t machine_class, Time grid, const Kernels& kernels)
    : class_(graph.classes()[machine_class]),
      kernels_(kernels),
      grid_(grid),
      whole_(!class_.has_detours),
      kinds_(graph.kinds()) {
    std::int64_t shortest = std::numeric_limits<std::int64_t>::max();
    bool waits = false;
    for (Kind& kind : kinds_) kind.first_end = std::numeric_limits<std::int64_t>::max();
    for (const PathGraph::Mode& mode : class_.modes) {
        Kind& kind = kinds_[mode.kind];
        const std::int64_t length = mode.length / grid;
        if (length > 0 && mode.release > 0)
            kind.released.push_back(static_cast<std::uint32_t>(items_.size()));
        items_.push_back({length, mode.release / grid, length > 0 ? (mode.limit - mode.length) / grid : -1,
                          (mode.release + grid - 1) / grid - 1});
        kind.first_end = std::min(kind.first_end, mode.release / grid + length);
        kind.last_end = std::max(kind.last_end, mode.limit / grid);
        kind.is_short = kind.is_short || (length > 0 && length < kCellsPerBlock);
        horizon_ = std::max(horizon_, mode.limit / grid + 1);
        if (length > 0) shortest = std::min(shortest, length);
        whole_ = whole_ && length > 0;
        waits = waits || mode.release > 0;
    }
    for (const Time time : class_.shortest) setups_.push_back(std::min(time / grid, horizon_));
    std::int64_t longest_stay = 0;
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind)
        longest_stay = std::max(longest_stay, setup(kind, kind));
    most_jobs_ = static_cast<std::size_t>(horizon_ / shortest) + 1;
    if (kinds_.size() == 1 && !waits) most_jobs_ = std::min(most_jobs_, items_.size() + 1);

    // With an odd number of cache lines in a row, the rows' blocks do not crowd into a few sets of the cache.
    width_ = static_cast<std::size_t>(((horizon_ + longest_stay + kCellsPerBlock) / kCellsPerLine + 1) | 1) *
             kCellsPerLine;
    cells_.assign(after_row(0), kImpossible);
    cells_.resize(after_row(kinds_.size()), 0);
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        std::ranges::stable_sort(kinds_[kind].released, {},
                                 [&](std::uint32_t mode) { return class_.modes[mode].release; });
        add_successors(kind);
        // A job that is a detour may end at any time.
        if (!class_.has_detours) continue;
        kinds_[kind].first_end = 0;
        kinds_[kind].last_end = horizon_;
    }
}

void PathTable::add_successors(std::size_t kind) {
    std::vector<std::pair<std::int64_t, std::size_t>> found;
    for (std::size_t next = 0; next < kinds_.size(); ++next) {
        std::int64_t latest_start = -1;
        for (std::size_t mode = class_.first_mode[next]; mode < class_.first_mode[next + 1]; ++mode)
            latest_start = std::max(latest_start, items_[mode].latest_start);
        if (next != kind && latest_start >= setup(kind, next))
            found.emplace_back(
                latest_start - setup(kind, next),
                from_row(next, class_.first_mode[next]) + static_cast<std::size_t>(setup(kind, next)));
    }
    std::ranges::sort(found, std::greater());
    for (const auto& [last_time, successor] : found) {
        kinds_[kind].last_times.push_back(last_time);
        kinds_[kind].successors.push_back(successor);
    }
}

bool PathTable::raise(std::size_t row, std::span<const std::size_t> terms, Gain gain, std::int64_t first,
                      std::int64_t end) {
    const auto in_block = [&](std::int64_t time) {
        return static_cast<std::int32_t>(std::clamp<std::int64_t>(time - begin_, 0, kCellsPerBlock));
    };
    if (terms.empty() || in_block(first) >= in_block(end)) return false;
    Gain* const block = cells_.data() + begin_;
    work_ += kWorkPerRow + kWorkPerTerm * terms.size();
    return kernels_.row_maximum(
        {block + row, block, terms.data(), terms.size(), gain, in_block(first), in_block(end)});
}

bool PathTable::raise_mode(std::size_t kind, std::size_t mode) {
    const Item& item = items_[mode];
    const std::int64_t end = std::min(item.latest_start + 1, begin_ + kCellsPerBlock);
    if (std::max(item.release, begin_) >= end) return false;
    const std::int64_t next = item.length + setup(kind, kind);
    const std::array terms = {after_row(kind) + static_cast<std::size_t>(item.length),
                              from_row(kind, mode + 1) + static_cast<std::size_t>(next)};
    bool rose = raise(with_row(mode), terms, gains_[mode], item.release, end);

    // A job with an earlier limit follows it only if that was not released when it began.
    const std::vector<std::uint32_t>& released = kinds_[kind].released;
    for (auto other = std::ranges::lower_bound(
             released, begin_, {}, [&](std::uint32_t each) { return items_[each].last_unreleased; });
         other != released.end() && items_[*other].release < end + next; ++other, ++work_) {
        if (*other >= mode) continue;
        rose |= raise(with_row(mode), std::array{with_row(*other) + static_cast<std::size_t>(next)},
                      gains_[mode], item.release, std::min(end, items_[*other].last_unreleased + 1));
        kinds_[kind].unsettled = true;
    }
    // A job that waits for its release collects what it would then.
    Gain* const own = &cells_[with_row(mode)];
    if (rose && item.release > begin_) std::fill(own + begin_, own + item.release, own[item.release]);
    return rose;
}

bool PathTable::raise_modes(std::size_t kind) {
    kinds_[kind].unsettled = false;
    bool rose = false;
    for (std::size_t mode = class_.first_mode[kind + 1]; mode-- > class_.first_mode[kind]; ++work_) {
        rose |= raise_mode(kind, mode);
        if (rose) raise(from_row(kind, mode), std::array{with_row(mode), from_row(kind, mode + 1)});
    }
    kinds_[kind].unsettled &= rose;
    return rose;
}

bool PathTable::raise_after(std::size_t number) {
    const Kind& kind = kinds_[number];
    bool rose = false;
    if (kind.first_end < begin_ + kCellsPerBlock && begin_ <= kind.last_end) {
        const auto count =
            std::ranges::upper_bound(kind.last_times, begin_, std::greater()) - kind.last_times.begin();
        rose = raise(after_row(number), std::span(kind.successors).first(static_cast<std::size_t>(count)));
    }
    // A wait for a release ends a batch too.
    const std::int64_t stay = setup(number, number);
    const auto last_time = [&](std::uint32_t mode) { return items_[mode].release - stay; };
    for (auto mode = std::ranges::lower_bound(kind.released, begin_, {}, last_time);
         mode != kind.released.end() && last_time(*mode) < begin_ + kCellsPerBlock; ++mode)
        rose |= raise(after_row(number), std::array{with_row(*mode) + static_cast<std::size_t>(stay)}, 0, 0,
                      last_time(*mode) + 1);
    return rose;
}

// Rows fall with time, so the value just after the block is a safe start.
void PathTable::clear_block() {
    // No processor foresees so many rows at once.
    const std::size_t ahead = kRowsAhead * width_;
    for (auto row = static_cast<std::size_t>(begin_); row < cells_.size(); row += width_) {
        for (std::size_t at = 0; at <= kCellsPerBlock && row + ahead < cells_.size(); at += kCellsPerLine)
            __builtin_prefetch(&cells_[row + ahead + at], 1);
        std::fill_n(&cells_[row], kCellsPerBlock, Gain{cells_[row + kCellsPerBlock]});
        work_ += kWorkPerRow;
    }
}

std::size_t PathTable::solve(std::span<const Gain> gains) {
    gains_.assign(gains.begin(), gains.end());
    work_ = 0;
    for (begin_ = (horizon_ - 1) / kCellsPerBlock * kCellsPerBlock; begin_ >= 0 && horizon_ > 0;
         begin_ -= kCellsPerBlock) {
        clear_block();
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
            kinds_[kind].unsettled = true;
            if (!kinds_[kind].is_short) raise_modes(kind);
        }
        for (bool rose = true; std::exchange(rose, false);) {
            for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
                if (kinds_[kind].is_short && (raise_after(kind) || kinds_[kind].unsettled))
                    rose |= raise_modes(kind);
            }
        }
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
            if (!kinds_[kind].is_short) raise_after(kind);
        }
    }
    return work_;
}

PathTable::Gain PathTable::entering(std::size_t kind, std::int64_t time) const {
    return time < horizon_ ? cells_[from_row(kind, class_.first_mode[kind]) + static_cast<std::size_t>(time)]
                           : kImpossible;
}

PathTable::Gain PathTable::best_from(std::span<const Time> setups, Time clock) const {
    Gain best = 0;
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind)
        best = std::max(best, entering(kind, (clock + setups[kind]) / grid_));
    return best;
}

PathTable::Gain PathTable::best_after(std::size_t kind, Time clock) const {
    const std::int64_t time = clock / grid_;
    return time < horizon_ ? std::max(cells_[after_row(kind) + static_cast<std::size_t>(time)],
                                      entering(kind, time + setup(kind, kind)))
                           : 0;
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
    for (std::size_t kind = 0; kind < kinds_.size() && !found && left > 0; ++kind)
        found = take(kind, (clock + setups[kind]) / grid_, any);
    while (found && left > 0) {
        const std::uint32_t last = path.back();
        const std::size_t from = class_.modes[last].kind;
        const std::int64_t began = start;
        const std::int64_t end = start + items_[last].length;
        found = take(from, end + setup(from, from), [&](std::uint32_t mode) {
            return mode > last || (mode < last && items_[mode].last_unreleased >= began);
        });
        for (std::size_t kind = 0; kind < kinds_.size() && !found; ++kind)
            found = kind != from && take(kind, end + setup(from, kind), any);
    }
    return path;
}

}  // namespace dfga
