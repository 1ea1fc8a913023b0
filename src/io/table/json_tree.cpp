#include "io/table/json_tree.hpp"

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>
#include <optional>
#include <tuple>
#include <vector>

#include "model/limits.hpp"
#include "support/classic_locale.hpp"
#include "support/text.hpp"

namespace dfga {

struct JsonPosition {
    const char* at;
    std::uint32_t line = 1;
};

namespace {

/// Lets the builder see where the parser is.
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    JsonPosition* position;

    reference operator*() const { return *position->at; }
    Cursor& operator++() {
        position->line += *position->at++ == '\n' ? 1 : 0;
        return *this;
    }
    bool operator==(const Cursor& other) const { return position->at == other.position->at; }
};

/// Python writes Infinity and NaN, which JSON lacks. Returns the text with those as strings, or nothing if it
/// has neither.
std::optional<std::string> with_quoted_non_numbers(std::string_view text) {
    if (text.find("Infinity") == std::string_view::npos && text.find("NaN") == std::string_view::npos)
        return std::nullopt;
    std::string quoted;
    for (bool in_string = false; !text.empty();) {
        std::size_t length = in_string && text.front() == '\\' ? 2 : 1;
        const char* mark = "";
        for (const std::string_view word : {"Infinity", "-Infinity", "NaN"}) {
            if (!in_string && text.starts_with(word)) std::tie(length, mark) = std::pair(word.size(), "\"");
        }
        // No string goes on past its line, and a comment's quotation mark opens none.
        in_string = text.front() != '\n' && in_string != (text.front() == '"');
        quoted.append(mark).append(text.substr(0, length)).append(mark);
        text.remove_prefix(std::min(length, text.size()));
    }
    return quoted;
}

}  // namespace

class JsonTree::Builder {
public:
    Builder(JsonTree& tree, const JsonPosition& position) : tree_(tree), position_(position) {}

    bool null() { return add(Kind::text, ""); }
    bool boolean(bool value) { return add(Kind::text, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(Kind::number, fmt::format_int(value).c_str()); }
    bool number_unsigned(std::uint64_t value) { return add(Kind::number, fmt::format_int(value).c_str()); }
    bool number_float(double /*value*/, const std::string& text) { return add(Kind::number, text); }
    bool string(const std::string& text) { return add(Kind::text, text); }
    static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
    bool start_object(std::size_t /*size*/) { return open(Kind::object); }
    bool start_array(std::size_t /*size*/) { return open(Kind::array); }
    bool end_object() { return end_array(); }

    bool key(const std::string& name) {
        key_ = name;
        return true;
    }

    bool end_array() {
        tree_.nodes_[open_.back()].size = static_cast<Value>(tree_.nodes_.size());
        open_.pop_back();
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const std::exception& error) const {
        std::string_view cause = error.what();
        cause.remove_prefix(cause.find("] ") + 2);
        if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos)
            cause.remove_prefix(dash + 3);
        fail("not valid JSON: " + printable(cause.substr(0, 200)));
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        refuse(fmt::format("{}, line {}", tree_.source_, position_.line), cause);
    }

    bool open(Kind kind) {
        if (open_.size() > limits::kJsonDepth)
            fail(fmt::format("the JSON is past the limit of {} levels", limits::kJsonDepth));
        open_.push_back(static_cast<Value>(tree_.nodes_.size()));
        return add(kind, "");
    }

    bool add(Kind kind, std::string_view text) {
        if (tree_.nodes_.size() > limits::kJsonValues)
            fail(fmt::format("the JSON is past the limit of {} values", limits::kJsonValues));
        if (std::max(text.size(), key_.size()) > limits::kFieldBytes)
            fail(fmt::format("a value is past the limit of {} bytes", limits::kFieldBytes));
        tree_.nodes_.push_back({static_cast<std::uint32_t>(tree_.texts_.size()),
                                static_cast<std::uint32_t>(key_.size()),
                                static_cast<std::uint32_t>(text.size()), position_.line, kind});
        tree_.texts_.append(key_).append(text);
        key_.clear();
        return true;
    }

    JsonTree& tree_;
    const JsonPosition& position_;
    std::vector<Value> open_;
    std::string key_;
};

std::string_view from_next_value(std::string_view text) {
    while (true) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
        if (!text.starts_with('#') && !text.starts_with("//") && !text.starts_with("```")) return text;
        text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    }
}

JsonTree::JsonTree(std::string_view text, std::string source) : source_(std::move(source)) {
    const ClassicLocale classic;  // The parser puts the locale's decimal mark into a number's text.
    const std::optional<std::string> mended = with_quoted_non_numbers(text);
    if (mended) text = *mended;
    JsonPosition position = {text.data()};
    JsonPosition end = {text.data() + text.size()};
    Builder builder(*this, position);
    builder.start_array(0);
    for (Cursor cursor = {&position};;) {
        const std::string_view rest = from_next_value({position.at, end.at});
        if (rest.empty()) break;
        while (position.at != rest.data()) ++cursor;
        nlohmann::json::sax_parse(cursor, Cursor{&end}, &builder, nlohmann::json::input_format_t::json, false,
                                  true);
    }
    builder.end_array();
}

std::string_view JsonTree::key(Value value) const {
    return std::string_view(texts_).substr(nodes_[value].begin, nodes_[value].key_size);
}

std::string JsonTree::spelt_out(Value container) const {
    const bool object = kind(container) == Kind::object;
    if (object && after(container) == container + 1) return "";
    std::string text = object ? "{" : "[";
    const auto add = [&](std::string_view part, const char* mark) {
        text += mark;
        for (const char c : part) text.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
        text += mark;
    };
    for (Value member = container + 1; member < after(container); ++member) {
        if (is_container(member)) return std::string(cell(container).text);
        if (member > container + 1) text += ", ";
        if (object) add(key(member), "\"");
        if (object) text += ": ";
        add(cell(member).text, kind(member) == Kind::text ? "\"" : "");
    }
    return text + (object ? '}' : ']');
}

Cell JsonTree::cell(Value value) const {
    const Node& node = nodes_[value];
    if (is_container(value)) return {after(value) == value + 1 ? "" : "[...]", CellKind::quoted};
    return {std::string_view(texts_).substr(node.begin + node.key_size, node.size),
            node.kind == Kind::number ? CellKind::number : CellKind::quoted};
}

}  // namespace dfga
