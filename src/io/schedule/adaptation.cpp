#include "io/schedule/adaptation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "dfga/error.hpp"
#include "model/alternatives.hpp"
#include "model/job_index.hpp"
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

}  // namespace

Adaptation adapt(const StatedSchedule& earlier, const Instance& instance, const Timeline& timeline,
                 const std::vector<std::string>& machine_names) {
    require_no_overlaps(earlier);
    const std::vector<Job>& jobs = instance.jobs();
    const JobIndex index(jobs);
    std::map<std::string_view, std::int64_t> numbers;
    for (const std::string& name : machine_names) numbers.emplace(name, std::ssize(numbers) + 1);
    Adaptation adaptation;
    std::vector<bool> planned(jobs.size());
    Change finished;
    Change changed;
    Change homeless;
    Change barred;
    for (const Entry& entry : earlier.entries) {
        const auto job = index.find(entry.job);
        if (!job) {
            finished.add(entry.job);
            continue;
        }
        if (planned[*job]) throw InputError(fmt::format("job {} appears twice", quote(entry.job)));
        planned[*job] = true;
        // Speeds and pauses may have been others, so that an earlier length says nothing.
        if (!instance.machines_differ() &&
            has_changed_length(entry, terms_of(jobs[*job], 0), earlier, timeline))
            changed.add(entry.job);
        const auto named = numbers.find(entry.machine_name);
        const std::int64_t machine = named != numbers.end()                          ? named->second
                                     : numbers.empty() || entry.machine_name.empty() ? entry.machine
                                                                                     : 0;
        if (machine < 1 || machine > instance.machines()) {
            homeless.add(entry.job);
        } else if (!terms_on(jobs[*job], machine)) {
            barred.add(entry.job);
        } else {
            adaptation.schedule.push_back(
                {*job, machine, entry.start, entry.end.value_or(entry.start), false});
        }
    }
    Change added;
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        if (!planned[job]) added.add(jobs[job].id);
    }
    std::vector<std::string> phrases;
    added.describe("added", phrases);
    finished.describe("no longer in the list", phrases);
    changed.describe("with a new processing time", phrases);
    homeless.describe("on a machine that is gone", phrases);
    barred.describe("on a machine that may no longer make it", phrases);
    adaptation.changes = fmt::format("{}", fmt::join(phrases, "; "));
    return adaptation;
}

}  // namespace dfga
