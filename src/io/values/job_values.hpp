#pragma once

#include <span>
#include <vector>

#include "dfga/instance.hpp"
#include "io/roles/layout.hpp"
#include "io/values/decimal_marks.hpp"
#include "io/values/job_times.hpp"

namespace dfga {

/// Reads the cells of a row as a job. Every error is an InputError that names the cell.
class JobValues {
public:
    JobValues(const TableLayout& layout, std::optional<DecimalMark> given_mark,
              const Timekeeping& timekeeping)
        : layout_(layout), marks_(given_mark, layout.rows->separator()), times_(layout, timekeeping) {}

    /// `number` is the job's place in the list. A row that fails leaves no trace.
    Job read(const Row& row, std::size_t number);
    Decimal read_processing_time(const Row& row, std::size_t number);
    /// Whether the last row read has a number such as 1.234, or one with a unit of its own, which waits for
    /// the rest of the file.
    [[nodiscard]] bool last_is_unsettled() const { return last_is_unsettled_; }

    /// Gives those numbers their values, multiplies times by quantities, and brings all to one unit.
    JobTimes::Settled settle(std::span<Job> jobs, std::span<const std::size_t> lines);

    /// Whether nine places made the job longer, or its window narrower, than it was written.
    [[nodiscard]] bool rounded_up(std::size_t job) const {
        return job < rounded_up_.size() && rounded_up_[job];
    }
    [[nodiscard]] bool rounded_down(std::size_t job) const {
        return job < rounded_down_.size() && rounded_down_[job];
    }

private:
    struct Unsettled {
        std::size_t job;
        Role role;
        WrittenNumber number;
    };
    WrittenTime read_cell(const Row& row, Role role);
    Decimal keep(const WrittenTime& time, Role role, std::size_t job);
    Decimal& field(Job& job, Role role, std::size_t number);

    const TableLayout& layout_;
    DecimalMarks marks_;
    JobTimes times_;
    std::vector<Unsettled> unsettled_;
    bool last_is_unsettled_ = false;
    std::optional<TimeUnit> first_unit_;
    std::vector<Decimal> quantities_;
    std::vector<bool> rounded_up_;
    std::vector<bool> rounded_down_;
};

}  // namespace dfga
