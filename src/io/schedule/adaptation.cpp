#include "io/schedule/adaptation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "dfga/error.hpp"
#include "io/roles/machine_names.hpp"
#include "model/alternatives.hpp"
#include "model/job_index.hpp"
#include "model/job_rules.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Entry = StatedSchedule::Entry;

/// Jobs with one kind of change.
class Change {
public:
    void add(std::string_view id) {
        if (++count_ <= kMostNamed) named_.push_back(quote(id));
    }
    void describe(std::string_view what, std::vector<std::string>& phrases) const {
        if (count_ > 0)
            phrases.push_back(fmt::format("{} {} ({}{})", counted(count_, "job"), what,
                                          fmt::join(named_, ", "), count_ > kMostNamed ? ", ..." : ""));
    }

private:
    static constexpr long long kMostNamed = 5;
    long long count_ = 0;
    std::vector<std::string> named_;
};

void require_no_overlaps(const StatedSchedule& earlier) {
    std::vector<const Entry*> timed;
    for (const Entry& entry : earlier.entries) {
        if (entry.end) timed.push_back(&entry);
    }
    std::sort(timed.begin(), timed.end(), [](const Entry* a, const Entry* b) {
        return std::tie(a->machine, a->start, a->end) < std::tie(b->machine, b->start, b->end);
    });
    const auto clash = std::adjacent_find(timed.begin(), timed.end(), [](const Entry* a, const Entry* b) {
        return a->machine == b->machine && b->start < a->end;
    });
    if (clash != timed.end())
        throw InputError(fmt::format("job {} overlaps job {} on machine {}", quote(clash[1]->job),
                                     quote(clash[0]->job), clash[0]->machine));
}

/// A plan in dates may be in another unit, and one in CSV or XLSX does not say which.
bool has_changed_length(const Entry& entry, const Terms& job, const StatedSchedule& earlier,
                        const Timeline& timeline) {
    if (!entry.end) return false;
    const Int128 length = nanos(*entry.end) - nanos(entry.start);
    if (timeline.calendar && entry.starts_at && entry.ends_at) {
        const auto worked = timeline.calendar->working_time(*entry.ends_at) -
                            timeline.calendar->working_time(*entry.starts_at);
        return length != nanos(job.processing_time) &&
               std::chrono::abs(worked - timeline.seconds(job.processing_time)).count() > 1;
    }
    const bool same_unit =
        !timeline.unit || earlier.time_unit.empty() || earlier.time_unit == name_of(*timeline.unit);
    return same_unit && length != nanos(job.processing_time);
}

/// By entry: its start in the new plan's time, and whether its date was edited.
/// A plan's numbers may be in another unit and on other working hours, so only their order is compared with
/// that of the dates.
std::vector<std::pair<Decimal, bool>> starts_of(const std::vector<const Entry*>& entries,
                                                const Timeline& timeline) {
    std::vector<std::pair<Decimal, bool>> starts;
    const bool dated = timeline.calendar && std::ranges::any_of(entries, [](const Entry* entry) {
                           return entry->starts_at.has_value();
                       });
    for (std::size_t at = 0; at < entries.size(); ++at) {
        const Entry& entry = *entries[at];
        const bool follows = at > 0 && entries[at - 1]->machine == entry.machine;
        if (!dated || !entry.starts_at) {
            starts.emplace_back(!dated ? entry.start : follows ? starts.back().first : 0, false);
            continue;
        }
        const Entry* const next =
            at + 1 < entries.size() && entries[at + 1]->machine == entry.machine ? entries[at + 1] : nullptr;
        const bool too_early =
            follows && !starts.back().second && entry.starts_at < entries[at - 1]->starts_at;
        const bool too_late = entry.ends_at && entry.starts_at > entry.ends_at;
        // Of two neighbours in the wrong order, the edited one is also out of order with a third.
        const bool has_third = at + 2 < entries.size() && entries[at + 2]->machine == entry.machine;
        const bool passes = next != nullptr && next->starts_at && entry.starts_at > next->starts_at &&
                            (has_third ? entry.starts_at > entries[at + 2]->starts_at
                                       : !follows || next->starts_at >= entries[at - 1]->starts_at);
        starts.emplace_back(timeline.time_at(*entry.starts_at), too_early || too_late || passes);
    }
    return starts;
}

}  // namespace

