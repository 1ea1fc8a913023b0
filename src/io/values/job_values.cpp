#include "io/values/job_values.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "model/exact.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::array kNumberRoles = {Role::processing_time, Role::due_date, Role::weight, Role::release_date,
                                     Role::quantity};

void mark(std::vector<bool>& marks, std::size_t at) {
    if (at >= marks.size()) marks.resize(at + 1);
    marks[at] = true;
}

}  // namespace

Job JobValues::read(const Row& row, std::size_t number) {
    std::array<WrittenTime, kNumberRoles.size()> written;
    for (std::size_t at = 0; at < written.size(); ++at) {
        if (layout_.column(kNumberRoles.at(at))) written.at(at) = read_cell(row, kNumberRoles.at(at));
    }
    const Cell id = layout_.cell(row, Role::job);
    if (id.kind == CellKind::uncomputed) refuse(layout_.place(row.line, Role::job), kUncomputedFormula);

    Job job;
    job.id = layout_.column(Role::job) ? id.text : std::to_string(number + 1);
    last_is_unsettled_ = false;
    for (std::size_t at = 0; at < written.size(); ++at) {
        const Role role = kNumberRoles.at(at);
        if (layout_.column(role)) field(job, role, number) = keep(written.at(at), role, number);
    }
    return job;
}

Decimal JobValues::read_processing_time(const Row& row, std::size_t number) {
    return keep(read_cell(row, Role::processing_time), Role::processing_time, number);
}

WrittenTime JobValues::read_cell(const Row& row, Role role) {
    const Cell cell = layout_.cell(row, role);
    if (role == Role::release_date && cell.kind != CellKind::uncomputed &&
        (cell.text.empty() || cell.text == "-"))
        return {};
    try {
        const WrittenTime time = role == Role::weight || role == Role::quantity
                                     ? WrittenTime{read_number(cell)}
                                     : times_.read(cell, role);
        const WrittenNumber& number = time.number;
        if (role != Role::due_date && role != Role::release_date && number.value.units() < 0)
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
    if (number >= quantities_.size()) quantities_.resize(number + 1, 1);
    return quantities_[number];
}

JobTimes::Settled JobValues::settle(std::span<Job> jobs, std::span<const std::size_t> lines) {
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
            const Rounded product =
                parse_rounded(fmt::format("{}e-{}", Int128{time.units()} * quantities_[job].units(),
                                          time.places() + quantities_[job].places()));
            time = product.value;
            if (product.direction > 0) mark(rounded_up_, job);
        } catch (const InputError&) {
            refuse(layout_.place(lines[job], Role::quantity),
                   "times the time for a piece, it is past the limit of 18 significant digits");
        }
    }
    return times_.settle(jobs, lines);
}

}  // namespace dfga
