#include "io/jobs/plausibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "model/alternatives.hpp"
#include "model/problem.hpp"

namespace dfga {
namespace {

/// Fewer jobs than this say nothing by their majority.
constexpr std::size_t kFewestJobs = 3;
/// How many times the whole work most due dates may be. Units and dates leave less room for a misreading.
constexpr double kFarWithBareNumbers = 10;
constexpr double kFarWithUnits = 100;

bool fits_somewhere(const Job& job, double top_speed) {
    for (std::size_t number = 0; number < count_alternatives(job); ++number) {
        const Terms terms = terms_of(job, number);
        const Int128 window = nanos(terms.due_date) - nanos(std::max(terms.release_date, Decimal()));
        if (static_cast<double>(nanos(terms.processing_time)) <= static_cast<double>(window) * top_speed)
            return true;
    }
    return false;
}

/// How the due dates stand to the other times.
struct Windows {
    /// The jobs with a due date.
    std::size_t jobs = 0;
    std::size_t too_short = 0;
    std::size_t reversed = 0;
    /// The jobs that would be long enough if the due date counted from the release.
    std::size_t fit_after_release = 0;
    double earliest_due = std::numeric_limits<double>::max();
    /// When one machine would have done all.
    double horizon = 0;

    Windows(const std::vector<Job>& all, double top_speed) {
        double last_release = 0;
        for (const Job& job : all) {
            const Decimal release = std::max(job.release_date, Decimal());
            horizon += job.processing_time.to_double() / top_speed;
            last_release = std::max(last_release, release.to_double());
            if (job.due_date == kNoDueDate) continue;
            ++jobs;
            too_short += fits_somewhere(job, top_speed) ? 0 : 1;
            reversed += release > 0 && job.due_date < release ? 1 : 0;
            fit_after_release += job.due_date >= job.processing_time ? 1 : 0;
            earliest_due = std::min(earliest_due, job.due_date.to_double());
        }
        horizon += last_release;
    }
};

/// The checks of due dates. Each returns whether it had a doubt, since one is enough.
class DueDates {
public:
    DueDates(const JobList& list, const TableLayout& layout, const JobValues& values, double top_speed,
             Doubts& doubts)
        : list_(list),
          layout_(layout),
          values_(values),
          doubts_(doubts),
          windows_(list.jobs, top_speed),
          bare_(values.spellings(Role::due_date).of(Spelling::number)) {}

