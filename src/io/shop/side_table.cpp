#include "io/shop/side_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/bytes/encoding.hpp"
#include "io/bytes/foreign.hpp"
#include "io/notation/displayed.hpp"
#include "io/notation/numeral.hpp"
#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"
#include "io/notation/written_date.hpp"
#include "io/roles/code_page.hpp"
#include "io/roles/heading.hpp"
#include "io/table/delimited.hpp"
#include "io/table/json.hpp"
#include "io/table/xlsx.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

bool is_no_content(const Rows& rows, const Row& row) {
    return row.width() == 0 || is_rule(row) ||
           (rows.has_comments() && starts_as_comment(row) && (is_marked_comment(row) || row.width() == 1));
}

}  // namespace

SideTable::SideTable(const std::string& flag, const std::string& name, const TableSources& sources) {
    const auto exists = [&](const std::string& path) {
        std::error_code ignored;
        return sources.loaded.contains(path) || std::filesystem::exists(path, ignored);
    };
    // Both a file and a sheet may have a # in their names.
    std::size_t mark = exists(name) ? std::string::npos : name.find('#');
    while (mark != 0 && mark != std::string::npos && !exists(name.substr(0, mark)))
        mark = name.find('#', mark + 1);
    const std::string path = name.substr(0, mark);
    const std::string sheet = mark == std::string::npos ? "" : name.substr(mark + 1);
    if (mark == 0 && (!sources.list.bytes || sheet.empty()))
        refuse(flag, fmt::format("{} names no sheet of a workbook or JSON file", quote(name)));
    try {
        const auto loaded = sources.loaded.find(path);
        open(mark == 0 ? sources.list
                       : Source{path, loaded == sources.loaded.end() ? nullptr : loaded->second},
             sheet);
    } catch (const InputError& error) {
        std::string cause = error.what();
        if (const std::size_t advice = cause.find("--sheet takes"); advice != std::string::npos)
            cause.replace(advice, 7, "#SHEET");
        refuse(flag, cause);
    }
    if (mark == 0) own_sheet_ = tables_.front().name;
}

void SideTable::open(const Source& file, const std::string& sheet) {
    std::string bytes = file.read(limits::kJobFileBytes);
    if (bytes.starts_with("PK\x03\x04")) {
        refuse_foreign_format(bytes, file.shown());
        content_ = std::make_shared<const std::string>(std::move(bytes));
        tables_ = open_sheets(*content_, file.shown(), sheet);
        std::erase_if(tables_, [](const SourceTable& table) {
            Row row;
            return !table.readings.front()->next(row);
        });
        if (tables_.size() > 1)
            refuse(file.shown(), fmt::format("it has several sheets; name one, as in {}",
                                             quote(file.name + '#' + tables_.front().name)));
    } else {
        content_ = std::make_shared<const std::string>(
            decode_text(std::move(bytes), file.shown(), likeliest_code_page));
        if (!is_json(*content_) && !sheet.empty())
            refuse(file.shown(), "it has no sheets, since it is neither a workbook nor JSON");
        tables_ = is_json(*content_) ? open_json(*content_, file.shown(), sheet)
                                     : open_text(*content_, file.shown());
    }
    if (tables_.empty()) refuse(file.shown(), "there is no table");
    // A JSON file's tables come before the one that holds them.
    std::rotate(tables_.begin(), tables_.end() - 1, tables_.end());
    const auto& readings = tables_.front().readings;
    const auto parted = std::ranges::find_if(readings, [&](const auto& rows) {
        return (rows->separator() != ' ' || rows == readings.back()) && find_header(*rows);
    });
    if (parted == readings.end()) find_header(*readings.front());
    if (titles_.empty()) refuse(file.shown(), "there is no table");
}

