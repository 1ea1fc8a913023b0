#include "io/values/eligibility.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/answer.hpp"
#include "io/notation/numeral.hpp"
#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLongestAnswer = 20;

/// The items of ["A", "B"] or ['A', 'B'], which may have commas of their own.
std::vector<std::string> items_in_brackets(std::string_view text) {
    std::vector<std::string> items(1);
    char open = '\0';
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        const char c = text[at];
        if (open == '\0' && c == ',') {
            items.emplace_back();
        } else if (open == '\0' ? (c == '"' || c == '\'') && trim(items.back()).empty() : c == open) {
            open = open == '\0' ? c : '\0';
        } else {
            items.back() += open != '\0' && c == '\\' ? text[++at] : c;
        }
    }
    return items;
}

std::vector<std::string> items_of(std::string_view text) {
    if (text.starts_with('[') && text.ends_with(']')) return items_in_brackets(text);
    // The rarest mark is the separator, since a name may hold the others.
    const char separator = text.find('|') != std::string_view::npos   ? '|'
                           : text.find(';') != std::string_view::npos ? ';'
                                                                      : ',';
    const auto parts = split(text, separator);
    return {parts.begin(), parts.end()};
}

}  // namespace

void Eligibility::note_remarks(const Row& row, std::size_t column) {
    const std::string_view text = trim(row.at(column).text);
    if (!words_of(text).bracketed.empty()) {
        doubt(row, column,
              "was read without the words in its brackets; if they change which machines can make the job");
    } else if (has_signs(text)) {
        doubt(row, column, "was read without its signs; if they change which machines can make the job");
    }
}

void Eligibility::doubt(const Row& row, std::size_t column, const char* what) {
    if (!doubt_.empty()) return;
    doubt_place_ = layout_.rows->place(row.line, column);
    doubt_ = fmt::format("{} {}, correct the cell", quote(trim(row.at(column).text)), what);
}

void Eligibility::report(Doubts& doubts) const {
    if (doubt_.empty() || layout_.form(Role::eligible_machines).settled) return;
    doubts.add(doubt_place_, doubt_, Role::eligible_machines);
}

std::vector<std::int32_t> Eligibility::listed_in(const Row& row, std::size_t column) {
    static const Phrases everything(vocabulary::kAllMachines);
    const MachineNames& names = layout_.directions->machines();
    const Cell cell = row.at(column);
    if (cell.kind == CellKind::uncomputed) throw InputError(kUncomputedFormula);
    const std::string_view text = trim(cell.text);
    if (auto named = names.named() && !learns_ ? names.find_all(text) : std::vector<std::int32_t>();
        !named.empty())
        return named;
    constexpr const char* kEmptyList = "names no machine, and was taken for any; if none can make the job";
    if (text == "[]") doubt(row, column, kEmptyList);
    if ((is_missing(cell) && !is_error_value(cell)) || text.empty() || text == "*") return {};
    if (!is_digit(text.front()) && text.size() <= kLongestAnswer && everything.has(words_of(text).plain)) {
        note_remarks(row, column);
        return {};
    }
    std::vector<std::int32_t> machines;
    for (const std::string& item : items_of(text)) {
        const std::string_view name = trim(item);
        if (name.empty()) continue;
        if (learns_) {
            machines.push_back(learnt_.emplace(name, std::ssize(learnt_) + 1).first->second);
        } else if (const auto one = names.find(name)) {
            machines.push_back(*one);
        } else {
            std::ranges::copy(names.numbers_of(name), std::back_inserter(machines));
        }
    }
    if (machines.empty()) doubt(row, column, kEmptyList);
    std::sort(machines.begin(), machines.end());
    machines.erase(std::unique(machines.begin(), machines.end()), machines.end());
    return machines;
}

bool Eligibility::says_yes(const Row& row, std::size_t column) {
    const Cell cell = row.at(column);
    if (is_blank(cell)) return false;
    if (const auto answer = read_answer(cell)) {
        if (cell.text.size() > 1 && cell.text.front() != '\xE2' && !is_number(cell))
            note_remarks(row, column);
        return *answer;
    }
    const std::size_t time = layout_.column(Role::processing_time).value_or(0);
    refuse(layout_.rows->place(row.line, column),
           fmt::format("{} does not say whether the machine can make the job; write 1, x or yes, and 0, no "
                       "or nothing. If the machines' columns hold their own times, give {}",
                       quote(cell.text), layout_.hint(std::nullopt, time).text()));
}

std::vector<std::int32_t> Eligibility::read(const Row& row) {
    std::vector<std::int32_t> listed;
    try {
        if (const auto column = layout_.column(Role::eligible_machines)) listed = listed_in(row, *column);
    } catch (const InputError& error) {
        refuse(layout_.place(row.line, Role::eligible_machines),
               fmt::format(
                   "{}. To let any machine make any job, give {}", error.what(),
                   layout_.hint(std::nullopt, layout_.column(Role::eligible_machines).value_or(0)).text()));
    }
    if (capabilities_ != nullptr) listed = capabilities_->among(std::move(listed), layout_, row);
    if (layout_.machine_columns.empty()) return listed;

    std::vector<std::int32_t> machines;
    for (const std::size_t column : layout_.machine_columns) {
        if (layout_.times_by_machine ? is_blank(row.at(column)) : !says_yes(row, column)) continue;
        std::ranges::copy_if(layout_.columns[column].machines, std::back_inserter(machines),
                             [&](std::int32_t machine) {
                                 return listed.empty() || std::ranges::binary_search(listed, machine);
                             });
    }
    if (machines.empty()) refuse(layout_.rows->place(row.line), "no machine can make this job");
    std::sort(machines.begin(), machines.end());
    return machines;
}

std::vector<std::string> Eligibility::learnt_names() const {
    std::vector<std::string> names(learnt_.size());
    for (const auto& [name, number] : learnt_) names[static_cast<std::size_t>(number - 1)] = name;
    return names;
}

bool plainly_names_machines(std::string_view text, const MachineNames& names) {
    const std::vector<std::string> items = items_of(trim(text));
    return !text.empty() && !is_number({text}) &&
           std::all_of(items.begin(), items.end(),
                       [&](const std::string& item) { return !names.find_all(trim(item)).empty(); });
}

}  // namespace dfga
