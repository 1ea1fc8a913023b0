#pragma once

#include <array>
#include <span>
#include <vector>

#include "io/values/job_times.hpp"

namespace dfga {

/// Every time of a list, of its flags and of its table of set-ups, by kind: each one's number, how it is
/// written and where.
class TimeSeries {
public:
    /// The first are those of kTimeRoles. Each downtime has two times, and they come last.
    enum Kind : std::size_t {
        kProcessing,
        kDue,
        kRelease,
        kDeadline,
        kFixedStart,
        kRemaining,
        kOwnSetup,
        kTableSetup,
        kFlagSetup,
        kMaxLate,
        kFreeze,
        kReady,
        kDowntime
    };
    static constexpr std::array kKinds = {kProcessing, kDue,      kRelease,    kDeadline,  kFixedStart,
                                          kRemaining,  kOwnSetup, kTableSetup, kFlagSetup, kMaxLate,
                                          kFreeze,     kReady,    kDowntime};

    static bool is_in_list(Kind kind) { return kind < kTimeRoles.size(); }
    static bool is_length(Kind kind) {
        return kind == kProcessing || (kind >= kRemaining && kind <= kFreeze);
    }

    /// `columns` are those of kTimeRoles, and get those of the other kinds added.
    TimeSeries(const TableLayout& layout, const Timekeeping& flags, std::vector<TimeColumn>& columns,
               std::span<Job> jobs, std::span<JobRules> rules, std::span<const std::size_t> lines);

    void read_flags(DateOrders& orders);
    void read_table(const SetupList& table, std::optional<DecimalMark> mark, DateOrders& orders);

    [[nodiscard]] const TimeColumn& column(Kind kind) const { return columns_.at(kind); }
    /// Whether it has any value. Those that must not count unless they matter need one that is not 0.
    [[nodiscard]] bool has(Kind kind) const { return present_.at(kind); }
    /// The values of a kind that is not in the list.
    [[nodiscard]] std::vector<Decimal>& values(Kind kind) { return others_.at(kind); }
    [[nodiscard]] std::string place(Kind kind, std::size_t at) const;

    /// Calls `visit(kind, at, value)`, and gives the cause that it throws its place.
    template <class Visit>
    void for_each(Kind kind, Visit visit) {
        std::size_t at = 0;
        try {
            for (const std::size_t count = !has(kind)         ? 0
                                           : is_in_list(kind) ? jobs_.size()
                                                              : values(kind).size();
                 at < count; ++at) {
                if (Decimal* const value = value_of(kind, at)) visit(kind, at, *value);
            }
        } catch (const InputError& error) {
            refuse(place(kind, at), error.what());
        }
    }
    template <class Visit>
    void for_all(Visit visit) {
        for (const Kind kind : kKinds) for_each(kind, visit);
    }

private:
    /// Null for a job that has none.
    Decimal* value_of(Kind kind, std::size_t at) {
        if (kind <= kRelease)
            return kind == kProcessing ? &jobs_[at].processing_time
                   : kind == kDue      ? &jobs_[at].due_date
                                       : &jobs_[at].release_date;
        if (!is_in_list(kind)) return &others_.at(kind)[at];
        std::optional<Decimal>& value = rules_[at].*rule_of(kTimeRoles.at(kind));
        return value ? &*value : nullptr;
    }
    [[nodiscard]] const std::string& flag_text(Kind kind, std::size_t at) const;
    Decimal read_flag(Kind kind, std::size_t at, DateOrders& orders);

    const TableLayout& layout_;
    const Timekeeping& flags_;
    std::vector<TimeColumn>& columns_;
    std::span<Job> jobs_;
    std::span<JobRules> rules_;
    std::span<const std::size_t> lines_;
    const SetupList* table_ = nullptr;
    std::array<bool, kKinds.size()> present_ = {};
    std::array<std::vector<Decimal>, kKinds.size()> others_;
};

}  // namespace dfga
