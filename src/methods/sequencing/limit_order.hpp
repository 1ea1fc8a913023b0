#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// One machine's jobs in the order of the times by which they must end, without set-ups. They need not fit:
/// the *time warp* is the time that would have to be won back (Nagata, Bräysy and Dullaert, 2010).
class LimitOrder {
public:
    struct Entry {
        Time limit;
        Time release;
        Time length;
        JobId job;

        [[nodiscard]] bool operator<(const Entry& other) const {
            return limit != other.limit ? limit < other.limit : job < other.job;
        }
    };

    LimitOrder(Time ready, std::vector<Entry> entries);

    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
    [[nodiscard]] Time warp() const { return places_.back().warp_before; }

    /// The warp with `out` taken out and `in` put in. Both lists are in order, and one has an entry. Adds the
    /// entries that it looks at to `work`.
    [[nodiscard]] Time warp_after(std::span<const Entry> out, std::span<const Entry> in,
                                  std::size_t& work) const;
    void change(std::span<const Entry> out, std::span<const Entry> in);

    /// The warp of its jobs before `cut`, followed by the other machine's from there on.
    [[nodiscard]] Time warp_with_tail(const Entry& cut, const LimitOrder& other) const;
    void exchange_tails(const Entry& cut, LimitOrder& other);

private:
    /// The point before an entry, or after the last.
    struct Place {
        Time clock;
        Time warp_before;
        /// The entries after it add `warp_after`, and as much more as the machine is free after `latest`.
        Time latest;
        Time warp_after;

        void run(const Entry& entry);
        [[nodiscard]] Time warp_joined_to(const Place& rest) const;
    };

    [[nodiscard]] std::size_t place_of(const Entry& entry) const;
    void retime();

    Time ready_;
    std::vector<Entry> entries_;
    std::vector<Place> places_;
};

}  // namespace dfga
