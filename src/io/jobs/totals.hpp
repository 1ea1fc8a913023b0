#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "io/roles/layout.hpp"
#include "model/exact.hpp"

namespace dfga {

enum class TotalsLabel {
    none,
    /// As in "Total week 12", or a customer's name.
    among_words,
    alone,
};

/// What the id, or else the row's first cell, says.
TotalsLabel totals_label(const Row& row, const TableLayout& layout);

/// Adds up processing times, and knows a sum of them even if it or they were rounded for display.
class RunningSum {
public:
    void add(Decimal value);
    [[nodiscard]] std::int64_t count() const { return count_; }
    [[nodiscard]] bool matches(Decimal total, TotalsLabel label) const;

private:
    Int128 sum_ = 0;
    std::int64_t count_ = 0;
    int places_ = 0;
};

/// Tells rows of totals from jobs. It collects candidates while the rows are read, and judges them
/// afterwards, since their numbers are known only with the list's decimal mark.
class Totals {
public:
    struct Candidate {
        /// Its place among the rows that were read as jobs.
        std::size_t job;
        TotalsLabel label;
        /// What is wrong with it as a job.
        std::string fault;
    };

    struct Verdict {
        bool total = false;
        /// Either flag marks rows that are jobs, but doubtful ones.
        bool named_like_total = false;
        bool sum_of_all = false;
    };

    /// Only the largest time so far can be a sum, which spares nearly all rows the look at their words.
    [[nodiscard]] bool could_be_sum(std::size_t job, Decimal time) const;
    void add_job(Decimal time);
    void add(Candidate candidate);
    /// After so many jobs came a row that is a total whatever its numbers.
    void end_group(std::size_t jobs);

    /// Once for each row, in order. Throws the fault of a candidate that is no sum.
    Verdict judge(std::size_t job, Decimal time, bool last);

private:
    std::deque<Candidate> candidates_;
    std::deque<std::size_t> group_ends_;
    std::size_t after_total_ = 0;
    Decimal longest_;
    RunningSum all_;
    RunningSum group_;
};

}  // namespace dfga
