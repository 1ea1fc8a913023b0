#include "io/values/time_series.hpp"

#include "io/values/decimal_marks.hpp"

namespace dfga {

TimeSeries::TimeSeries(const TableLayout& layout, const Timekeeping& flags, std::vector<TimeColumn>& columns,
                       std::span<Job> jobs, std::span<JobRules> rules, std::span<const std::size_t> lines)
    : layout_(layout), flags_(flags), columns_(columns), jobs_(jobs), rules_(rules), lines_(lines) {
    for (const Kind kind : kKinds) {
        if (is_in_list(kind)) {
            present_.at(kind) = layout.column(kTimeRoles.at(kind)).has_value();
            // A column of zeros must not change the unit of the plan.
            bool matters = kind <= kRelease;
            if (!matters)
                for_each(kind, [&](Kind, std::size_t, const Decimal& value) {
                    matters = matters || !is_length(kind) || value != 0;
                });
            present_.at(kind) = present_.at(kind) && matters;
            continue;
        }
        Form form = kind == kTableSetup ? layout.form(Role::setup_time) : Form{};
        if (is_length(kind)) form.role = Role::setup_time;
        if ((kind == kMaxLate || kind == kFreeze) && flags.start) form.elapsed_days = true;
        columns.emplace_back(std::move(form), flags);
    }
}

const std::string& TimeSeries::flag_text(Kind kind, std::size_t at) const {
    if (kind == kDowntime) return at % 2 == 0 ? flags_.downtime[at / 2].from : flags_.downtime[at / 2].to;
    if (kind == kReady) return flags_.machine_ready[at].text;
    return kind == kFlagSetup ? flags_.setup_time : kind == kMaxLate ? flags_.max_late : flags_.freeze;
}

std::string TimeSeries::place(Kind kind, std::size_t at) const {
    if (is_in_list(kind)) return layout_.place(lines_[at], kTimeRoles.at(kind));
    if (kind == kTableSetup) return table_->place_of(at);
    if (kind == kDowntime) return flags_.downtime[at / 2].place;
    if (kind == kReady) return flags_.machine_ready[at].place;
    return kind == kFlagSetup ? "--setup-time" : kind == kMaxLate ? "--max-late" : "--freeze";
}

Decimal TimeSeries::read_flag(Kind kind, std::size_t at, DateOrders& orders) {
    const std::string& text = flag_text(kind, at);
    TimeColumn& own = columns_.at(kind);
    // As in 2027-03-01 10:00..15:00.
    const WrittenDate* const from = kind == kDowntime && at % 2 == 1 ? own.date(at - 1) : nullptr;
    const auto clock = from != nullptr && !read_date({text}) ? read_time_of_day({text}) : std::nullopt;
    WrittenTime written = clock ? WrittenTime{{}, {}, *from, Spelling::date} : own.read({text}, orders);
    if (clock && written.date) written.date->seconds = clock;
    const bool colons = written.spelling == Spelling::one_colon || written.spelling == Spelling::two_colons;
    if (colons && !is_length(kind) && flags_.start && !flags_.unit &&
        (*flags_.start != day_of(*flags_.start) || flags_.hours))
        throw InputError(quote(text) +
                         " could be a time of day, or working time since --start; add its date for the "
                         "first, or give --time-unit hours for the second");
    if (is_length(kind) && written.number.value < 0) throw InputError(quote(text) + " is negative");
    own.keep(written, at);
    return written.number.value;
}

void TimeSeries::read_flags(DateOrders& orders) {
    for (const Kind kind : {kFlagSetup, kMaxLate, kFreeze, kReady, kDowntime}) {
        values(kind).resize(kind == kReady               ? flags_.machine_ready.size()
                            : kind == kDowntime          ? 2 * flags_.downtime.size()
                            : flag_text(kind, 0).empty() ? 0
                                                         : 1);
        present_.at(kind) = !values(kind).empty();
        for_each(kind, [&](Kind, std::size_t at, Decimal& value) { value = read_flag(kind, at, orders); });
    }
}

void TimeSeries::read_table(const SetupList& table, std::optional<DecimalMark> mark, DateOrders& orders) {
    table_ = &table;
    Form form = column(kTableSetup).form();
    if (!form.unit) form.unit = table.unit();
    TimeColumn& own = columns_.at(kTableSetup) = {std::move(form), flags_};
    values(kTableSetup).resize(table.times().size());
    present_.at(kTableSetup) = true;
    DecimalMarks marks(mark, table.table().separator());
    std::vector<WrittenNumber> numbers;
    for_each(kTableSetup, [&](Kind, std::size_t at, const Decimal&) {
        const Cell& cell = table.times()[at].cell;
        const WrittenTime written = own.read(cell, orders);
        if (written.number.value < 0) throw InputError(quote(cell.text) + " is negative");
        marks.observe(numbers.emplace_back(written.number), cell.text);
        own.keep(written, at);
    });
    for_each(kTableSetup, [&](Kind, std::size_t at, Decimal& value) {
        value = numbers[at].ambiguous ? marks.settle(numbers[at]) : numbers[at].value;
    });
}

}  // namespace dfga
