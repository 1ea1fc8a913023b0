#include "io/roles/layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/values/numeral.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// How far down the table may begin.
constexpr std::size_t kPreambleRows = 1000;

constexpr const char* kColumnsAdvice =
    "name the columns in order, as in --columns job,processing_time,due_date";

/// Spaces part the words of a heading as well as the columns, so join the longest runs that make a heading.
std::vector<std::string> join_words(const std::vector<std::string>& words) {
    constexpr std::size_t kLongestHeading = 4;
    std::vector<std::string> headings;
    for (std::size_t at = 0; at < words.size();) {
        std::size_t length = 1;
        std::string run = words[at];
        headings.push_back(run);
        const bool ambiguous_letter = run == "#";
        for (std::size_t more = 1; !ambiguous_letter && more < kLongestHeading && at + more < words.size();
             ++more) {
            const std::string& word = words[at + more];
            if (word.size() == 1 && word != "#") break;  // "p d" is two columns, not p in days.
            run += ' ' + word;
            if (!recognise_heading(run)) continue;
            headings.back() = run;
            length = more + 1;
        }
        at += length;
    }
    return headings;
}

std::vector<std::string> headings_of(const Row& row, char separator) {
    std::vector<std::string> headings;
    for (const Cell& cell : row.cells) headings.emplace_back(cell.text);
    return separator == ' ' ? join_words(headings) : headings;
}

/// Gives each role its column. Returns what makes the header unusable, if anything.
std::string assign_roles(TableShape& shape) {
    std::array<std::optional<Heading>, kRoleNames.size()> taken;
    std::string fault;
    for (std::size_t column = 0; column < shape.headings.size(); ++column) {
        const auto heading = recognise_heading(shape.headings[column]);
        if (!heading) continue;
        const auto role = static_cast<std::size_t>(heading->role);
        const auto rival = taken.at(role);
        if (rival && heading->role != Role::job) {
            fault = fmt::format("both {} and {} could be the {}; {}, with - for one to skip",
                                quote(shape.headings[shape.columns.at(role).value_or(0)]),
                                quote(shape.headings[column]), role_name(heading->role), kColumnsAdvice);
        }
        if (rival && rival->preference <= heading->preference) continue;
        taken.at(role) = heading;
        shape.columns.at(role) = column;
    }
    return fault;
}

void require_one_unit(const TableShape& shape) {
    const auto unit_of = [&](Role role) -> std::string_view {
        const std::size_t column = shape.column(role).value_or(0);
        const auto heading =
            column < shape.headings.size() ? recognise_heading(shape.headings[column]) : std::nullopt;
        return heading ? heading->unit : "";
    };
    const std::string_view processing = unit_of(Role::processing_time);
    const std::string_view due = unit_of(Role::due_date);
    if (!processing.empty() && !due.empty() && processing != due) {
        refuse(shape.rows->place(shape.first_line - 1),
               fmt::format("processing times are in {} but due dates in {}; convert them to one unit",
                           processing, due));
    }
}

struct Candidate {
    TableShape shape;
    std::string fault;
    /// Lower is more convincing: a header in a comment is less so, and one that no job follows still less.
    int doubt = 0;
};

std::optional<Candidate> as_header(Rows& rows, const Row& row) {
    Candidate candidate;
    TableShape& shape = candidate.shape;
    shape.rows = &rows;
    shape.first_line = row.line + 1;
    shape.headings = headings_of(row, rows.separator());
    shape.width = shape.headings.size();
    candidate.fault = assign_roles(shape);
    if (!shape.column(Role::processing_time) || !shape.column(Role::due_date)) return std::nullopt;
    candidate.doubt = starts_as_comment(row) ? 1 : 0;
    return candidate;
}

/// In "# p d" over rows of two cells, the mark is a comment's and not the heading of an id column.
void drop_comment_mark(Candidate& candidate, const Row& first_job) {
    TableShape& shape = candidate.shape;
    if (shape.rows->separator() != ' ' || shape.headings.front() != "#" ||
        first_job.width() + 1 != shape.width)
        return;
    shape.headings.erase(shape.headings.begin());
    shape.width -= 1;
    shape.columns = {};
    candidate.fault = assign_roles(shape);
}

TableShape shape_from_header(Readings readings) {
    std::optional<Candidate> best;
    std::string error;
    std::string first_row;
    const auto consider = [&](Candidate candidate, int more_doubt) {
        candidate.doubt += more_doubt;
        if (!best || candidate.doubt < best->doubt) best = std::move(candidate);
    };
    for (const auto& rows : readings) {
        std::optional<Candidate> pending;
        Row row;
        for (std::size_t seen = 0; seen < kPreambleRows && next_or_note(*rows, row, error); ++seen) {
            if (first_row.empty() && !starts_as_comment(row)) first_row = rows->place(row.line);
            auto header = as_header(*rows, row);
            if (pending && !header && starts_as_comment(row) &&
                !is_number(pending->shape.cell(row, Role::due_date))) {
                continue;
            }
            if (pending) {
                drop_comment_mark(*pending, row);
                const bool job_follows = is_number(pending->shape.cell(row, Role::processing_time));
                consider(*pending, job_follows ? 0 : 2);
                if (job_follows) {
                    pending.reset();
                    break;
                }
            }
            pending = std::move(header);
        }
        if (pending) consider(*pending, 2);
        if (best && best->doubt == 0) break;
    }
    if (!best && !error.empty()) throw InputError(error);
    if (!best && first_row.empty()) refuse(readings.front()->place(), "there are no jobs");
    if (!best)
        refuse(first_row,
               fmt::format("no header names a processing time and a due date; {}", kColumnsAdvice));
    if (!best->fault.empty()) refuse(best->shape.rows->place(best->shape.first_line - 1), best->fault);
    return best->shape;
}

