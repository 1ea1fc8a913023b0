#pragma once

#include <cstddef>
#include <limits>
#include <optional>

#include "dfga/instance.hpp"
#include "dfga/result.hpp"

namespace dfga {

/// How long a schedule may be arranged.
struct Effort {
    /// Counted, in rough nanoseconds.
    std::size_t work = 0;
    /// Only for a run that the clock has ended, whose result depends on it anyway.
    double seconds = std::numeric_limits<double>::infinity();

    [[nodiscard]] Effort times(double share) const {
        return {static_cast<std::size_t>(share * static_cast<double>(work)), share * seconds};
    }
};

/// How a run's time is shared between the search and the arranging of its schedule.
class ArrangingBudget {
public:
    ArrangingBudget(const Instance& instance, double time_limit, bool has_earlier_plan);

    /// What the search must leave of the time limit.
    [[nodiscard]] double reserved_seconds() const { return seconds_ + seconds_of_first_pass_; }
    /// After a search that ended so. Empty if the schedule is to stay as it is.
    [[nodiscard]] std::optional<Effort> effort(std::int64_t generations, StopReason stopped_by,
                                               bool signalled) const;

private:
    double jobs_;
    double time_limit_;
    bool has_earlier_plan_;
    /// For a list on which much depends on the arranging, and otherwise 0.
    double seconds_ = 0;
    /// For a very long list, on which even one pass takes a noticeable part of the limit.
    double seconds_of_first_pass_ = 0;
};

}  // namespace dfga
