#include "io/jobs/missing_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/jobs/ids.hpp"
#include "io/notation/displayed.hpp"
#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"
#include "io/roles/profile.hpp"

namespace dfga {
namespace {

constexpr std::size_t kRowsJudgedForIds = 1000;
constexpr std::size_t kMostIdCandidates = 64;

/// A column with no role, judged as a column of ids.
class IdCandidate {
public:
    IdCandidate(const TableLayout& layout, std::size_t column) : column_(column) {
        static const Phrases id_words(vocabulary::kIdWords);
        const std::vector<std::string> words = words_of(layout.columns[column].title).plain;
        // "No of pallets" counts something, and "Pallet no" names it.
        titled_as_id_ = !words.empty() && (id_words.has(std::span(words).last(1)) || words.front() == "id");
    }

    void add(const Row& row, const std::string& job_values) {
        const std::string code = displayed(row.at(column_));
        profile_.add(row.at(column_));
        all_with_digits_ = all_with_digits_ && std::any_of(code.begin(), code.end(), is_digit);
        row_numbers_ = row_numbers_ && code == std::to_string(rows_ + 1);
        const auto [first, is_new] = jobs_.try_emplace(code, job_values);
        alike_ = alike_ && first->second == job_values;
        if (!is_new && repeated_.empty()) repeated_ = code;
        ++rows_;
    }

    [[nodiscard]] bool fits() const {
        constexpr double kLeastSerialNumber = 1000;
        const bool numbers = profile_.like_serial_numbers() || (!repeated_.empty() && profile_.all_whole() &&
                                                                profile_.least() >= kLeastSerialNumber);
        const bool codes = profile_.mostly_times() ? numbers : all_with_digits_;
        return (titled_as_id_ || codes) && !profile_.has_gaps() && alike_ && jobs_.size() > 1 &&
               !row_numbers_;
    }

    /// Repeats change the plan itself, and so come first.
    [[nodiscard]] auto rank() const { return std::tuple(fits(), !repeated_.empty(), titled_as_id_); }

    void doubt(const TableLayout& layout, Doubts& doubts) const {
        const std::string flag = layout.hint(Role::job, column_).text();
        const std::string what =
            repeated_.empty()
                ? fmt::format(
                      "has codes such as {} that all differ. The jobs were numbered by row, and --initial "
                      "will match them so; if these are their ids, give {}",
                      quote(profile_.example()), flag)
                : fmt::format(
                      "has codes such as {} on several rows with the same times. Each row was taken for a "
                      "job; if those rows are one job, give {} {}",
                      quote(repeated_), flag, read_as(Role::job, "one-job-each").text());
        doubts.add(fmt::format("{}, {}", layout.rows->place(), layout.rows->column_name(column_)),
                   layout.name_of(column_) + ' ' + what, layout.hint(std::nullopt, column_));
    }

private:
    std::size_t column_;
    bool titled_as_id_ = false;
    ColumnProfile profile_;
    std::size_t rows_ = 0;
    bool all_with_digits_ = true;
    bool row_numbers_ = true;
    /// Whether the rows of each code make the same job.
    bool alike_ = true;
    std::string repeated_;
    /// By code: the values of its first row.
    std::unordered_map<std::string, std::string> jobs_;
};

}  // namespace

void doubt_missing_ids(const TableLayout& layout, std::span<const std::size_t> lines, Doubts& doubts) {
    if (layout.column(Role::job) || layout.form(Role::job).settled) return;
    std::vector<IdCandidate> candidates;
    for (std::size_t at = 0; at < layout.columns.size() && candidates.size() < kMostIdCandidates; ++at) {
        const Column& column = layout.columns[at];
        if (!layout.role_of(at) && !column.skipped && !column.heading.role)
            candidates.emplace_back(layout, at);
    }
    if (candidates.empty()) return;
    lines = lines.first(std::min(lines.size(), kRowsJudgedForIds));
    layout.rows->rewind();
    for (Row row; !lines.empty() && layout.rows->next(row);) {
        if (row.line != lines.front()) continue;
        lines = lines.subspan(1);
        const std::string values = job_values_in(row, layout);
        for (IdCandidate& candidate : candidates) candidate.add(row, values);
    }
    const auto best = std::max_element(candidates.begin(), candidates.end(),
                                       [](const auto& a, const auto& b) { return a.rank() < b.rank(); });
    if (best->fits()) best->doubt(layout, doubts);
}

}  // namespace dfga
