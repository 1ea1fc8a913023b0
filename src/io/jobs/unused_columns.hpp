#pragma once

#include <string>
#include <vector>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"
#include "io/roles/profile.hpp"

namespace dfga {

/// Watches the columns that make no part of the jobs, for values that would change the plan.
class UnusedColumns {
public:
    explicit UnusedColumns(const TableLayout& layout);

    /// Throws InputError for a value that no schedule of dfga's could honour.
    void observe(const Row& row);
    /// A further row of a job counts only for the columns that have had no value so far.
    void observe_continuation(const Row& row) { profile(row, true); }
    /// Adds their names to the summary and the notice, and the doubts about them.
    void report(JobList& list, const Timekeeping& timekeeping, Doubts& doubts) const;

private:
    /// A column whose title has a role.
    struct Watch {
        std::size_t column;
        Role role;
        bool binding;
        /// The first value, for the roles in which only a difference matters.
        std::optional<std::string> first = std::nullopt;
        /// The first value that matters, and its line.
        std::string example = {};
        std::size_t line = 0;
    };

    void observe(Watch& watch, const Row& row);
    void profile(const Row& row, bool only_first_values = false);
    [[nodiscard]] std::string reason(const Watch& watch, const Timekeeping& timekeeping) const;
    /// ", give --column ...", if the column's values could be the role's.
    [[nodiscard]] std::string offer(const char* condition, Role role, std::size_t column,
                                    const Timekeeping& timekeeping) const;
    /// What is doubtful about a column by its values alone; empty if nothing is.
    [[nodiscard]] std::string doubt_by_values(std::size_t column, const Timekeeping& timekeeping) const;
    [[nodiscard]] bool is_open_number(std::size_t column) const;
    void doubt_vague_names(Doubts& doubts) const;

    const TableLayout& layout_;
    std::vector<Watch> watches_;
    /// By column; empty for those in use.
    std::vector<ColumnProfile> profiles_;
    std::vector<bool> used_;
};

}  // namespace dfga