Adaptation::Adaptation(const StatedSchedule& earlier, const Instance& instance, const Timeline& timeline,
                       const std::vector<std::string>& machine_names)
    : instance_(&instance), before_(instance.jobs().size()) {
    require_no_overlaps(earlier);
    const std::vector<Job>& jobs = instance.jobs();
    const JobIndex index(jobs);
    const MachineNames names(machine_names, instance.machines());
    std::vector<const Entry*> entries;
    // A number that most of its entries give one name was not edited, even if the machines are now in another
    // order.
    std::map<std::int64_t, std::map<std::string_view, std::size_t>> names_of_number;
    for (const Entry& entry : earlier.entries)
        ++names_of_number[entries.emplace_back(&entry)->machine][entry.machine_name];
    std::ranges::stable_sort(
        entries, {}, [](const Entry* entry) { return std::tuple(entry->machine, entry->start, entry->end); });
    const auto starts = starts_of(entries, timeline);
    Change finished;
    Change changed;
    Change homeless;
    Change barred;
    Change edited;
    Change unread;
    for (std::size_t at = 0; at < entries.size(); ++at) {
        const Entry& entry = *entries[at];
        const auto job = index.find(entry.job);
        if (!job) {
            finished.add(gone_.emplace_back(entry.job));
            continue;
        }
        Before& before = before_[*job];
        if (std::exchange(before.planned, true))
            throw InputError(fmt::format("job {} appears twice", quote(entry.job)));
        before.tardy = entry.tardy                   ? entry.tardy
                       : entry.end && entry.due_date ? std::optional(entry.end > entry.due_date)
                                                     : std::nullopt;
        // Speeds and pauses may have been others, so that an earlier length says nothing.
        if (!instance.machines_differ() && !is_running(jobs[*job]) &&
            has_changed_length(entry, terms_of(jobs[*job], 0), earlier, timeline))
            changed.add(entry.job);
        const std::int64_t machine = names.named() && !entry.machine_name.empty()
                                         ? names.find(trim(entry.machine_name)).value_or(0)
                                         : entry.machine;
        const auto& usual = names_of_number[entry.machine];
        const bool renamed =
            usual.at(entry.machine_name) < std::ranges::max_element(
                                               usual, {}, [](const auto& each) { return each.second; })
                                               ->second;
        if (machine < 1 || machine > instance.machines()) {
            homeless.add(entry.job);
            continue;
        }
        before.machine = machine;
        before.start = starts[at].first;
        if (!terms_on(jobs[*job], machine)) {
            barred.add(entry.job);
            continue;
        }
        if ((before.edited = renamed || starts[at].second)) edited.add(entry.job);
        if (entry.start_is_unclear) unread.add(entry.job);
        schedule_.push_back({*job, machine, before.start, before.start, false});
    }
    Change added;
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        if (!before_[job].planned) added.add(jobs[job].id);
    }
    std::vector<std::string> phrases;
    added.describe("added", phrases);
    finished.describe("no longer in the list", phrases);
    changed.describe("with a new processing time", phrases);
    homeless.describe("on a machine that is gone", phrases);
    barred.describe("on a machine that may no longer make it", phrases);
    edited.describe("placed by an edited machine_name or starts_at", phrases);
    unread.describe("left in place, as starts_at could be read in two ways; write it as 2027-03-01 08:00",
                    phrases);
    summary_ = fmt::format("{}", fmt::join(phrases, "; "));
}

Changes Adaptation::changes_in(const Schedule& later) const {
    Changes changes;
    changes.gone = gone_;
    for (const ScheduledJob& entry : later) {
        const Before& before = before_[entry.job];
        const std::string& id = instance_->jobs()[entry.job].id;
        if (!before.planned) changes.added.push_back(id);
        if (before.planned && before.machine != entry.machine) changes.moved.push_back(id);
        if (before.tardy == !entry.tardy) (entry.tardy ? changes.newly_tardy : changes.rescued).push_back(id);
    }
    return changes;
}

std::string Adaptation::lost_edits(const Schedule& later) const {
    Change lost;
    for (const ScheduledJob& entry : later) {
        const Before& own = before_[entry.job];
        const auto has_passed = [&](const ScheduledJob& other) {
            const Before& theirs = before_[other.job];
            return other.machine == own.machine && theirs.machine == own.machine &&
                   theirs.start != own.start && (theirs.start < own.start) != (&other < &entry);
        };
        if (own.edited && (entry.machine != own.machine || std::ranges::any_of(later, has_passed)))
            lost.add(instance_->jobs()[entry.job].id);
    }
    std::vector<std::string> phrases;
    lost.describe("did not stay where it was edited to", phrases);
    return phrases.empty() ? ""
                           : phrases.front() +
                                 ", since that makes more weight tardy or breaks a hard limit; "
                                 "to insist, give --freeze, or the job a fixed_start or its one machine";
}

}  // namespace dfga
