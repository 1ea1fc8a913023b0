// From Python's values to the text of a table's cells.
#include <fmt/compile.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

#include "model/calendar/wall_clock.hpp"
#include "programs/python/binding.hpp"

namespace dfga::python {
namespace {

using Column = ColumnTable::Column;
template <class Value>
using Array = nb::ndarray<const Value, nb::ndim<1>, nb::device::cpu>;

/// NumPy's "not a time".
constexpr std::int64_t kNoTime = std::numeric_limits<std::int64_t>::min();
constexpr std::int64_t kSecondsInADay = 86'400;
constexpr std::size_t kMostNumberBytes = 32;

/// Most numbers in a list have few digits, and this writes them several times as fast. Returns null for the
/// rest. Two decimals of up to 15 digits never round to the same double, so one that gives the value is its
/// shortest.
char* write_short_decimal(char* room, double value) {
    constexpr std::uint32_t kScale = 1'000'000;
    if (!(value >= 0 && value < 1e9)) return nullptr;
    const std::int64_t units = (static_cast<std::int64_t>(2.0 * kScale * value) + 1) / 2;
    if (static_cast<double>(units) / kScale != value) return nullptr;
    char* end = std::to_chars(room, room + kMostNumberBytes, static_cast<std::uint32_t>(units / kScale)).ptr;
    auto fraction = static_cast<std::uint32_t>(units % kScale);
    if (fraction != 0) *end++ = '.';
    for (; fraction != 0; fraction %= kScale) {
        fraction *= 10;
        *end++ = static_cast<char>('0' + fraction / kScale);
    }
    return end;
}

/// A float is its shortest decimal.
template <class Number>
void add_number(Column& column, Number value) {
    column.add_written(kMostNumberBytes, [value](char* room) {
        if constexpr (std::is_floating_point_v<Number>) {
            if (std::isnan(value)) return room;
        }
        if constexpr (std::is_same_v<Number, double>) {
            if (char* const end = write_short_decimal(room, value)) return end;
        }
        return fmt::format_to(room, FMT_COMPILE("{}"), value);
    });
}

/// ".25" for a quarter, and nothing for none. `per_second` is a power of ten.
std::string fraction_text(std::int64_t ticks, std::int64_t per_second) {
    if (ticks == 0) return "";
    std::string text = std::to_string(per_second + ticks);
    text.front() = '.';
    return text.erase(text.find_last_not_of('0') + 1);
}

/// As pandas writes it: "0 days 02:30:00". Without the clock, its "2 days" would be working days.
std::string duration_text(std::int64_t ticks, std::int64_t per_second, bool with_clock) {
    const std::int64_t seconds = std::abs(ticks) / per_second;
    const std::string days = fmt::format("{}{}", ticks < 0 ? "-" : "", seconds / kSecondsInADay);
    if (!with_clock) return days + " calendar days";
    return fmt::format("{} days {:02}:{:02}:{:02}{}", days, seconds / 3600 % 24, seconds / 60 % 60,
                       seconds % 60, fraction_text(std::abs(ticks) % per_second, per_second));
}

std::string instant_text(std::int64_t ticks, std::int64_t per_second, bool with_clock) {
    constexpr Instant kFirstInstant = Day(std::chrono::year(1) / 1 / 1);
    const std::int64_t fraction = (ticks % per_second + per_second) % per_second;
    const Instant instant{std::chrono::seconds(ticks / per_second - (ticks < 0 && fraction > 0 ? 1 : 0))};
    if (instant < kFirstInstant || instant > kLastInstant)
        throw InputError("a date is outside the years 1 to 9999");
    std::string text = iso_text(instant);
    const std::size_t clock = text.find('T');
    return with_clock ? text.replace(clock, 1, " ") + fraction_text(fraction, per_second) : text.erase(clock);
}

template <class Value, class Add>
Column column_of(const std::string& title, const Array<Value>& values, Add add) {
    const auto view = values.view();
    // Taking the GIL back can take longer than a short column.
    constexpr std::size_t kLong = 10'000;
    std::optional<WithoutGil> released;
    if (view.shape(0) > kLong) released.emplace();
    Column column(title, view.shape(0));
    for (std::size_t row = 0; row < view.shape(0); ++row) add(column, view(row));
    return column;
}

template <class Number>
Column of_numbers(const std::string& title, const Array<Number>& values) {
    return column_of(title, values, [](Column& column, Number value) { add_number(column, value); });
}

template <std::string (*Text)(std::int64_t, std::int64_t, bool)>
Column of_times(const std::string& title, const Array<std::int64_t>& ticks, std::int64_t per_second,
                bool with_clock) {
    return column_of(title, ticks, [&](Column& column, std::int64_t value) {
        column.add_plain(value == kNoTime ? "" : Text(value, per_second, with_clock));
    });
}

/// `as_text` serves all but the commonest types.
Column of_objects(const std::string& title, const nb::list& values, nb::handle as_text) {
    Column column(title, values.size());
    const auto add_text = [&](nb::handle text) {
        Py_ssize_t size = 0;
        const char* const bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
        if (bytes == nullptr) throw nb::python_error();
        column.add({bytes, static_cast<std::size_t>(size)});
    };
    for (const nb::handle value : values) {
        std::int64_t whole = 0;
        if (PyUnicode_CheckExact(value.ptr())) {
            add_text(value);
        } else if (PyFloat_CheckExact(value.ptr())) {
            add_number(column, PyFloat_AsDouble(value.ptr()));
        } else if (PyLong_CheckExact(value.ptr()) && nb::try_cast(value, whole)) {
            add_number(column, whole);
        } else {
            add_text(unless_exiting([&] { return as_text(value); }));
        }
    }
    return column;
}

/// A column of so many cells, with a zero byte after each but the last.
Column of_joined(const std::string& title, const nb::bytes& joined, std::size_t cells) {
    const char* first = joined.c_str();
    const char* const end = first + joined.size();
    const WithoutGil released;
    Column column(title, cells);
    for (const char* last = nullptr; last != end; first = last + 1) {
        last = std::find(first, end, '\0');
        column.add({first, last});
    }
    return column;
}

/// For pickle: each column's text, and where its cells end.
using Stored = std::vector<std::pair<nb::bytes, nb::bytes>>;

Stored stored(const ColumnTable& table) {
    Stored columns;
    for (const Column& column : table.columns()) {
        columns.emplace_back(nb::bytes(column.text().data(), column.text().size()),
                             nb::bytes(column.ends().data(), column.ends().size() * sizeof(std::uint32_t)));
    }
    return columns;
}

void restore(ColumnTable& table, const Stored& columns) {
    ColumnTable whole;
    for (const auto& [text, bytes] : columns) {
        std::vector<std::uint32_t> ends(bytes.size() / sizeof(std::uint32_t));
        std::memcpy(ends.data(), bytes.data(), ends.size() * sizeof(std::uint32_t));
        whole.add(Column::stored(text_of(text), std::move(ends)));
    }
    new (&table) ColumnTable(std::move(whole));
}

}  // namespace

void bind_table(nb::module_& module) {
    const auto values = nb::arg("values").noconvert();
    nb::class_<Column>(module, "Column")
        .def_static("of_numbers", of_numbers<double>, nb::arg("title"), values)
        .def_static("of_numbers", of_numbers<float>, nb::arg("title"), values)
        .def_static("of_numbers", of_numbers<std::int64_t>, nb::arg("title"), values)
        .def_static("of_instants", of_times<instant_text>)
        .def_static("of_durations", of_times<duration_text>)
        .def_static("of_joined", of_joined)
        .def_static("of_objects", of_objects);
    nb::class_<ColumnTable>(module, "Table")
        .def(nb::init<>())
        .def("take",
             [](ColumnTable& table, Column& column) { table.add(std::exchange(column, Column("", 0))); })
        .def("to_csv", &ColumnTable::to_csv)
        .def("__getstate__", stored)
        .def("__setstate__", restore);
    module.def("duration_text", duration_text);
}

}  // namespace dfga::python
