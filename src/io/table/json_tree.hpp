#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "io/table/rows.hpp"

namespace dfga {

/// Without the blanks, comment lines and Markdown fences at its start.
std::string_view from_next_value(std::string_view text);

/// JSON or JSON Lines as a flat list of values in the order of the text. Numbers keep their digits and values
/// their lines; a general tree would lose both, and take several times the memory.
class JsonTree {
public:
    enum class Kind : std::uint8_t { number, text, array, object };

    /// The number of a value. Value 0 is an array of the file's top-level values.
    using Value = std::uint32_t;

    /// Throws InputError, naming `source` and the line.
    JsonTree(std::string_view text, std::string source);

    [[nodiscard]] const std::string& source() const { return source_; }
    [[nodiscard]] Kind kind(Value value) const { return nodes_[value].kind; }
    [[nodiscard]] bool is_container(Value value) const { return kind(value) >= Kind::array; }
    [[nodiscard]] std::size_t line(Value value) const { return nodes_[value].line; }
    /// Its name in the object that holds it.
    [[nodiscard]] std::string_view key(Value value) const;
    /// Null and an empty container are empty, and any other container is "[...]".
    [[nodiscard]] Cell cell(Value value) const;
    /// A list or an object of numbers and texts as JSON, since it may name machines or their times. Any other
    /// container is as cell() gives it.
    [[nodiscard]] std::string spelt_out(Value container) const;
    /// The value after this one and all that it holds. A container's members start right after itself.
    [[nodiscard]] Value after(Value value) const {
        return is_container(value) ? nodes_[value].size : value + 1;
    }

private:
    class Builder;
    struct Node {
        /// The place of the key in `texts_`. The value's own text follows the key.
        std::uint32_t begin;
        std::uint32_t key_size;
        /// The length of the text; for a container, after().
        std::uint32_t size;
        std::uint32_t line;
        Kind kind;
    };

    std::string source_;
    std::deque<Node> nodes_;
    std::string texts_;
};

}  // namespace dfga
