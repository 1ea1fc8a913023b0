#pragma once

#include <string>

#include "dfga/options.hpp"
#include "io/bytes/sink.hpp"
#include "model/problem.hpp"

namespace dfga {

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
    [[nodiscard]] bool weighted() const;
    [[nodiscard]] bool released() const { return has_release_dates(instance.jobs()); }
    [[nodiscard]] Decimal ready(std::int64_t machine) const {
        return instance.machine_ready().empty()
                   ? 0
                   : instance.machine_ready()[static_cast<std::size_t>(machine - 1)];
    }
    /// The objective less the lower bound.
    [[nodiscard]] Decimal gap() const;
    /// "optimal (proved)", or how far from optimal it may be.
    [[nodiscard]] std::string quality() const;
    /// The method, seed, time and reason for stopping, as a phrase.
    [[nodiscard]] std::string run_summary() const;
};

void write_text(const Solved& solved, Sink& out);
void write_json(const Solved& solved, Sink& out);
void write_csv(const Solved& solved, Sink& out);
void write_html(const Solved& solved, Sink& out);

}  // namespace dfga
