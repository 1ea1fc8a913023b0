#pragma once

#include "io/schedule/schedule_file.hpp"

namespace dfga {

struct Adaptation {
    /// For Options::adapt_initial.
    Schedule schedule;
    /// What has changed since the plan was made, in words; empty if nothing has.
    std::string changes;
};

/// What still applies of an earlier plan. Throws InputError, with the cause alone, if it contradicts itself.
Adaptation adapt(const StatedSchedule& earlier, const Instance& instance, const Timeline& timeline,
                 const std::vector<std::string>& machine_names);

}  // namespace dfga
