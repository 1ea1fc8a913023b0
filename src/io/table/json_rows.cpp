#include "io/table/json_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <unordered_map>
#include <utility>

#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Value = JsonTree::Value;
using Kind = JsonTree::Kind;
using Tree = std::shared_ptr<const JsonTree>;

/// The header is line 1, and entry k is line k + 1.
class JsonRows : public Rows {
public:
    JsonRows(Tree tree, Value container) : tree_(std::move(tree)), container_(container) {}

    [[nodiscard]] char separator() const override { return kCells; }
    [[nodiscard]] bool has_comments() const override { return false; }
    [[nodiscard]] std::size_t index_column() const override { return keys_.size(); }
    [[nodiscard]] std::size_t number_of(std::size_t line) const override { return line - 1; }
    [[nodiscard]] std::string place() const override { return tree_->source(); }

    [[nodiscard]] std::string column_name(std::size_t column) const override {
        return column < keys_.size() ? "key " + quote(keys_[column]) : fmt::format("value {}", column + 1);
    }

protected:
    /// For the tables that have no line of text for each entry.
    [[nodiscard]] std::string entry_name(std::size_t line) const {
        return line == 1 ? fmt::format("line {}", tree_->line(container_))
                         : fmt::format("entry {}", line - 1);
    }

    [[nodiscard]] std::size_t count_members(Value container) const {
        std::size_t count = 0;
        for (Value member = container + 1; member < tree_->after(container); member = tree_->after(member))
            ++count;
        return count;
    }

    void add_key(std::string_view key, Value where) {
        if (keys_.size() == limits::kJsonKeys) {
            refuse(fmt::format("{}, line {}", place(), tree_->line(where)),
                   fmt::format("the jobs are past the limit of {} different keys", limits::kJsonKeys));
        }
        keys_.push_back(key);
    }

    void write_header(Row& row) const {
        row.cells.clear();
        for (const std::string_view key : keys_) row.cells.push_back({key, CellKind::quoted});
    }

    /// The text of a list or an object lasts until the next line.
    [[nodiscard]] Cell cell_of(Value value) const {
        if (!tree_->is_container(value)) return tree_->cell(value);
        if (std::exchange(spelt_line_, line_) != line_) spelt_.clear();
        return {spelt_.emplace_back(tree_->spelt_out(value)), CellKind::quoted};
    }

    Tree tree_;
    Value container_;
    std::vector<std::string_view> keys_;
    std::size_t line_ = 0;

private:
    mutable std::deque<std::string> spelt_;
    mutable std::size_t spelt_line_ = 0;
};

class Records final : public JsonRows {
public:
    Records(const Tree& tree, Value container, bool nested) : JsonRows(tree, container), nested_(nested) {}

    bool next(Row& row) override {
        if (line_ == 0) {
            entry_ = container_ + 1;
            row.line = ++line_;
            if (keys_.empty()) collect_keys();
            write_header(row);
            if (row.width() > 0) return true;
        }
        if (entry_ == tree_->after(container_)) return false;
        row.line = ++line_;
        read_entry(row);
        entry_ = tree_->after(entry_);
        return true;
    }

    void rewind() override { line_ = 0; }
    [[nodiscard]] std::size_t most_rows() const override { return count_members(container_) + 1; }

    [[nodiscard]] std::string line_name(std::size_t line) const override {
        Value entry = container_ + 1;
        for (std::size_t at = 2; at < line; ++at) entry = tree_->after(entry);
        return fmt::format("line {}, entry {}", tree_->line(entry), std::max<std::size_t>(line - 1, 1));
    }

private:
    [[nodiscard]] bool keyed() const { return tree_->kind(container_) == Kind::object; }

    /// Calls `visit` with each field of a record, and the dotted path to it.
    template <class Visit>
    void for_fields(Value object, const std::string& prefix, const Visit& visit) const {
        for (Value member = object + 1; member < tree_->after(object); member = tree_->after(member)) {
            const std::string_view key = tree_->key(member);
            if (nested_ && tree_->kind(member) == Kind::object) {
                for_fields(member, fmt::format("{}{}.", prefix, key), visit);
            } else {
                prefix.empty() ? visit(key, member) : visit(prefix + std::string(key), member);
            }
        }
    }

    void collect_keys() {
        for (Value entry = container_ + 1; entry < tree_->after(container_); entry = tree_->after(entry)) {
            if (tree_->kind(entry) != Kind::object) continue;
            for_fields(entry, "", [&](std::string_view path, Value member) {
                if (columns_.contains(path)) return;
                const std::string_view kept = paths_.emplace_back(path);
                columns_.emplace(kept, keys_.size());
                // A key that the record has in two places is known by its path in the second.
                const bool taken = std::find(keys_.begin(), keys_.end(), tree_->key(member)) != keys_.end();
                add_key(taken ? kept : tree_->key(member), member);
            });
        }
        if (keyed()) keys_.emplace_back("index");
    }

