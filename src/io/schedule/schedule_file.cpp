#include "io/schedule/schedule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"
#include "io/notation/displayed.hpp"
#include "io/notation/numeral.hpp"
#include "io/notation/written_date.hpp"
#include "io/table/csv.hpp"
#include "io/table/delimited.hpp"
#include "io/table/table_top.hpp"
#include "io/table/xlsx.hpp"
#include "model/limits.hpp"
#include "support/classic_locale.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Entry = StatedSchedule::Entry;

constexpr std::array<std::string_view, 10> kFields = {"job",      "machine",     "start",        "end",
                                                      "due_date", "tardy",       "release_date", "starts_at",
                                                      "ends_at",  "machine_name"};
enum Field : std::size_t {
    kJob,
    kMachine,
    kStart,
    kEnd,
    kDueDate,
    kTardy,
    kReleaseDate,
    kStartsAt,
    kEndsAt,
    kMachineName
};
/// The fields up to here are needed; the others are checked if present.
constexpr std::size_t kNeededFields = 3;

std::size_t field_named(std::string_view name) {
    return static_cast<std::size_t>(std::find(kFields.begin(), kFields.end(), name) - kFields.begin());
}

std::size_t field_titled(std::string_view title) {
    std::string name = lower_case(trim(title));
    std::replace(name.begin(), name.end(), ' ', '_');
    return field_named(name);
}

bool read_truth(std::string_view text) {
    const std::string word = lower_case(text);
    for (const char* yes : {"true", "1", "yes", "wahr", "vrai", "verdadero"}) {
        if (word == yes) return true;
    }
    for (const char* no : {"false", "0", "no", "falsch", "faux", "falso"}) {
        if (word == no) return false;
    }
    throw InputError(quote(text) + " is neither true nor false");
}

/// dfga writes no thousands marks, so a single mark is always the decimal one.
void set_field(Entry& entry, std::size_t field, const Cell& cell) {
    if (field == kJob) {
        entry.job = displayed(cell);
    } else if (field == kMachineName) {
        entry.machine_name = cell.text;
    } else if (field == kStartsAt || field == kEndsAt) {
        // A spreadsheet may have saved it again in an order that only its own country knows.
        const auto date = read_date(cell);
        if (!date) throw InputError(quote(shown(cell)) + " is not a date");
        if (date->certain && !date->short_year)
            (field == kStartsAt ? entry.starts_at : entry.ends_at) = instant_of(*date);
        if (field == kStartsAt) entry.start_is_unclear = !entry.starts_at;
    } else if (field == kTardy) {
        entry.tardy = read_truth(cell.text);
    } else if (const Decimal value = read_number(cell).value; field == kMachine) {
        if (value.places() > 0) throw InputError(quote(cell.text) + " is not a machine's number");
        entry.machine = value.units();
    } else if (field == kStart) {
        entry.start = value;
    } else {
        (field == kEnd ? entry.end : field == kDueDate ? entry.due_date : entry.release_date) = value;
    }
}

void check_count(const StatedSchedule& stated) {
    if (std::ssize(stated.entries) >= limits::kJobs) {
        throw InputError(fmt::format("the schedule is past the limit of {} jobs", limits::kJobs));
    }
}

StatedSchedule parse_rows(Rows& rows, std::size_t header_line, const std::vector<std::size_t>& fields) {
    StatedSchedule stated;
    for (Row row; rows.next(row);) {
        const bool text = rows.separator() != Rows::kCells;
        if (row.line <= header_line ||
            (text && row.at(0).kind == CellKind::bare && row.at(0).text.starts_with("# ")))
            continue;
        if (text && row.width() > fields.size())
            refuse(rows.place(row.line), "the row has more cells than the header");
        Entry entry;
        for (std::size_t column = 0; column < fields.size(); ++column) {
            const std::size_t field = fields[column];
            Cell cell = row.at(column);
            if (!text && field != kJob) cell.text = trim(cell.text);
            if (field >= kFields.size() || (field >= kNeededFields && cell.text.empty())) continue;
            if (text && (field == kJob || field == kMachineName))
                cell.text = without_formula_guard(cell.text);
            try {
                check_count(stated);
                set_field(entry, field, cell);
            } catch (const InputError& error) {
                refuse(fmt::format("{} ({})", rows.place(row.line, column), kFields.at(field)), error.what());
            }
        }
        stated.entries.push_back(std::move(entry));
    }
    return stated;
}

std::optional<StatedSchedule> parse_table(Rows& rows) {
    const TableTop top(rows);
    for (const Row& row : top.rows) {
        std::vector<std::size_t> fields;
        const auto count = [&](std::size_t field) { return std::count(fields.begin(), fields.end(), field); };
        for (const Cell& cell : row.cells) fields.push_back(field_titled(cell.text));
        if (count(kJob) == 1 && count(kMachine) == 1 && count(kStart) == 1)
            return parse_rows(rows, row.line, fields);
    }
    return std::nullopt;
}

[[noreturn]] void refuse_other(const std::string& place) {
    refuse(place,
           "not a schedule: expected the JSON of dfga solve, or its CSV or XLSX with the header "
           "job,machine,start,end,...");
}

