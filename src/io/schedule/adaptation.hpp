#pragma once

#include "io/schedule/schedule_file.hpp"

namespace dfga {

/// What a plan does otherwise than an earlier one, by the jobs' ids.
struct Changes {
    /// To another machine.
    std::vector<std::string> moved;
    std::vector<std::string> newly_tardy;
    std::vector<std::string> rescued;
    std::vector<std::string> added;
    std::vector<std::string> gone;
};

/// What still applies of an earlier plan. Where its dates and machines' names disagree with its numbers, a
/// planner has edited them, and they win.
class Adaptation {
public:
    /// Throws InputError, with the cause alone, if the plan contradicts itself.
    Adaptation(const StatedSchedule& earlier, const Instance& instance, const Timeline& timeline,
               const std::vector<std::string>& machine_names);

    /// For Options::adapt_initial. With dates, its times count from the new start.
    [[nodiscard]] const Schedule& schedule() const { return schedule_; }
    /// What has changed since the plan was made, in words; empty if nothing has.
    [[nodiscard]] const std::string& summary() const { return summary_; }

    [[nodiscard]] Changes changes_in(const Schedule& later) const;
    /// The edits that the later schedule does not keep, and why; empty if it keeps all.
    [[nodiscard]] std::string lost_edits(const Schedule& later) const;

private:
    /// What the earlier plan says of a job of the list.
    struct Before {
        bool planned = false;
        bool edited = false;
        std::optional<bool> tardy;
        /// 0 if it is gone.
        std::int64_t machine = 0;
        Decimal start;
    };

    const Instance* instance_;
    std::vector<Before> before_;
    std::vector<std::string> gone_;
    Schedule schedule_;
    std::string summary_;
};

}  // namespace dfga
