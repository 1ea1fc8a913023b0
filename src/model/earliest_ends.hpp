#pragma once

#include <vector>

#include "model/timetable.hpp"

namespace dfga {

/// When a job could end if it were the only one to plan. Machines are still busy, set up and running as they
/// are at the start.
class EarliestEnds {
public:
    /// The instance must outlive it.
    explicit EarliestEnds(const Instance& instance);

    /// Its run on a machine on which it is on time, or else on the one that ends it first.
    [[nodiscard]] ScheduledJob of(std::size_t job, bool waits_for_release = true) const;

private:
    const Instance& instance_;
    std::map<std::size_t, std::size_t> running_;
    /// All machines but those for which another with the same pauses and set-ups is as fast, and free as
    /// soon.
    std::vector<std::size_t> leading_;
};

}  // namespace dfga
