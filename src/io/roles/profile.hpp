#pragma once

#include <limits>
#include <string>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// What a column's values look like, whatever its title says. All but yes and no is judged by its first
/// values.
class ColumnProfile {
public:
    void add(const Cell& cell);

    [[nodiscard]] bool empty() const { return filled_ == 0; }
    [[nodiscard]] bool has_gaps() const { return gaps_; }
    [[nodiscard]] bool varies() const { return spellings_.size() + (gaps_ ? 1 : 0) > 1; }
    /// Its first value.
    [[nodiscard]] const std::string& example() const { return spellings_.at(0); }

    /// None is negative.
    [[nodiscard]] bool all_numbers() const { return filled_ > 0 && numbers_ == filled_ && least_ >= 0; }
    [[nodiscard]] bool all_whole() const { return all_numbers() && whole_; }
    /// Numbers, dates or durations.
    [[nodiscard]] bool all_times() const { return filled_ > 0 && times_ == filled_; }
    [[nodiscard]] bool mostly_times() const { return 2 * times_ > filled_; }
    /// Also as 20270301 or as timestamps.
    [[nodiscard]] bool mostly_dates() const { return 2 * dates_ > filled_; }
    /// Such as 09:30.
    [[nodiscard]] bool mostly_clock_times() const { return 2 * clock_times_ > filled_; }
    /// Two answers, or a mark and none.
    [[nodiscard]] bool is_yes_and_no() const;
    [[nodiscard]] bool distinct() const { return distinct_ && !gaps_ && filled_ > 0; }
    /// 1, 2, 3 and so on, from any start.
    [[nodiscard]] bool counts_up() const { return counts_up_ && distinct(); }
    /// Whole numbers that count up, or long ones that differ little.
    [[nodiscard]] bool like_serial_numbers() const;

    /// The mean of the numbers, or of the dates in days.
    [[nodiscard]] double mean() const;
    [[nodiscard]] double least() const { return least_; }

private:
    void add_number(const Cell& cell);

    std::size_t filled_ = 0;
    std::size_t numbers_ = 0;
    std::size_t times_ = 0;
    std::size_t dates_ = 0;
    std::size_t clock_times_ = 0;
    double sum_ = 0;
    double days_ = 0;
    double last_ = 0;
    double least_ = std::numeric_limits<double>::max();
    double largest_ = 0;
    bool gaps_ = false;
    bool whole_ = true;
    bool distinct_ = true;
    bool counts_up_ = true;
    /// The first few that differ.
    std::vector<std::string> spellings_;
    std::vector<std::size_t> hashes_;
};

}  // namespace dfga
