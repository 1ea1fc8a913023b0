#include "io/values/job_values.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/notation/answer.hpp"
#include "io/notation/displayed.hpp"
#include "io/values/header_forms.hpp"
#include "io/values/quantities.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

void mark(std::vector<bool>& marks, std::size_t at) {
    if (at >= marks.size()) marks.resize(at + 1);
    marks[at] = true;
}

}  // namespace

JobValues::JobValues(const TableLayout& layout, std::optional<DecimalMark> given_mark,
                     const Timekeeping& timekeeping, const std::vector<std::string>& weight_of)
    : layout_(layout),
      timekeeping_(timekeeping),
      marks_(given_mark, layout.rows->separator()),
      times_(layout, timekeeping),
      weight_words_(weight_of) {
    std::ranges::copy_if(kValueRoles, std::back_inserter(roles_),
                         [&](Role role) { return layout.column(role).has_value(); });
    for (std::size_t role = 0; role < layout.used.size(); ++role)
        has_rules_ = has_rules_ || (makes_rules(static_cast<Role>(role)) && layout.used.at(role));
    if (!weight_of.empty() && !layout.column(Role::weight))
        refuse(layout.rows->place(),
               "--weight-of needs a weight, and no column is known as that; give --column weight=HEADER");
    const auto require = [&](bool needed, Role by, Role role) {
        if (needed && !layout.column(role))
            refuse(layout.rows->place(),
                   fmt::format(
                       "--read-as {} needs a {}, and no column is known as that; give --column {}=HEADER",
                       role_flag(by), role_name(role), role_flag(role)));
    };
    require(layout.form(Role::processing_time).needs_quantity(), Role::processing_time, Role::quantity);
    require(layout.form(Role::due_date).after_release, Role::due_date, Role::release_date);
}

Job JobValues::read(const Row& row, std::size_t number) {
    for (const Role role : roles_) last_.at(static_cast<std::size_t>(role)) = read_cell(row, role);
    const Cell id = layout_.cell(row, Role::job);
    if (id.kind == CellKind::uncomputed) refuse(layout_.place(row.line, Role::job), kUncomputedFormula);

    Job job;
    job.id = layout_.column(Role::job) ? displayed(id) : std::to_string(number + 1);
    last_is_unsettled_ = false;
    if (has_rules_) {
        rules_.resize(number);
        rules_.push_back(read_rules(row));
    }
    for (const Role role : roles_) {
        const WrittenTime& time = last_.at(static_cast<std::size_t>(role));
        if (!makes_rules(role) || !time.absent) field(job, role, number) = keep(time, role, number);
    }
    return job;
}

JobRules JobValues::read_rules(const Row& row) {
    const Cell family = layout_.cell(row, Role::family);
    if (family.kind == CellKind::uncomputed)
        refuse(layout_.place(row.line, Role::family), kUncomputedFormula);
    const Cell answer = layout_.cell(row, Role::must_be_on_time);
    const std::optional<bool> must = read_answer(answer);
    if (!must)
        refuse(layout_.place(row.line, Role::must_be_on_time), quote(answer.text) + " is neither yes nor no");
    return {.family = name_in(family), .must_be_on_time = *must};
}

void JobValues::accept(const Row& row) {
    for (const Role role : roles_) {
        if (role != Role::weight && role != Role::quantity)
            spellings_.at(time_index(role))
                .add(last_.at(static_cast<std::size_t>(role)), layout_.cell(row, role), row.line);
    }
}

Decimal JobValues::read_processing_time(const Row& row, std::size_t number) {
    return keep(read_cell(row, Role::processing_time), Role::processing_time, number);
}

