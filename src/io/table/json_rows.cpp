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

    /// A list of numbers or texts is spelt out, since it may name machines. The text lasts until the next
    /// line.
    [[nodiscard]] Cell cell_of(Value value) const {
        Cell cell = tree_->cell(value);
        if (tree_->kind(value) != Kind::array || cell.text.empty()) return cell;
        if (std::exchange(spelt_line_, line_) != line_) spelt_.clear();
        std::string& text = spelt_.emplace_back("[");
        for (Value member = value + 1; member < tree_->after(value); ++member) {
            if (tree_->is_container(member)) return cell;
            const char* const mark = tree_->kind(member) == Kind::text ? "\"" : "";
            text.append(member > value + 1 ? ", " : "").append(mark);
            for (const char c : tree_->cell(member).text)
                text.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
            text += mark;
        }
        cell.text = text += ']';
        return cell;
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
    using JsonRows::JsonRows;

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

    void collect_keys() {
        for (Value entry = container_ + 1; entry < tree_->after(container_); entry = tree_->after(entry)) {
            if (tree_->kind(entry) != Kind::object) continue;
            for (Value member = entry + 1; member < tree_->after(entry); member = tree_->after(member)) {
                if (columns_.try_emplace(tree_->key(member), keys_.size()).second)
                    add_key(tree_->key(member), member);
            }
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
        for (Value member = entry_ + 1; member < tree_->after(entry_); member = tree_->after(member)) {
            if (kind == Kind::array) {
                if (row.cells.size() == limits::kColumns)
                    refuse(Rows::place(line_),
                           fmt::format("the row is past the limit of {} columns", limits::kColumns));
                row.cells.push_back(cell_of(member));
                continue;
            }
            const std::size_t column = columns_.at(tree_->key(member));
            if (row.cells[column].kind != CellKind::bare)
                refuse(Rows::place(line_, column), "the key is there twice");
            row.cells[column] = cell_of(member);
        }
    }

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

std::unique_ptr<Rows> record_rows(const Tree& tree, Value container) {
    return std::make_unique<Records>(tree, container);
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
