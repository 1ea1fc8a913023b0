#pragma once

#include <string>
#include <vector>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Watches the columns that make no part of the jobs, for values that would change the plan.
class UnusedColumns {
public:
    explicit UnusedColumns(const TableLayout& layout);

    /// Throws InputError for a value that no schedule of dfga's could honour.
    void observe(const Row& row);
    /// Adds their names to the summary, and their warnings.
    void report(JobList& list) const;

private:
    struct Watch {
        std::size_t column;
        Role role;
        bool binding;
        /// The first value, for the roles in which only a difference matters.
        std::optional<std::string> first;
    };
    /// Returns whether the watch has had its say.
    bool observe(Watch& watch, const Row& row);
    [[nodiscard]] std::string reason(const Watch& watch) const;

    const TableLayout& layout_;
    std::vector<Watch> watches_;
    /// Of every column, whether a value was seen while it had no title.
    std::vector<bool> untitled_;
    std::vector<std::string> warnings_;
};

}  // namespace dfga
