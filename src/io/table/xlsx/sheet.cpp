#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>

#include "io/bytes/encoding.hpp"
#include "io/table/xlsx.hpp"
#include "io/table/xlsx/merged_cells.hpp"
#include "io/table/xlsx/workbook.hpp"
#include "model/calendar/iso_8601.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

class SheetRows final : public Rows {
public:
    SheetRows(std::shared_ptr<const Workbook> book, Workbook::Sheet sheet, bool keeps_blanks)
        : book_(std::move(book)), sheet_(std::move(sheet)), keeps_blanks_(keeps_blanks) {}

    using Rows::place;

    bool next(Row& row) override {
        while (const pugi::xml_node node = stream().next()) {
            line_ = node.attribute("r").as_uint(static_cast<unsigned>(line_ + 1));
            read_row(node, row);
            if (row.width() == 0) continue;
            if (!merged_)
                merged_ =
                    std::make_unique<MergedCells>(stream().later_element("mergeCells").document_element());
            merged_->fill(row);
            return true;
        }
        return false;
    }

    void rewind() override {
        if (stream_) stream_->rewind();
        if (merged_) merged_->rewind();
        line_ = 0;
    }

    [[nodiscard]] std::size_t most_rows() const override { return stream().most_elements(); }
    [[nodiscard]] char separator() const override { return kCells; }

    [[nodiscard]] std::string place() const override {
        return fmt::format("{}, sheet {}", book_->package.source(), quote(sheet_.name));
    }
    [[nodiscard]] std::string line_name(std::size_t line) const override {
        return fmt::format("row {}", line);
    }
    [[nodiscard]] std::string column_name(std::size_t column) const override {
        std::string letters;
        for (++column; column > 0; column = (column - 1) / 26) {
            letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
        }
        return "column " + letters;
    }

private:
    /// Unpacked on first use, since most sheets of a workbook are never needed.
    [[nodiscard]] ElementStream& stream() const {
        if (!stream_)
            stream_ = std::make_unique<ElementStream>(book_->package, sheet_.part, "sheetData", "row");
        return *stream_;
    }

    void read_row(pugi::xml_node node, Row& row) {
        row.line = line_;
        row.hidden = node.attribute("hidden").as_bool() || leading_double(node.attribute("ht").value()) == 0;
        row.cells.clear();
        texts_.clear();
        std::size_t column = 0;
        for (const pugi::xml_node element : node) {
            if (local_name(element.name()) != "c") continue;
            if (const auto reference = element.attribute("r")) column = column_in(reference.value());
            if (column >= limits::kColumns)
                refuse(place(line_), "a cell's reference is not a column of a worksheet");
            const Cell cell = read_cell(element);
            if (cell.text.size() > limits::kFieldBytes) {
                refuse(place(line_, column),
                       fmt::format("the cell is past the limit of {} bytes", limits::kFieldBytes));
            }
            if (valid_utf8_length(cell.text) < cell.text.size())
                refuse(place(line_, column), "not valid UTF-8 text");
            if (!cell.text.empty() || cell.kind == CellKind::uncomputed) {
                if (column >= row.cells.size()) row.cells.resize(column + 1);
                row.cells[column] = cell;
            }
            ++column;
        }
    }

    Cell read_cell(pugi::xml_node element) {
        const std::string_view type = element.attribute("t").value();
        const pugi::xml_node value = child_named(element, "v");
        const std::string_view text = trim(value.child_value());
        if (type == "inlineStr")
            return {tidy(texts_.emplace_back(string_item_text(child_named(element, "is"))))};
        if (text.empty()) {
            const bool uncomputed = child_named(element, "f") && !(type == "str" && value);
            return {text, uncomputed ? CellKind::uncomputed : CellKind::bare};
        }
        if (text == "0" && book_->awaits_calculation && child_named(element, "f"))
            return {"", CellKind::uncomputed};
        if (type == "s") {
            const std::size_t index = value.text().as_ullong();
            if (index >= book_->strings.size()) book_->package.refuse_damaged("a cell's text is missing");
            return {tidy(book_->strings[index])};
        }
        if (type == "b") return {text == "0" ? "FALSE" : "TRUE"};
        if (type == "str" || type == "e")
            return {tidy(texts_.emplace_back(unescaped(text))), CellKind::quoted};
        static const Workbook::Style general;
        const std::size_t number = element.attribute("s").as_uint();
        const Workbook::Style& style = number < book_->styles.size() ? book_->styles[number] : general;
        const CellKind kind = style.kind;
        if (type == "d") return iso_cell(text, kind);
        // Below that, it is a length of time in either epoch.
        constexpr double kFirstDate = 61;
        constexpr double kDaysTo1904 = 1462;
        if (book_->late_epoch && (kind == CellKind::date || kind == CellKind::date_time) &&
            leading_double(text) >= kFirstDate)
            return {texts_.emplace_back(fmt::format("{}", leading_double(text) + kDaysTo1904)), kind};
        return {shortest(text), kind, false, style.format.c_str()};
    }