WrittenTime JobValues::read_cell(const Row& row, Role role) {
    const Cell cell = layout_.cell(row, role);
    try {
        if (is_end(role) && is_infinite(cell)) return {.number = {}, .absent = true};
        if (makes_rules(role) && !is_number(cell) && says_nothing(cell))
            return {.number = {}, .absent = true};
        if (const auto weight = role == Role::weight ? weight_words_.weight_of(cell) : std::nullopt)
            return {{*weight, std::nullopt}};
        if (is_missing(cell) || cell.text == "-" || cell.text == "None") {
            if (role == Role::release_date || layout_.form(role).optional)
                return {.number = {}, .absent = true};
            throw InputError(
                fmt::format("the cell is empty{}{}", cell.text.empty() ? "" : " (" + quote(cell.text) + ")",
                            role == Role::due_date
                                ? "; if such a job is never tardy, give " + read_as(role, "optional").text()
                                : ""));
        }
        const WrittenTime time = role == Role::weight || role == Role::quantity
                                     ? WrittenTime{read_number(cell)}
                                     : times_.read(cell, role);
        const WrittenNumber& number = time.number;
        if (!is_end(role) && role != Role::release_date && number.value.units() < 0)
            throw InputError(quote(cell.text) + " is negative");
        marks_.observe(number, cell.text);
        return time;
    } catch (const InputError& error) {
        refuse(layout_.place(row.line, role), error.what());
    }
}

Decimal JobValues::keep(const WrittenTime& time, Role role, std::size_t job) {
    const WrittenNumber& written = time.number;
    if (time.unit || time.date) times_.keep(time, role, job);
    if (time.absent && role == Role::due_date) never_due_.push_back(job);
    if (written.ambiguous) unsettled_.push_back({job, role, written});
    if (role == Role::processing_time) {
        if (!first_unit_) first_unit_ = time.unit;
        last_is_unsettled_ = written.ambiguous || time.unit != first_unit_;
    }
    if (role == Role::processing_time && written.rounding > 0) mark(rounded_up_, job);
    // A later release narrows the window as an earlier due date does.
    if (written.rounding * (role == Role::due_date ? -1 : role == Role::release_date ? 1 : 0) > 0)
        mark(rounded_down_, job);
    return written.value;
}

Decimal& JobValues::field(Job& job, Role role, std::size_t number) {
    if (role == Role::processing_time) return job.processing_time;
    if (role == Role::due_date) return job.due_date;
    if (role == Role::weight) return job.weight;
    if (role == Role::release_date) return job.release_date;
    if (makes_rules(role)) {
        std::optional<Decimal>& value = rules_[number].*rule_of(role);
        return value ? *value : value.emplace();
    }
    if (number >= quantities_.size()) quantities_.resize(number + 1, 1);
    return quantities_[number];
}

JobTimes::Settled JobValues::settle(std::span<Job> jobs, std::span<const std::size_t> lines,
                                    const SetupList* setups, Doubts& doubts) {
    doubt_titles(layout_, timekeeping_, spellings(Role::due_date).of(Spelling::number).count > 0, doubts);
    for (const Role role : kTimeRoles) spellings(role).doubt(layout_, form(role), timekeeping_, doubts);
    for (const auto& [job, role, number] : unsettled_) {
        try {
            field(jobs[job], role, job) = marks_.settle(number);
        } catch (const InputError& error) {
            refuse(layout_.place(lines[job], role), error.what());
        }
    }
    for (std::size_t job = 0; job < quantities_.size(); ++job) {
        Decimal& time = jobs[job].processing_time;
        try {
            const Rounded whole = time_for_quantity(time, quantities_[job], form(Role::processing_time));
            time = whole.value;
            if (whole.direction > 0) mark(rounded_up_, job);
        } catch (const InputError& error) {
            refuse(layout_.place(lines[job], Role::processing_time), error.what());
        }
    }
    if (has_rules_) rules_.resize(jobs.size());
    JobTimes::Settled settled = times_.settle(jobs, rules_, lines, setups, marks_.given_mark(), doubts);
    for (std::size_t job = 0; job < rules_.size(); ++job) {
        // A job with nothing left is not running.
        if (rules_[job].remaining_time == Decimal(0)) rules_[job].remaining_time.reset();
        if (rules_[job] != JobRules())
            jobs[job].rules = std::make_shared<const JobRules>(std::move(rules_[job]));
    }
    settled.timeline.optional_due_dates = !never_due_.empty();
    for (const std::size_t job : never_due_) jobs[job].due_date = kNoDueDate;
    return settled;
}

}  // namespace dfga
