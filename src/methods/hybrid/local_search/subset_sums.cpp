#include "methods/hybrid/local_search/subset_sums.hpp"

#include <algorithm>
#include <limits>

namespace dfga {
namespace {

constexpr Time kBeyond = std::numeric_limits<Time>::max() / 4;

}  // namespace

SubsetSums::SubsetSums(const Problem& problem, std::span<const JobId> jobs) {
    entries_[0] = {0, 0};
    std::array<Entry, (1U << (kMostJobs - 1)) + 1> before;
    for (std::size_t at = 0; at < jobs.size(); ++at, size_ *= 2) {
        std::copy_n(entries_.begin(), size_, before.begin());
        before[size_] = {kBeyond, 0};
        const Time length = problem.processing[jobs[at]];
        weights_.at(at) = problem.weight[jobs[at]];
        // The merge has no branch on its data, which would be unpredictable.
        for (std::size_t out = 0, without = 0, with = 0; out < 2 * size_; ++out) {
            const bool add = before[with].sum + length < before[without].sum;
            const Entry& from = before[add ? with : without];
            entries_[out] = {from.sum + (add ? length : 0), from.subset | static_cast<unsigned>(add) << at};
            with += add ? 1 : 0;
            without += add ? 0 : 1;
        }
    }
    entries_[size_] = {kBeyond, 0};
}

std::optional<SubsetSums::Trade> SubsetSums::trade(const SubsetSums& other, Time least, Time most,
                                                   Random& random) const {
    // The low bits of a score are by chance, to choose among equals.
    constexpr int kChanceBits = 8;
    constexpr Time kFarthest = kBeyond >> kChanceBits;
    const std::uint64_t salt = random.next() | 1U;
    Time best = kBeyond;
    Trade trade = {0, 0};
    for (std::size_t own = 0, theirs = 0; own < size_ && theirs < other.size_;) {
        const Entry& given = entries_[own];
        const Entry& taken = other.entries_[theirs];
        const Time moved = given.sum - taken.sum;
        const Time miss = std::min(std::max({least - moved, moved - most, Time{0}}), kFarthest);
        // Nothing for nothing is no trade, and all for all is an exchange of tails.
        const bool idle = own + theirs == 0 || (own + 1 == size_ && theirs + 1 == other.size_);
        const Time score = idle ? kBeyond
                                : miss << kChanceBits | static_cast<Time>((salt * (own * 67 + theirs + 1)) >>
                                                                          (64 - kChanceBits));
        trade = score < best ? Trade{given.subset, taken.subset} : trade;
        best = std::min(best, score);
        const bool give_more = moved < most;
        own += give_more ? 1 : 0;
        theirs += give_more ? 0 : 1;
    }
    return best < kBeyond ? std::optional(trade) : std::nullopt;
}

std::array<Weight, 1U << SubsetSums::kMostJobs> SubsetSums::subset_weights() const {
    std::array<Weight, 1U << kMostJobs> all;
    all[0] = 0;
    for (std::size_t at = 0, count = 1; count < size_; ++at, count *= 2) {
        for (std::size_t subset = 0; subset < count; ++subset)
            all[count + subset] = all[subset] + weights_[at];
    }
    return all;
}

std::optional<std::pair<SubsetSums::Trade, Weight>> SubsetSums::most_gainful_trade(const SubsetSums& other,
                                                                                   Time least) const {
    const auto own_weights = subset_weights();
    const auto their_weights = other.subset_weights();
    std::optional<std::pair<Trade, Weight>> best;
    unsigned heaviest = 0;
    for (std::size_t own = 1, theirs = 0; own < size_; ++own) {
        const Entry& given = entries_[own];
        for (; other.entries_[theirs].sum <= given.sum - least; ++theirs) {
            const unsigned subset = other.entries_[theirs].subset;
            heaviest = their_weights[subset] > their_weights[heaviest] ? subset : heaviest;
        }
        const Weight gain = their_weights[heaviest] - own_weights[given.subset];
        if (theirs > 0 && (!best || gain > best->second)) best = {{given.subset, heaviest}, gain};
    }
    return best;
}

}  // namespace dfga