    void read_entry(Row& row) const {
        const Kind kind = tree_->kind(container_ + 1);
        if (tree_->kind(entry_) != kind)
            refuse(Rows::place(line_),
                   kind == Kind::object ? "a job must be an object" : "a row must be a list");
        row.cells.assign(keys_.size(), {});
        if (keyed()) row.cells.back() = {tree_->key(entry_), CellKind::quoted};
        if (kind == Kind::object)
            return for_fields(entry_, "", [&](std::string_view path, Value member) {
                const std::size_t column = columns_.at(path);
                if (row.cells[column].kind != CellKind::bare)
                    refuse(Rows::place(line_, column), "the key is there twice");
                row.cells[column] = cell_of(member);
            });
        for (Value member = entry_ + 1; member < tree_->after(entry_); member = tree_->after(member)) {
            if (row.cells.size() == limits::kColumns)
                refuse(Rows::place(line_),
                       fmt::format("the row is past the limit of {} columns", limits::kColumns));
            row.cells.push_back(cell_of(member));
        }
    }

    bool nested_;
    std::deque<std::string> paths_;
    std::unordered_map<std::string_view, std::size_t> columns_;
    Value entry_ = 0;
};

class Columns final : public JsonRows {
public:
    Columns(const Tree& tree, Value container, std::vector<Value> lists)
        : JsonRows(tree, container), lists_(std::move(lists)) {
        for (const Value list : lists_) add_key(tree_->key(list), list);
        labelled_ = tree_->kind(lists_.front()) == Kind::object;
    }

    bool next(Row& row) override {
        row.line = ++line_;
        if (line_ == 1) {
            cursors_ = lists_;
            for (Value& cursor : cursors_) ++cursor;
            write_header(row);
            if (labelled_) row.cells.emplace_back();
            return true;
        }
        row.cells.assign(lists_.size(), {});
        std::optional<std::string_view> label;
        for (std::size_t column = 0; column < lists_.size(); ++column) {
            Value& cursor = cursors_[column];
            if (cursor == tree_->after(lists_[column])) continue;
            if (label && *label != tree_->key(cursor))
                refuse(Rows::place(line_, column),
                       "its jobs are not named in the same order as under the keys before");
            label = tree_->key(cursor);
            row.cells[column] = cell_of(cursor);
            cursor = tree_->after(cursor);
        }
        if (label && labelled_) row.cells.push_back({*label, CellKind::quoted});
        return label.has_value();
    }

    void rewind() override { line_ = 0; }

    [[nodiscard]] std::size_t most_rows() const override {
        std::size_t most = 0;
        for (const Value list : lists_) most = std::max(most, count_members(list));
        return most + 1;
    }

    [[nodiscard]] std::string line_name(std::size_t line) const override { return entry_name(line); }

private:
    std::vector<Value> lists_;
    std::vector<Value> cursors_;
    bool labelled_ = false;
};

class Split final : public JsonRows {
public:
    Split(const Tree& tree, Value titles, Value data, std::optional<Value> index)
        : JsonRows(tree, data), index_(index) {
        for (Value title = titles + 1; title < tree_->after(titles); title = tree_->after(title))
            add_key(tree_->cell(title).text, title);
        if (index && count_members(*index) != count_members(data))
            refuse(fmt::format("{}, line {}", tree_->source(), tree_->line(*index)),
                   R"("index" and "data" differ in length)");
    }

    bool next(Row& row) override {
        row.line = ++line_;
        if (line_ == 1) {
            entry_ = container_ + 1;
            label_ = index_.value_or(0) + 1;
            write_header(row);
            if (index_) row.cells.emplace_back();
            return true;
        }
        if (entry_ == tree_->after(container_)) return false;
        if (tree_->kind(entry_) != Kind::array || count_members(entry_) != keys_.size())
            refuse(Rows::place(line_), "a row must be a list with a value for each column");
        row.cells.clear();
        for (Value member = entry_ + 1; member < tree_->after(entry_); member = tree_->after(member))
            row.cells.push_back(cell_of(member));
        entry_ = tree_->after(entry_);
        if (index_) row.cells.push_back(tree_->cell(std::exchange(label_, tree_->after(label_))));
        return true;
    }

    void rewind() override { line_ = 0; }
    [[nodiscard]] std::size_t most_rows() const override { return count_members(container_) + 1; }
    [[nodiscard]] std::string line_name(std::size_t line) const override { return entry_name(line); }

private:
    std::optional<Value> index_;
    Value entry_ = 0;
    Value label_ = 0;
};

}  // namespace

std::unique_ptr<Rows> record_rows(const Tree& tree, Value container, bool nested) {
    return std::make_unique<Records>(tree, container, nested);
}

std::unique_ptr<Rows> column_rows(const Tree& tree, Value container, std::vector<Value> lists) {
    return std::make_unique<Columns>(tree, container, std::move(lists));
}

std::unique_ptr<Rows> split_rows(const Tree& tree, const std::vector<Value>& members) {
    const auto list = [&](std::string_view key) -> std::optional<Value> {
        for (const Value member : members) {
            if (tree->key(member) == key && tree->kind(member) == Kind::array &&
                tree->after(member) > member + 1)
                return member;
        }
        return std::nullopt;
    };
    const auto titles = list("columns");
    const auto data = list("data");
    if (!titles || !data || tree->is_container(*titles + 1) || tree->kind(*data + 1) != Kind::array)
        return nullptr;
    return std::make_unique<Split>(tree, *titles, *data, list("index"));
}

}  // namespace dfga
