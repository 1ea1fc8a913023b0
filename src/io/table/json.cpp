#include "io/table/json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/table/json_rows.hpp"
#include "io/table/json_tree.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Value = JsonTree::Value;
using Kind = JsonTree::Kind;
using Tree = std::shared_ptr<const JsonTree>;

constexpr std::size_t kDeepestTable = 3;
constexpr std::size_t kMostTables = 64;

/// Whether both hold an object under the same key.
bool wrap_alike(const JsonTree& tree, Value first, Value second) {
    const auto keys_of_objects = [&](Value record) {
        std::set<std::string_view> keys;
        for (Value member = record + 1; member < tree.after(record); member = tree.after(member)) {
            if (tree.kind(member) == Kind::object) keys.insert(tree.key(member));
        }
        return keys;
    };
    const std::set<std::string_view> keys = keys_of_objects(first);
    const std::set<std::string_view> others = keys_of_objects(second);
    return std::any_of(keys.begin(), keys.end(), [&](std::string_view key) { return others.contains(key); });
}

/// `asides` are the members of the objects round the container, less those that lead to it.
void find_tables(const Tree& tree, Value container, std::vector<Aside> asides, std::size_t depth,
                 std::vector<SourceTable>& tables) {
    std::vector<Value> members;
    for (Value member = container + 1; member < tree->after(container) && members.size() <= limits::kJsonKeys;
         member = tree->after(member))
        members.push_back(member);
    if (members.empty() || tables.size() >= kMostTables) return;
    const auto is = [&](Kind kind) {
        return [&tree, kind](Value member) { return tree->kind(member) == kind; };
    };
    const bool object = tree->kind(container) == Kind::object;
    const auto with = [&](const auto& beside) {
        std::vector<Aside> all = asides;
        for (const Value member : members) {
            if (object && beside(member) && !tree->cell(member).text.empty())
                all.push_back({std::string(tree->key(member)), tree->is_container(member)});
        }
        return all;
    };

    SourceTable table = {std::string(tree->key(container)), {}, asides};
    if (auto rows = split_rows(tree, members)) {
        table.readings.push_back(std::move(rows));
        table.asides = with([&](Value member) {
            return tree->key(member) != "columns" && tree->key(member) != "data" &&
                   tree->key(member) != "index";
        });
        tables.push_back(std::move(table));
        return;
    }
    // Numbers for keys are a data frame's index, and the objects are its columns.
    const auto is_record = [&](Value member) {
        return is(Kind::object)(member) && !(members.size() > 1 && tree->after(member) > member + 1 &&
                                             whole_number<long long>(tree->key(member + 1)));
    };
    if (object ? std::all_of(members.begin(), members.end(), is_record)
               : tree->after(members.front()) > members.front() + 1) {
        table.readings.push_back(record_rows(tree, container));
        // The file's one object, or one that holds a table and its settings, is no record with parts.
        if (members.size() > 1 ? wrap_alike(*tree, members[0], members[1]) : depth > 0 && !object)
            table.last_resort = record_rows(tree, container, true);
    }
    const auto is_column = [&](Value member) { return tree->after(member) > member + 1; };
    if (std::vector<Value> lists; object && members.size() <= limits::kJsonKeys) {
        std::copy_if(members.begin(), members.end(), std::back_inserter(lists), is_column);
        if (lists.size() > 1) table.readings.push_back(column_rows(tree, container, lists));
        if (lists.size() > 1) table.asides = with([&](Value member) { return !is_column(member); });
    }
    if (depth <= kDeepestTable && (object ? members.size() <= kMostTables : members.size() == 1)) {
        for (const Value inner : members) {
            if (tree->is_container(inner))
                find_tables(tree, inner, with([&](Value member) { return member != inner; }), depth + 1,
                            tables);
        }
    }
    if (!table.readings.empty()) tables.push_back(std::move(table));
}

}  // namespace

bool is_json(std::string_view text) {
    text = from_next_value(text);
    if (!text.starts_with('{') && !text.starts_with('[')) return false;
    text = trim(text.substr(1));
    return !text.empty() && std::string_view("{[\"]}").find(text.front()) != std::string_view::npos;
}

std::vector<SourceTable> open_json(std::string_view text, const std::string& source,
                                   const std::string& wanted) {
    std::vector<SourceTable> tables;
    find_tables(std::make_shared<const JsonTree>(text, source), 0, {}, 0, tables);
    if (wanted.empty()) return tables;
    std::vector<std::string> names;
    std::erase_if(tables, [&](const SourceTable& table) {
        if (!table.name.empty()) names.push_back(quote(table.name));
        return table.name != wanted;
    });
    if (tables.empty())
        refuse(source, names.empty() ? "--sheet picks one of several tables, and this file has one"
                                     : fmt::format("there is no table {}; --sheet takes one of {}",
                                                   quote(wanted), fmt::join(names, ", ")));
    return tables;
}

}  // namespace dfga
