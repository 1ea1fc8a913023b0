#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "dfga/export.hpp"
#include "dfga/instance.hpp"
#include "dfga/options.hpp"
#include "dfga/result.hpp"

namespace dfga {

/// On the shop's wall clock.
struct JobDates {
    std::chrono::local_seconds starts_at;
    std::chrono::local_seconds ends_at;
    /// Empty for a job without a due date.
    std::optional<std::chrono::local_seconds> due_at;
};

/// A job list on a shop's machines and calendar, read as `dfga solve` reads it. Give its instance() to
/// solve(), and the result back to it for dates and files. Copies share their data, and threads may share
/// one.
class DFGA_API Planner {
public:
    /// A flag's name without the dashes in front, and its value: {"working-hours", "Mon-Fri 08:00-16:00"}.
    using Flags = std::vector<std::pair<std::string, std::string>>;

    /// Takes the flags that `dfga check` does, but for --config. Throws InputError.
    Planner(const std::string& path, const Flags& flags);

    [[nodiscard]] const Instance& instance() const;
    /// Likely but uncertain readings, and what was ignored although it could change the plan.
    [[nodiscard]] const std::vector<std::string>& warnings() const;
    /// The columns, sheets and JSON keys that have values, are not used, and were not ignored by name.
    [[nodiscard]] const std::vector<std::string>& unused() const;

    /// The dates of an entry of the instance's schedule. Throws InputError without the flag "start".
    [[nodiscard]] JobDates dates(const ScheduledJob& entry) const;
    /// As --save: .txt, .json, .csv, .html or .xlsx. The options are those that gave the result. Throws
    /// InputError if it is not a result for this instance, and std::system_error if the write fails.
    void save(const std::string& path, const Result& result, const Options& options = {}) const;

private:
    struct State;
    std::shared_ptr<const State> state_;
};

}  // namespace dfga
