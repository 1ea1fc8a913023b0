#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "model/problem.hpp"
#include "support/random.hpp"

namespace dfga {

/// The lengths of all subsets of a few jobs, in ascending order.
class SubsetSums {
public:
    static constexpr std::size_t kMostJobs = 6;

    /// The subsets that two sides give each other, as a bit for each of their jobs.
    struct Trade {
        unsigned given;
        unsigned taken;
    };

    SubsetSums(const Problem& problem, std::span<const JobId> jobs);

    /// By meeting in the middle (Horowitz and Sahni, 1974): a trade that takes from `least` to `most` ticks
    /// off this side, or else as nearly that as can be. Among equals, any. Empty if there is no trade.
    [[nodiscard]] std::optional<Trade> trade(const SubsetSums& other, Time least, Time most,
                                             Random& random) const;

    /// The trade that gains most weight among those that take at least so many ticks off this side, and that
    /// gain.
    [[nodiscard]] std::optional<std::pair<Trade, Weight>> most_gainful_trade(const SubsetSums& other,
                                                                             Time least) const;

    [[nodiscard]] std::size_t size() const { return size_; }

private:
    /// By subset.
    [[nodiscard]] std::array<Weight, 1U << kMostJobs> subset_weights() const;

    /// A sum and its subset, ordered by the sum. The last is a sentinel.
    struct Entry {
        Time sum;
        unsigned subset;
    };
    std::array<Entry, (1U << kMostJobs) + 1> entries_;
    std::size_t size_ = 1;
    std::array<Weight, kMostJobs> weights_{};
};

}  // namespace dfga