StatedSchedule parse_csv(std::string_view text, const std::string& source) {
    for (const char separator : kSeparators) {
        DelimitedRows rows(text, separator, source);
        if (auto stated = parse_table(rows)) return std::move(*stated);
    }
    refuse_other(source + ", line 1");
}

StatedSchedule parse_workbook(std::string_view bytes, const std::string& source) {
    for (const SourceTable& sheet : open_sheets(bytes, source, "", {limits::kScheduleFileBytes, true})) {
        if (auto stated = parse_table(*sheet.readings.front())) return std::move(*stated);
    }
    refuse_other(source);
}

/// Takes numbers as they are written; a parsed tree would round them to doubles.
class JsonReader final : public nlohmann::json_sax<nlohmann::json> {
public:
    explicit JsonReader(const std::string& source) : source_(source) {}

    StatedSchedule finish() {
        if (!schedule_seen_) refuse(source_, "the JSON has no \"schedule\" list");
        return std::move(stated_);
    }

    bool null() override { return true; }
    bool binary(binary_t& /*value*/) override { return true; }
    bool boolean(bool value) override { return scalar({value ? "true" : "false"}); }
    bool number_integer(number_integer_t value) override {
        return scalar({std::to_string(value), CellKind::number});
    }
    bool number_unsigned(number_unsigned_t value) override {
        return scalar({std::to_string(value), CellKind::number});
    }
    bool number_float(number_float_t /*value*/, const string_t& text) override {
        return scalar({text, CellKind::number});
    }
    bool string(string_t& text) override { return scalar({text, CellKind::quoted}); }

    bool key(string_t& name) override {
        if (depth_ == 1) section_ = name;
        if (in_entry()) field_ = field_named(name);
        return true;
    }

    bool start_object(std::size_t /*size*/) override {
        ++depth_;
        if (in_entry()) {
            entry_ = {};
            present_ = {};
        }
        return true;
    }

    bool end_object() override {
        if (in_entry()) {
            for (std::size_t field = 0; field < kNeededFields; ++field) {
                if (!present_.at(field))
                    refuse(entry_place(), fmt::format("\"{}\" is missing", kFields.at(field)));
            }
            stated_.entries.push_back(std::move(entry_));
        }
        --depth_;
        return true;
    }

    bool start_array(std::size_t /*size*/) override {
        schedule_seen_ = schedule_seen_ || (depth_ == 1 && section_ == "schedule");
        ++depth_;
        if (in_entry()) refuse(entry_place(), "an entry must be an object");
        return true;
    }

    bool end_array() override {
        --depth_;
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::detail::exception& error) override {
        const std::string_view message = error.what();
        refuse(source_, "not valid JSON: " + printable(message.substr(message.find("] ") + 2, 200)));
    }

private:
    [[nodiscard]] bool in_entry() const { return depth_ == 3 && section_ == "schedule"; }

    [[nodiscard]] std::string entry_place() const {
        return fmt::format("{}, schedule entry {}", source_, stated_.entries.size() + 1);
    }

    bool scalar(const Cell& cell) {
        if (depth_ == 1) top_level(cell);
        if (depth_ == 2 && section_ == "schedule") refuse(entry_place(), "an entry must be an object");
        if (!in_entry() || field_ >= kFields.size()) return true;
        try {
            check_count(stated_);
            set_field(entry_, field_, cell);
        } catch (const InputError& error) {
            refuse(fmt::format("{} ({})", entry_place(), kFields.at(field_)), error.what());
        }
        present_.at(field_) = true;
        return true;
    }

    void top_level(const Cell& cell) {
        if (section_ == "time_unit") stated_.time_unit = cell.text;
        if (section_ == "status") stated_.status = cell.text;
        if (section_ == "format_version" &&
            !(is_number(cell) && read_number(cell).value == kScheduleFormatVersion)) {
            refuse(source_, fmt::format("format_version {} is not one that this dfga reads; a newer dfga may",
                                        quote(cell.text)));
        }
        if (section_ == "tardy_jobs" || section_ == "objective" || section_ == "lower_bound" ||
            section_ == "jobs" || section_ == "total_setup_time") {
            if (!is_number(cell))
                refuse(source_, fmt::format("{} is {}, not a number", section_, quote(cell.text)));
            stated_.totals[section_] = read_number(cell).value;
        }
    }

    const std::string& source_;
    StatedSchedule stated_;
    std::size_t depth_ = 0;
    std::string section_;
    bool schedule_seen_ = false;
    Entry entry_;
    std::size_t field_ = kFields.size();
    std::array<bool, kFields.size()> present_{};
};

}  // namespace

StatedSchedule parse_schedule(std::string bytes, const std::string& source) {
    if (bytes.starts_with("PK\x03\x04")) return parse_workbook(bytes, source);
    const std::string text = decode_text(std::move(bytes), source);
    if (!trim(text).starts_with('{')) return parse_csv(text, source);
    JsonReader reader(source);
    const ClassicLocale classic;  // The parser puts the locale's decimal mark into a number's text.
    nlohmann::json::sax_parse(text, &reader);
    return reader.finish();
}

bool is_schedule_field(std::string_view title) {
    return field_titled(title) < kFields.size();
}

}  // namespace dfga