TableShape parse_columns(std::string_view list) {
    TableShape shape;
    for (const std::string_view part : split(list, ',')) {
        const std::string name = lower_case(trim(part));
        const std::size_t column = shape.width++;
        if (name.empty() || name == "-" || name == "_" || name == "skip" || name == "ignore") continue;
        const auto heading = recognise_heading(name);
        if (!heading) {
            refuse("--columns",
                   quote(part) + " is not one of job, processing_time, due_date, weight, release or -");
        }
        auto& place = shape.columns.at(static_cast<std::size_t>(heading->role));
        if (place) refuse("--columns", fmt::format("the {} is named twice", role_name(heading->role)));
        place = column;
    }
    if (!shape.column(Role::processing_time) || !shape.column(Role::due_date)) {
        refuse("--columns", "both processing_time and due_date must be named");
    }
    return shape;
}

/// The n of a line "n" or "n m".
std::optional<std::size_t> job_count_in(const Row& row) {
    std::vector<std::string_view> words;
    for (const Cell& cell : row.cells) {
        for (const std::string_view word : split(cell.text, ' ')) {
            if (!word.empty()) words.push_back(word);
        }
    }
    const auto whole = [](std::string_view word) {
        return word.size() < 10 && std::all_of(word.begin(), word.end(), is_digit);
    };
    if (words.empty() || words.size() > 2 || !std::all_of(words.begin(), words.end(), whole))
        return std::nullopt;
    return std::stoul(std::string(words.front()));
}

/// Whether the row's first cell counts the rows after it.
bool counts_the_rest(Rows& rows, Row& row) {
    const auto stated = job_count_in(row);
    std::size_t rest = 0;
    while (stated && rest <= *stated && rows.next(row)) rest += starts_as_comment(row) ? 0 : 1;
    return stated && rest > 0 && rest == *stated;
}

/// Looks for the first row with a number under either time. A row that is half a job must not pass as a
/// title.
std::optional<Candidate> first_job_row(Rows& rows, TableShape shape, std::string& error) {
    shape.rows = &rows;
    const std::size_t named = shape.width;
    Row row;
    for (std::size_t seen = 0; seen < kPreambleRows && next_or_note(rows, row, error); ++seen) {
        const int numbers = static_cast<int>(is_number(shape.cell(row, Role::processing_time))) +
                            static_cast<int>(is_number(shape.cell(row, Role::due_date)));
        const bool hash_id = shape.column(Role::job) == 0 && row.at(0).text.size() > 1 && numbers == 2;
        if (starts_as_comment(row) && !hash_id) continue;
        if (const auto count = job_count_in(row); count && row.width() < named) {
            if (!shape.stated_jobs) shape.stated_jobs = count;
        } else if (numbers == 0 || (row.cells.size() < named && numbers < 2)) {
            shape.headings = headings_of(row, rows.separator());
        } else {
            shape.first_line = row.line;
            if (shape.headings.size() < row.width()) shape.headings.clear();
            shape.width = rows.separator() == ' ' ? named : std::max(named, shape.headings.size());
            if (const auto stated = job_count_in(row); !shape.stated_jobs && counts_the_rest(rows, row)) {
                shape.stated_jobs = stated;
                shape.first_line += 1;
            }
            return Candidate{std::move(shape), "", 2 - numbers};
        }
    }
    return std::nullopt;
}

TableShape shape_from_flag(Readings readings, std::string_view columns) {
    const TableShape named = parse_columns(columns);
    std::optional<Candidate> best;
    std::string error;
    for (const auto& rows : readings) {
        auto candidate = first_job_row(*rows, named, error);
        if (candidate && (!best || candidate->doubt < best->doubt)) best = std::move(candidate);
        if (best && best->doubt == 0) break;
    }
    if (!best && !error.empty()) throw InputError(error);
    if (!best)
        refuse(readings.front()->place(),
               fmt::format("no row has numbers where --columns {} puts them", printable(columns)));
    return best->shape;
}

}  // namespace

TableShape find_shape(Readings readings, std::string_view columns) {
    TableShape shape = columns.empty() ? shape_from_header(readings) : shape_from_flag(readings, columns);
    require_one_unit(shape);
    shape.rows->rewind();
    return shape;
}

bool starts_as_comment(const Row& row) {
    const Cell first = row.at(0);
    return first.kind == CellKind::bare && (first.text.starts_with('#') || first.text.starts_with('%') ||
                                            first.text.starts_with("//") || first.text.starts_with("```"));
}

std::string describe(const TableShape& shape) {
    std::vector<std::string> used;
    for (const Role role : {Role::job, Role::processing_time, Role::due_date, Role::weight}) {
        if (const auto column = shape.column(role)) {
            const bool headed = *column < shape.headings.size() && !shape.headings[*column].empty();
            used.push_back(
                fmt::format("{} = {}", role_name(role),
                            headed ? quote(shape.headings[*column]) : fmt::format("column {}", *column + 1)));
        } else if (role == Role::job) {
            used.emplace_back("jobs numbered from 1");
        }
    }
    std::vector<std::string> ignored;
    for (std::size_t column = 0; column < shape.headings.size(); ++column) {
        const bool in_use =
            std::find(shape.columns.begin(), shape.columns.end(), column) != shape.columns.end();
        if (!in_use && !shape.headings[column].empty()) ignored.push_back(quote(shape.headings[column]));
    }
    return fmt::format("{}{}{}", fmt::join(used, ", "), ignored.empty() ? "" : "; ignored ",
                       fmt::join(ignored, ", "));
}

}  // namespace dfga
