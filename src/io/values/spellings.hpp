#pragma once

#include <array>
#include <limits>
#include <string>

#include "io/roles/layout.hpp"
#include "io/values/time_column.hpp"

namespace dfga {

/// How one role's times are written, from the first job to the last. One value seldom shows which of two
/// readings is meant, and a whole column often does.
class Spellings {
public:
    /// The values of one spelling.
    struct Seen {
        std::size_t count = 0;
        std::size_t first_line = 0;
        std::string first;
        /// The range of their numbers; with a colon, in seconds.
        double least = std::numeric_limits<double>::max();
        double largest = std::numeric_limits<double>::lowest();
    };

    void add(const WrittenTime& written, const Cell& cell, std::size_t line);
    [[nodiscard]] const Seen& of(Spelling spelling) const {
        return seen_.at(static_cast<std::size_t>(spelling));
    }

    /// Adds a doubt for each spelling with two readings. Throws InputError where neither is likelier.
    void doubt(const TableLayout& layout, const Form& form, const Timekeeping& timekeeping,
               Doubts& doubts) const;

private:
    class Judge;

    std::array<Seen, static_cast<std::size_t>(Spelling::with_unit) + 1> seen_;
    std::size_t values_ = 0;
    std::size_t midnights_ = 0;
    /// With one colon, and more than a shift if they are hours.
    std::size_t long_ones_ = 0;
};

}  // namespace dfga
