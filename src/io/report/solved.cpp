#include "io/report/solved.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "io/report/figures.hpp"
#include "model/exact.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {

namespace {

std::string broken_ids(const Solved& solved) {
    constexpr std::size_t kMostNamed = 50;
    std::vector<std::string> ids;
    for (const std::size_t job : solved.result.broken) {
        if (ids.size() == kMostNamed)
            return fmt::format("{} and {} more", fmt::join(ids, ", "),
                               solved.result.broken.size() - kMostNamed);
        ids.push_back(quote(solved.instance.jobs()[job].id));
    }
    return fmt::format("{}", fmt::join(ids, ", "));
}

}  // namespace

std::string nanos_text(Int128 count) {
    try {
        return from_nanos(count).to_string();
    } catch (const InputError&) {
        return fmt::format("{:.15g}", static_cast<double>(count) / 1e9);
    }
}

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

bool Solved::has_families() const {
    return std::ranges::any_of(instance.jobs(),
                               [](const Job& each) { return !rules_of(each).family.empty(); });
}

std::string Solved::lateness_text(const ScheduledJob& entry) const {
    return dated() ? span_words(ends_at(entry) - due_at(entry)) : words().span(lateness(entry));
}

Decimal Solved::setup_start(const ScheduledJob& entry) const {
    if (entry.setup == 0) return entry.start;
    const MachineClock clock =
        MachineDetails::of(instance).clock(static_cast<std::size_t>(entry.machine - 1));
    return clock.begins_at(clock.at(entry.start) - clock.during(entry.setup));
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
        const Int128 by = lateness(entry);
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
    if (options.freeze) lines.emplace_back("Frozen", "the bound holds for plans that keep the frozen jobs");
    if (!result.broken.empty()) lines.emplace_back("Broken", broken_ids(*this));
    if (instance.has_setups())
        lines.emplace_back("Set-ups", fmt::format("{}, of {} in all", count_setups(),
                                                  words().span(nanos(result.total_setup_time))));
    if (const auto& changes = shop.changes)
        lines.emplace_back(
            "Changes",
            fmt::format("{} moved to another machine, {} newly tardy, {} rescued, {} added, {} gone",
                        changes->moved.size(), changes->newly_tardy.size(), changes->rescued.size(),
                        changes->added.size(), changes->gone.size()));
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

const char* Solved::status() const {
    if (result.broken.empty()) return result.optimal() ? "optimal" : "feasible";
    return result.infeasible ? "infeasible" : "unknown";
}

std::string Solved::broken_words() const {
    return fmt::format("{}; the plan breaks {}: {}", quality(), counted(std::ssize(result.broken), "job"),
                       broken_ids(*this));
}

std::string Solved::quality() const {
    if (result.infeasible) return "infeasible (proved): no plan keeps every hard deadline and fixed start";
    if (!result.broken.empty())
        return "unknown: no plan was found that keeps every hard deadline and fixed start";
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
