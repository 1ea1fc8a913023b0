#pragma once

#include <vector>

#include "methods/ga/lineages.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// Two lineages, or one taken twice, and the MFF of every couple drawn from them.
struct Match {
    double value;
    Lineage a;
    Lineage b;
};

/// The best matches offered so far, in bounded memory. Every match offered with a value above floor() is
/// kept, and so are the first `capacity` by value and then by first couple.
class alignas(kCacheLine) Shortlist {
public:
    /// No MFF is negative.
    static constexpr double kNoFloor = -1;

    Shortlist(const Lineages& lineages, std::size_t capacity);

    /// Empties the list. From now on it takes only values above `floor`.
    void reset(double floor);
    /// Whether offer() might keep a match of this value.
    [[nodiscard]] bool wants(double value) const { return value > least_ && value >= floor_; }
    void offer(const Match& match);
    void absorb(const Shortlist& other);

    /// Drops matches that involve a lineage that did not last, or one lineage twice, or that are not above
    /// the floor. Returns the number of couples in the rest.
    std::size_t renew();
    /// Orders the matches by value, highest first.
    void sort();
    /// Drops the sorted matches from this position on, raising the floor to suit.
    void cut(std::size_t position);

    [[nodiscard]] double floor() const { return floor_; }
    [[nodiscard]] const std::vector<Match>& matches() const { return matches_; }

private:
    [[nodiscard]] Couple first_couple(const Match& match) const;

    const Lineages& lineages_;
    std::size_t capacity_;
    double least_ = kNoFloor;
    double floor_ = kNoFloor;
    std::vector<Match> matches_;
};

}  // namespace dfga
