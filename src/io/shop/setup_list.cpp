#include "io/shop/setup_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/notation/units.hpp"
#include "io/roles/heading.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostSetups = 16'000'000;
constexpr std::size_t kMostDifferentTimes = 2'000'000;

bool means_any(std::string_view name) {
    return name.empty() || name == "*";
}

bool is_time_title(const std::string& title) {
    const Heading heading = read_heading(title);
    return heading.role == Role::setup_time || heading.role == Role::processing_time;
}

}  // namespace

SetupList::SetupList(std::unique_ptr<SideTable> table, const MachineNames& machines)
    : table_(std::move(table)) {
    const std::vector<std::string>& titles = table_->titles();
    const auto from = table_->find(vocabulary::kFrom);
    const auto to = table_->find(vocabulary::kTo, std::array{from});
    // The corner of a square says both, and its families may have any names.
    const bool is_square = titles.front().empty() || (from == 0 && table_->find(vocabulary::kTo) == 0);
    take_unit(table_->caption());
    if (from && to && !is_square) {
        read_rows(from, *to, machines);
    } else if (titles.size() == 2 && is_time_title(titles.back()) && !is_square) {
        read_rows(std::nullopt, 0, machines);
    } else {
        read_square();
    }
    if (entries_.empty()) refuse(table_->place(), "there are no set-ups below the header");
    const auto key = [](const Entry& each) {
        return std::tuple(each.machine, each.from, each.to, each.by_type, each.line);
    };
    if (!std::ranges::is_sorted(entries_, {}, key)) std::ranges::sort(entries_, {}, key);
}

void SetupList::take_unit(std::string_view title) {
    if (const auto unit = find_name<TimeUnit>(Units::of_time().named_in(words_of(title)))) unit_ = unit;
}

std::int32_t SetupList::family_in(const Cell& cell) {
    std::string name = name_in(cell);
    if (means_any(name)) return SetupRule::kAny;
    const auto [known, is_new] = numbers_.try_emplace(name, static_cast<std::int32_t>(families_.size()));
    if (is_new) families_.push_back(std::move(name));
    return known->second;
}

std::uint32_t SetupList::time_in(const Row& row, std::size_t column) {
    if (entries_.size() >= kMostSetups || times_.size() >= kMostDifferentTimes)
        refuse(table_->place(row.line, column),
               fmt::format("the table is past the limit of {} set-ups, or of {} different times", kMostSetups,
                           kMostDifferentTimes));
    const Cell cell = row.at(column);
    const auto known = known_times_.find(cell.text);
    if (known != known_times_.end()) {
        const Cell& first = times_[known->second].cell;
        if (first.kind == cell.kind && first.format == cell.format) return known->second;
    }
    const auto number = static_cast<std::uint32_t>(times_.size());
    times_.push_back({{texts_.emplace_back(cell.text), cell.kind, false, cell.format},
                      static_cast<std::uint32_t>(row.line),
                      static_cast<std::uint32_t>(column)});
    known_times_[texts_.back()] = number;
    return number;
}

void SetupList::read_rows(std::optional<std::size_t> from, std::size_t to, const MachineNames& machines) {
    const std::vector<std::string>& titles = table_->titles();
    std::vector<std::optional<std::size_t>> used = {from, to, from ? table_->find_machines() : std::nullopt};
    const std::size_t machine =
        used.back() == from || used.back() == to ? limits::kColumns : used.back().value_or(limits::kColumns);
    std::vector<std::size_t> left;
    for (std::size_t at = 0; at < titles.size(); ++at) {
        if (std::ranges::count(used, at) == 0) left.push_back(at);
    }
    if (left.size() > 1) std::erase_if(left, [&](std::size_t at) { return !is_time_title(titles[at]); });
    if (left.size() != 1)
        refuse(table_->header_place(0),
               "beside from and to it needs one column of times; give that the title time");
    used.emplace_back(left.front());
    unused_ = table_->other_titles(used);
    take_unit(titles[left.front()]);
    for (Row row; table_->next(row);) {
        if (is_missing(row.at(left.front())))
            refuse(table_->place(row.line, left.front()), "the cell is empty");
        Entry entry = {0,
                       from ? family_in(row.at(*from)) : SetupRule::kAny,
                       family_in(row.at(to)),
                       time_in(row, left.front()),
                       static_cast<std::uint32_t>(row.line),
                       false};
        has_any_after_ = has_any_after_ || entry.to == SetupRule::kAny;
        const std::string name = name_in(row.at(machine));
        try {
            entry.by_type = !means_any(name) && !machines.find(name);
            for (const std::int32_t number : means_any(name) ? std::vector{0} : machines.numbers_of(name))
                entries_.emplace_back(entry).machine = number;
        } catch (const InputError& error) {
            refuse(table_->place(row.line, machine), error.what());
        }
    }
}

void SetupList::read_square() {
    const std::vector<std::string>& titles = table_->titles();
    take_unit(titles.front());
    std::vector<std::int32_t> after(titles.size());
    for (std::size_t at = 1; at < titles.size(); ++at) {
        if (titles[at].empty())
            refuse(table_->header_place(at), "the family after is missing; for any, write *");
        after[at] = family_in({titles[at]});
        has_any_after_ = has_any_after_ || after[at] == SetupRule::kAny;
    }
    const std::size_t named_above = families_.size();
    bool is_square = false;
    for (Row row; table_->next(row);) {
        if (name_in(row.at(0)).empty())
            refuse(table_->place(row.line, 0), "the family before is missing; for any, write *");
        const std::int32_t from = family_in(row.at(0));
        is_square = is_square || std::cmp_less(from, named_above);
        for (std::size_t at = 1; at < titles.size(); ++at) {
            // A dash or a cross marks the diagonal.
            const std::string_view text = row.at(at).text;
            if (is_missing(row.at(at)) || text == "-" || (from == after[at] && (text == "x" || text == "X")))
                continue;
            entries_.push_back(
                {0, from, after[at], time_in(row, at), static_cast<std::uint32_t>(row.line), false});
        }
    }
    if (!is_square && !titles.front().empty())
        refuse(
            table_->header_place(0),
            "a table of set-ups has the columns from, to and time; or it is a square, with the same families "
            "down its first column and across its header");
}

std::vector<SetupRule> SetupList::rules(std::span<const Decimal> values) const {
    std::vector<SetupRule> rules;
    rules.reserve(entries_.size());
    const Entry* last = nullptr;
    for (const Entry& entry : entries_) {
        if (last == nullptr ||
            std::tie(last->machine, last->from, last->to) != std::tie(entry.machine, entry.from, entry.to)) {
            rules.push_back({entry.from, entry.to, values[entry.time], entry.machine});
            last = &entry;
        } else if (last->by_type == entry.by_type && values[last->time] != values[entry.time]) {
            const auto name = [&](std::int32_t family) {
                return family < 0 ? "any" : quote(families_[family]);
            };
            refuse(table_->place(entry.line, 0),
                   fmt::format("the set-up from {} to {} has another time on {}", name(entry.from),
                               name(entry.to), table_->line_name(last->line)));
        }
    }
    return rules;
}

}  // namespace dfga
