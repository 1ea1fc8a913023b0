#include "report/solved.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "model/exact.hpp"
#include "report/figures.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {

namespace {

/// Exact, unless it has more digits than a Decimal.
std::string nanos_text(Int128 count) {
    try {
        return from_nanos(count).to_string();
    } catch (const InputError&) {
        return fmt::format("{:.15g}", static_cast<double>(count) / 1e9);
    }
}

}  // namespace

const Shop& Shop::plain() {
    static const Shop shop;
    return shop;
}

std::string Solved::machine_name(std::int64_t machine) const {
    return named() ? shop.machine_names[static_cast<std::size_t>(machine - 1)] : std::to_string(machine);
}

std::string Solved::start_text(const ScheduledJob& entry) const {
    return dated() ? plain_text(starts_at(entry)) : entry.start.to_string();
}

std::string Solved::end_text(const ScheduledJob& entry) const {
    return dated() ? plain_text(ends_at(entry),
                                entry.end > 0 && ends_at(entry) > shop.timeline.dates[row(entry)].earliest)
                   : entry.end.to_string();
}

Decimal Solved::makespan() const {
    Decimal last;
    for (const ScheduledJob& entry : result.schedule) last = std::max(last, entry.end);
    return last;
}

Tardiness Solved::tardiness() const {
    Int128 total = 0;
    long double by_weight = 0;
    for (const ScheduledJob& entry : result.schedule) {
        if (!entry.tardy) continue;
        const Job& late = job(entry);
        const Int128 by = nanos(entry.end) - nanos(terms(entry).due_date);
        total += by;
        by_weight += static_cast<long double>(by) * late.weight.to_double();
    }
    return {nanos_text(total),
            weighted() ? fmt::format("{:.15g}", static_cast<double>(by_weight / 1e9L)) : nanos_text(total)};
}

std::vector<std::pair<std::string, std::string>> Solved::summary() const {
    const auto jobs = std::ssize(instance.jobs());
    std::vector<std::pair<std::string, std::string>> lines = {
        {"Tardy jobs", fmt::format("{} of {}", result.tardy_jobs, jobs)}};
    if (weighted()) lines.emplace_back("Tardy weight", result.objective.to_string());
    lines.emplace_back("Lower bound", result.lower_bound.to_string());
    lines.emplace_back("Status", quality());
    lines.emplace_back("Run", run_summary());
    lines.emplace_back("Input", fmt::format("{}: {} on {}", source, counted(jobs, "job"),
                                            counted(instance.machines(), "machine")));
    lines.emplace_back("Columns", columns);
    lines.emplace_back("First job", words().first_job());
    if (const auto& calendar = shop.timeline.calendar) {
        lines.emplace_back("Start", plain_text(calendar->start()));
    } else if (shop.timeline.unit) {
        lines.emplace_back("Times", "in" + words().unit_suffix());
    }
    if (result.tardy_jobs == 0) return lines;
    const Tardiness late = tardiness();
    lines.emplace_back("Tardiness",
                       fmt::format("{}{} in all{} (not proved least)", late.total, words().unit_suffix(),
                                   weighted() ? ", " + late.weighted + " by weight" : ""));
    return lines;
}

bool Solved::weighted() const {
    return has_weights(instance.jobs());
}

Decimal Solved::gap() const {
    return from_nanos(nanos(result.objective) - nanos(result.lower_bound));
}

std::string Solved::quality() const {
    if (result.optimal()) return "optimal (proved)";
    // The optimum may be as low as the bound, so only a share of the bound is safe to promise.
    const double bound = result.lower_bound.to_double();
    return fmt::format("feasible, at most {}{} above the optimum", gap().to_string(),
                       bound > 0 ? " (" + figure(100 * gap().to_double() / bound) + "%)" : "");
}

std::string Solved::run_summary() const {
    constexpr std::array kReasons = {
        "the proof",      "the generation limit",
        "the time limit", "a signal",
        "the gap",        "solving all of the problem that the search could hold"};
    const std::string generations =
        options.method == Method::ip ? "" : counted(result.generations, "generation") + ", ";
    return fmt::format("{}, seed {}, {}{:.3f} s, stopped by {}", name_of(options.method), options.seed,
                       generations, result.seconds, kReasons.at(static_cast<std::size_t>(result.stopped_by)));
}

}  // namespace dfga