    [[nodiscard]] std::string_view tidy(std::string_view text) const {
        return keeps_blanks_ ? text : trim(text);
    }

    /// A date stored as ISO 8601 text becomes the serial number that other workbooks store. Its writer gives
    /// every date a time, so only the style tells whether one is meant.
    Cell iso_cell(std::string_view text, CellKind style) {
        const auto moment = parse_iso_8601(text);
        if (!moment || (moment->zoned && text.back() != 'Z') ||
            moment->day.value_or(kSpreadsheetEpoch) < kSpreadsheetEpoch)
            return {text, CellKind::quoted};
        const std::chrono::duration<double, std::chrono::days::period> serial =
            moment->day.value_or(kSpreadsheetEpoch) - kSpreadsheetEpoch +
            moment->time.value_or(std::chrono::seconds(0));
        const CellKind unstyled = moment->time ? CellKind::date_time : CellKind::date;
        return {texts_.emplace_back(fmt::format("{}", serial.count())),
                style == CellKind::number ? unstyled : style};
    }

    /// A cell's number is a double, and 20000000.100000001 is how some programs spell 20000000.1.
    std::string_view shortest(std::string_view text) {
        constexpr std::size_t kExactDigits = 15;
        if (text.size() <= kExactDigits || text.find('.') == std::string_view::npos) return text;
        double value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc{} || end != text.data() + text.size()) return text;
        return texts_.emplace_back(fmt::format("{}", value));
    }

    std::shared_ptr<const Workbook> book_;
    Workbook::Sheet sheet_;
    bool keeps_blanks_;
    mutable std::unique_ptr<ElementStream> stream_;
    std::unique_ptr<MergedCells> merged_;
    std::deque<std::string> texts_;
    std::size_t line_ = 0;
};

bool has_values(SheetRows sheet) {
    try {
        Row row;
        return sheet.next(row);
    } catch (const InputError&) {
        return true;  // A sheet that is not needed may be damaged, or too large.
    }
}

}  // namespace

std::vector<SourceTable> open_sheets(std::string_view bytes, const std::string& source,
                                     const std::string& wanted, SheetOptions options) {
    const auto book = std::make_shared<const Workbook>(bytes, source, options.most_unpacked_bytes);
    std::vector<SourceTable> chosen;
    std::vector<std::string> names;
    const auto choose = [&](const Workbook::Sheet& sheet) {
        chosen.push_back({sheet.name, {}, {}});
        chosen.back().readings.push_back(std::make_unique<SheetRows>(book, sheet, options.keeps_blanks));
    };
    for (const Workbook::Sheet& sheet : book->sheets) {
        names.push_back(quote(sheet.name));
        if (wanted.empty() ? !sheet.hidden : lower_case(sheet.name) == lower_case(wanted)) choose(sheet);
    }
    for (std::size_t at = 0; at < book->sheets.size() && chosen.empty(); ++at) {
        if (wanted == std::to_string(at + 1)) choose(book->sheets[at]);
    }
    if (names.empty()) book->package.refuse_damaged("it has no worksheet");
    if (chosen.empty()) {
        refuse(source, fmt::format("there is no {}; --sheet takes one of {}",
                                   wanted.empty() ? "visible sheet" : "sheet " + quote(wanted),
                                   fmt::join(names, ", ")));
    }
    for (const Workbook::Sheet& sheet : book->sheets) {
        const auto is_it = [&](const SourceTable& table) { return table.name == sheet.name; };
        if (!options.names_other_sheets || std::any_of(chosen.begin(), chosen.end(), is_it) ||
            !has_values(SheetRows(book, sheet, false)))
            continue;
        for (SourceTable& table : chosen) table.asides.push_back({sheet.name, true});
    }
    return chosen;
}

}  // namespace dfga