    bool dates_as_numbers() {
        if (bare_.count == 0 || bare_.count < windows_.jobs) return false;
        const std::string first = quote(bare_.first) + " and the other due dates look like ";
        const std::vector<Job>& jobs = list_.jobs;
        if (!list_.converted && std::all_of(jobs.begin(), jobs.end(), [](const Job& job) {
                return job.due_date == kNoDueDate ||
                       (compact_date(job.due_date) && job.processing_time < 10'000);
            }))
            refuse(place(), first +
                                "calendar dates, so say when the plan begins with --start; or if they are "
                                "numbers, give " +
                                offer("as-is"));
        const auto whole = [](double number) {
            return Decimal(static_cast<std::int64_t>(std::clamp(number, 0.0, 1e18)));
        };
        const auto say = [&](const char* what, std::string_view form) {
            return add(fmt::format("{}{}, but were taken as times from 0; if they are, give {}{}", first,
                                   what, list_.timeline.calendar ? "" : "--start and ", offer(form)));
        };
        constexpr double kDaysInFourYears = 1500;
        const bool narrow = bare_.largest > bare_.least && bare_.largest - bare_.least < kDaysInFourYears;
        if (is_serial_date(whole(bare_.least)) && is_serial_date(whole(bare_.largest)) &&
            (list_.timeline.calendar || narrow || windows_.horizon < windows_.earliest_due))
            return say("a spreadsheet's serial numbers for calendar dates", "spreadsheet-dates");
        const auto unit = timestamp_unit(whole(bare_.least));
        double work = 0;
        for (const Job& job : jobs) work += job.processing_time.to_double();
        return unit && unit == timestamp_unit(whole(bare_.largest)) &&
               work < windows_.earliest_due / kFarWithUnits &&
               say("Unix timestamps", fmt::format("unix-{}", name_of(*unit)));
    }

    bool counted_from_release() {
        if (!layout_.column(Role::release_date) || has_dates() ||
            2 * windows_.fit_after_release <= windows_.jobs)
            return false;
        const std::string title =
            lower_case(layout_.columns[layout_.column(Role::due_date).value_or(0)].title);
        const bool many = windows_.jobs >= kFewestJobs &&
                          (2 * windows_.too_short > windows_.jobs ||
                           (windows_.reversed > 1 && 5 * windows_.reversed >= windows_.jobs));
        return (many || title.find("relativ") != std::string::npos) &&
               add(fmt::format("due dates were counted from time 0, and {}; if they count from each job's "
                               "release date, give {}",
                               hopeless(), offer("after-release")));
    }

    bool too_near() {
        if (windows_.jobs < kFewestJobs || 2 * windows_.too_short <= windows_.jobs) return false;
        return add(hopeless() + other_readings(true));
    }

    bool too_far() {
        const double far =
            (has_unit(Role::processing_time) && has_unit(Role::due_date) ? kFarWithUnits
                                                                         : kFarWithBareNumbers) *
            windows_.horizon;
        const auto beyond = std::count_if(list_.jobs.begin(), list_.jobs.end(), [&](const Job& job) {
            return job.due_date != kNoDueDate && job.due_date.to_double() > far;
        });
        if (windows_.jobs < kFewestJobs || windows_.horizon == 0 ||
            windows_.earliest_due <= windows_.horizon ||
            2 * static_cast<std::size_t>(beyond) <= windows_.jobs)
            return false;
        return add(
            fmt::format("the due dates lie far beyond all the work: the first is at {:.10g}, and one machine "
                        "would be done at {:.10g}{}",
                        windows_.earliest_due, windows_.horizon, other_readings(false)));
    }

private:
    [[nodiscard]] bool has_dates() const {
        return values_.spellings(Role::due_date).of(Spelling::date).count > 0;
    }
    [[nodiscard]] bool has_unit(Role role) const {
        return values_.form(role).unit || values_.spellings(role).of(Spelling::number).count == 0;
    }
    [[nodiscard]] std::string place() const {
        return fmt::format("{}, {} (due date)", layout_.rows->place(),
                           layout_.rows->column_name(layout_.column(Role::due_date).value_or(0)));
    }
    static std::string offer(std::string_view form) { return read_as(Role::due_date, form).text(); }
    [[nodiscard]] std::string hopeless() const {
        return fmt::format("{} of {} jobs cannot be on time even with a machine each", windows_.too_short,
                           windows_.jobs);
    }

    /// What would make the jobs shorter beside their due dates, or longer.
    [[nodiscard]] std::string other_readings(bool shorter) const {
        const Spellings& times = values_.spellings(Role::processing_time);
        std::string text = list_.timeline.calendar ? "; check --start" : "";
        if (shorter && times.of(Spelling::one_colon).count > 0 &&
            !values_.form(Role::processing_time).minutes_first.value_or(false))
            return text + "; if a processing time is minutes and seconds, give " +
                   read_as(Role::processing_time, "mm:ss").text();
        if (times.of(Spelling::number).count == 0 ||
            (has_unit(Role::processing_time) && has_unit(Role::due_date)))
            return text;
        text += "; if a unit is wrong, say it, as in " +
                read_as(Role::processing_time, shorter ? "minutes" : "hours").text();
        return bare_.count == 0 ? text : text + ' ' + offer(shorter ? "hours" : "minutes");
    }

    bool add(const std::string& what) {
        doubts_.add(place(), what, Role::due_date);
        return true;
    }

    const JobList& list_;
    const TableLayout& layout_;
    const JobValues& values_;
    Doubts& doubts_;
    Windows windows_;
    const Spellings::Seen& bare_;
};

/// A workbook's formulas that were never calculated turn into zeros when it is saved again.
bool doubt_zeros(const JobList& list, const TableLayout& layout, Role role, Decimal Job::*value,
                 Doubts& doubts) {
    const auto zero = [&](const Job& job) { return (job.*value).units() == 0; };
    if (list.jobs.size() < 2 || layout.form(role).settled ||
        !std::all_of(list.jobs.begin(), list.jobs.end(), zero))
        return false;
    doubts.add(layout.rows->place(),
               fmt::format("every {} is 0; if they come from formulas, recalculate those", role_name(role)),
               role);
    return true;
}

}  // namespace

void doubt_roles(const TableLayout& layout, Doubts& doubts) {
    for (const Role role :
         {Role::job, Role::processing_time, Role::due_date, Role::weight, Role::release_date}) {
        const auto column = layout.column(role);
        if (!column || layout.columns[*column].directed) continue;
        const auto doubt = [&](const std::string& text) {
            doubts.add(layout.rows->place(layout.header_line, *column), layout.name_of(*column) + text,
                       layout.hint(role, *column));
        };
        const Heading& heading = layout.heading(role);
        if (layout.certainty(role) == Certainty::guess)
            doubt(fmt::format(" was taken for the {}", role_name(role)));
        const bool another_role = heading.role && heading.role != role && heading.role != Role::job &&
                                  heading.role <= Role::release_date;
        if (another_role && heading.certainty <= Certainty::name)
            doubt(fmt::format(" looks like the {}, but --columns makes it the {}", role_name(*heading.role),
                              role_name(role)));
    }
}

void check_count(const JobList& list, const TableLayout& layout, bool confirmed, Doubts& doubts) {
    if (!layout.stated_jobs || confirmed) return;
    const Hint skip = {"--skip-rows", std::to_string(layout.rows->number_of(layout.stated_line))};
    if (*layout.stated_jobs != list.jobs.size()) {
        const std::string extra =
            *layout.stated_jobs + 1 == list.jobs.size()
                ? fmt::format(
                      "if the first is no job, as a line of machines' speeds is not, give --skip-rows {}; ",
                      layout.rows->number_of(layout.first_line))
                : "";
        refuse(
            layout.rows->place(),
            fmt::format("the count above the rows says {} jobs, but {} follow; {}if it is no count, give {}",
                        *layout.stated_jobs, list.jobs.size(), extra, skip.text()));
    }
    if (layout.columns.size() == 2)
        doubts.add(layout.rows->place(), "the line above the jobs was read as their count, not as a job",
                   skip);
}

void check_values(const JobList& list, const TableLayout& layout, const JobValues& values, double top_speed,
                  Doubts& doubts) {
    doubt_zeros(list, layout, Role::processing_time, &Job::processing_time, doubts);
    doubt_zeros(list, layout, Role::weight, &Job::weight, doubts);
    const bool zeros =
        !list.timeline.calendar && doubt_zeros(list, layout, Role::due_date, &Job::due_date, doubts);
    if (!zeros && !layout.form(Role::due_date).settled) {
        DueDates due(list, layout, values, top_speed, doubts);
        if (!due.dates_as_numbers() && !due.counted_from_release() && !due.too_near()) due.too_far();
    }
    try {
        scale_of(list.jobs);
    } catch (const InputError& error) {
        refuse(layout.rows->place(), error.what());
    }
}

}  // namespace dfga
