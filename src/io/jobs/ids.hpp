#pragma once

#include <span>
#include <string>
#include <unordered_map>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// The cells that make the row's job, but for its id, as one text to compare.
std::string job_values_in(const Row& row, const TableLayout& layout);

/// Knows the further rows of a job: those merged with the row above, and under one-job-each those with its
/// id.
class Continuations {
public:
    explicit Continuations(const TableLayout& layout) : layout_(layout) {}

    /// Throws InputError for a row that has an earlier one's id but not its values.
    bool continues_a_job(const Row& row);

private:
    struct FirstRow {
        std::size_t line;
        std::string values;
    };

    const TableLayout& layout_;
    std::unordered_map<std::string, FirstRow> first_rows_;
};

/// Every job needs an id of its own. `lines` has each job's. Adds doubts, or throws InputError.
void check_ids(JobList& list, const TableLayout& layout, std::span<const std::size_t> lines, Doubts& doubts);

}  // namespace dfga