// The header is the first row that is as wide as most.
bool SideTable::find_header(Rows& rows) {
    constexpr std::size_t kRowsSeen = 30;
    rows_ = &rows;
    std::vector<std::pair<std::size_t, std::vector<std::string>>> top;
    rows.rewind();
    try {
        for (Row row; top.size() < kRowsSeen && rows.next(row);) {
            if (is_no_content(rows, row)) continue;
            std::vector<std::string>& cells = top.emplace_back(row.line, row.width()).second;
            for (std::size_t at = 0; at < cells.size(); ++at) cells[at] = name_in(row.at(at));
        }
    } catch (const InputError&) {
        top.clear();  // A wrong separator can make nonsense of the quoting.
    }
    rows.rewind();
    titles_.clear();
    caption_.clear();
    if (top.empty()) return false;
    std::vector<std::size_t> widths;
    widths.reserve(top.size());
    for (const auto& [line, cells] : top) widths.push_back(cells.size());
    std::ranges::sort(widths);
    auto header = top.begin();
    for (; header->second.size() < widths[widths.size() / 2]; ++header) {
        for (const std::string& text : header->second) caption_ += text + ' ';
    }
    left_ = header->second.size();
    for (auto row = header; row != top.end(); ++row) {
        const auto filled =
            std::ranges::find_if(row->second, [](const std::string& text) { return !text.empty(); });
        left_ = std::min(left_, static_cast<std::size_t>(filled - row->second.begin()));
    }
    header_line_ = header->first;
    titles_.assign(header->second.begin() + static_cast<std::ptrdiff_t>(left_), header->second.end());
    return titles_.size() > 1;
}

std::optional<std::size_t> SideTable::find(std::string_view phrases,
                                           std::span<const std::optional<std::size_t>> taken) const {
    const Phrases wanted(phrases);
    for (std::size_t at = 0; at < titles_.size(); ++at) {
        if (std::ranges::count(taken, at) == 0 && wanted.found_in(words_of(titles_[at]).plain)) return at;
    }
    return std::nullopt;
}

std::optional<std::size_t> SideTable::find_machines() const {
    const Phrases others(fmt::format("{}, {}, {}, {}, family", vocabulary::kType, vocabulary::kSpeed,
                                     vocabulary::kReady, vocabulary::kHours));
    const Phrases presses("press, presses");
    for (std::size_t at = 0; at < titles_.size(); ++at) {
        const auto role = read_heading(titles_[at]).role;
        const std::vector<std::string> words = words_of(titles_[at]).plain;
        if ((role == Role::machine || role == Role::work_centre || presses.has(words)) &&
            !others.found_in(words))
            return at;
    }
    return std::nullopt;
}

std::vector<std::string> SideTable::other_titles(std::span<const std::optional<std::size_t>> used) const {
    std::vector<std::string> others;
    for (std::size_t at = 0; at < titles_.size(); ++at) {
        if (!titles_[at].empty() && std::ranges::count(used, at) == 0) others.push_back(titles_[at]);
    }
    return others;
}

bool SideTable::next(Row& row) {
    do {
        if (!rows_->next(row)) return false;
    } while (row.line <= header_line_ || is_no_content(*rows_, row));
    row.cells.erase(row.cells.begin(),
                    row.cells.begin() + static_cast<std::ptrdiff_t>(std::min(left_, row.cells.size())));
    if (row.width() > titles_.size() && separator() != Rows::kCells)
        refuse(rows_->place(row.line), "the row has more cells than the header");
    const auto formula = std::ranges::find(row.cells, CellKind::uncomputed, &Cell::kind);
    if (formula != row.cells.end())
        refuse(place(row.line, static_cast<std::size_t>(formula - row.cells.begin())), kUncomputedFormula);
    return true;
}

std::string name_in(const Cell& cell) {
    return std::string(trim(displayed(cell)));
}

std::string time_text(const Cell& cell, std::string_view unit) {
    const std::string text(trim(shown(cell)));
    return is_number(cell) && !is_serial(cell) && !unit.empty() ? fmt::format("{} {}", text, unit) : text;
}

}  // namespace dfga
