#pragma once

#include <string>

#include "dfga/options.hpp"
#include "io/bytes/sink.hpp"
#include "io/jobs/job_list.hpp"
#include "io/report/job_words.hpp"
#include "io/schedule/adaptation.hpp"
#include "model/alternatives.hpp"
#include "model/problem.hpp"

namespace dfga {

/// What a plan shows beyond the instance's numbers.
struct Shop {
    Timeline timeline;
    /// Empty, or one for each machine.
    std::vector<std::string> machine_names;
    OtherColumns other_columns;
    /// The names in the list's notice.
    std::vector<std::string> unused;
    /// Against --initial.
    std::optional<Changes> changes = std::nullopt;

    static const Shop& plain();
};

/// Billionths as a number: exact, unless it has more digits than a Decimal.
std::string nanos_text(Int128 count);

/// In the instance's unit of time.
struct Tardiness {
    std::string total;
    std::string weighted;
};

/// All that the writers of a schedule show.
struct Solved {
    const Instance& instance;
    const Options& options;
    const Result& result;
    std::string source;
    std::string columns;
    std::vector<std::string> warnings = {};
    /// For a checkpoint, when the search has not stopped.
    bool running = false;
    const Shop& shop = Shop::plain();

    /// For an entry of the result's schedule. Entries are read in order, so a later one's job is fetched
    /// early.
    [[nodiscard]] const Job& job(const ScheduledJob& entry) const {
        constexpr std::ptrdiff_t kAhead = 8;
        if (&result.schedule.back() - &entry >= kAhead) {
            const Job& later = instance.jobs()[(&entry)[kAhead].job];
            __builtin_prefetch(&later.id);
            __builtin_prefetch(&later.due_date);
        }
        return instance.jobs()[entry.job];
    }
    [[nodiscard]] Terms terms(const ScheduledJob& entry) const {
        return terms_for(instance.jobs()[entry.job], entry.machine);
    }
    /// Which of the list's rows the entry is from.
    [[nodiscard]] std::size_t row(const ScheduledJob& entry) const {
        return shop.timeline.row_of(entry.job, terms(entry).number);
    }
    [[nodiscard]] Instant due_at(const ScheduledJob& entry) const {
        return shop.timeline.dates[row(entry)].due;
    }
    [[nodiscard]] Instant starts_at(const ScheduledJob& entry) const {
        return shop.timeline.start_of(entry, row(entry));
    }
    [[nodiscard]] Instant ends_at(const ScheduledJob& entry) const {
        return shop.timeline.end_of(entry, row(entry));
    }
    [[nodiscard]] bool weighted() const;
    [[nodiscard]] bool has_families() const;
    /// In billionths of the instance's unit.
    [[nodiscard]] Int128 lateness(const ScheduledJob& entry) const {
        return nanos(entry.end) - nanos(terms(entry).due_date);
    }
    /// For people: with dates, by the wall clock.
    [[nodiscard]] std::string lateness_text(const ScheduledJob& entry) const;
    /// When the set-up before it starts, if it runs right before the job.
    [[nodiscard]] Decimal setup_start(const ScheduledJob& entry) const;
    [[nodiscard]] bool is_broken(const ScheduledJob& entry) const {
        return std::ranges::binary_search(result.broken, entry.job);
    }
    [[nodiscard]] bool released() const { return has_release_dates(instance.jobs()); }
    [[nodiscard]] Decimal ready(std::int64_t machine) const {
        return instance.machine_ready().empty()
                   ? 0
                   : instance.machine_ready()[static_cast<std::size_t>(machine - 1)];
    }
    [[nodiscard]] bool dated() const { return shop.timeline.calendar.has_value(); }
    [[nodiscard]] bool named() const { return !shop.machine_names.empty(); }
    /// Its number, if machines have no names.
    [[nodiscard]] std::string machine_name(std::int64_t machine) const;
    /// As people read them: dates, or else numbers.
    [[nodiscard]] std::string start_text(const ScheduledJob& entry) const;
    [[nodiscard]] std::string end_text(const ScheduledJob& entry) const;
    [[nodiscard]] std::string due_text(const ScheduledJob& entry) const {
        return words().due(entry.job, terms(entry).number);
    }
    [[nodiscard]] JobWords words() const { return {instance.jobs(), shop.timeline, shop.machine_names}; }
    [[nodiscard]] Decimal makespan() const;
    [[nodiscard]] std::int64_t count_setups() const {
        return std::ranges::count_if(result.schedule,
                                     [](const ScheduledJob& entry) { return entry.setup > 0; });
    }
    [[nodiscard]] Tardiness tardiness() const;
    /// The result and how it came about, as labels and values.
    [[nodiscard]] std::vector<std::pair<std::string, std::string>> summary() const;
    /// The objective less the lower bound.
    [[nodiscard]] Decimal gap() const;
    /// optimal, feasible, infeasible or unknown.
    [[nodiscard]] const char* status() const;
    /// A sentence that says that the plan breaks jobs, whether every plan must, and which.
    [[nodiscard]] std::string broken_words() const;
    /// "optimal (proved)", or how far from optimal it may be.
    [[nodiscard]] std::string quality() const;
    /// The method, seed, time and reason for stopping, as a phrase.
    [[nodiscard]] std::string run_summary() const;
};

void write_text(const Solved& solved, Sink& out);
void write_json(const Solved& solved, Sink& out);
/// Nor does it list the tardy jobs or the load.
void write_json_without_entries(const Solved& solved, Sink& out);
void write_csv(const Solved& solved, Sink& out);
void write_html(const Solved& solved, Sink& out);
void write_xlsx(const Solved& solved, Sink& out);
/// Throws InputError if a workbook cannot hold a plan of these jobs, or cannot be written at all.
void require_xlsx(const Instance& instance, const Shop& shop);

}  // namespace dfga
