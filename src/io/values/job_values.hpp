#pragma once

#include <span>
#include <vector>

#include "dfga/instance.hpp"
#include "io/roles/layout.hpp"
#include "io/values/decimal_marks.hpp"
#include "io/values/job_times.hpp"
#include "io/values/spellings.hpp"
#include "io/values/weight_words.hpp"

namespace dfga {

/// Reads the cells of a row as a job. Every error is an InputError that names the cell.
class JobValues {
public:
    /// Throws InputError if --read-as needs a column that the table lacks.
    JobValues(const TableLayout& layout, std::optional<DecimalMark> given_mark,
              const Timekeeping& timekeeping, const std::vector<std::string>& weight_of);

    /// `number` is the job's place in the list. A row that fails leaves no trace.
    Job read(const Row& row, std::size_t number);
    Decimal read_processing_time(const Row& row, std::size_t number);
    /// Whether the last row read has a number such as 1.234, or one with a unit of its own, which waits for
    /// the rest of the file.
    [[nodiscard]] bool last_is_unsettled() const { return last_is_unsettled_; }

    /// Counts the last row read among the jobs, as a row of totals is not.
    void accept(const Row& row);
    [[nodiscard]] const Spellings& spellings(Role role) const { return spellings_.at(time_index(role)); }
    [[nodiscard]] const Form& form(Role role) const { return times_.form(role); }
    [[nodiscard]] std::optional<DecimalMark> decimal_mark() const { return marks_.shown_mark(); }

    /// Gives those numbers their values, multiplies times by quantities, and brings all to one unit, with the
    /// `setups` if there are any. Only then do the jobs get their rules.
    JobTimes::Settled settle(std::span<Job> jobs, std::span<const std::size_t> lines, const SetupList* setups,
                             Doubts& doubts);
    [[nodiscard]] bool has_rules() const { return has_rules_; }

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
    JobRules read_rules(const Row& row);

    const TableLayout& layout_;
    const Timekeeping& timekeeping_;
    DecimalMarks marks_;
    JobTimes times_;
    WeightWords weight_words_;
    /// The roles among kValueRoles that have a column.
    std::vector<Role> roles_;
    bool has_rules_ = false;
    /// By job, if it has such columns.
    std::vector<JobRules> rules_;
    /// By role.
    std::array<WrittenTime, kRoleFlags.size()> last_;
    std::array<Spellings, kTimeRoles.size()> spellings_;
    std::vector<std::size_t> never_due_;
    std::vector<Unsettled> unsettled_;
    bool last_is_unsettled_ = false;
    std::optional<TimeUnit> first_unit_;
    std::vector<Decimal> quantities_;
    std::vector<bool> rounded_up_;
    std::vector<bool> rounded_down_;
};

}  // namespace dfga
