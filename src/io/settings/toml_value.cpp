#include "io/settings/toml_value.hpp"

#include <toml++/toml.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// Turns the parser's positions, which count lines and characters, into the text that they enclose.
class WrittenText {
public:
    explicit WrittenText(std::string_view text) : text_(text) {}

    std::string_view text_of(const toml::node& node) {
        const std::size_t begin = offset_of(node.source().begin);
        return trim(text_.substr(begin, offset_of(node.source().end) - begin));
    }

private:
    std::size_t offset_of(toml::source_position wanted) {
        if (wanted < position_) *this = WrittenText(text_);
        while (position_ < wanted && offset_ < text_.size()) {
            position_ = text_[offset_++] == '\n'
                            ? toml::source_position{position_.line + 1, 1}
                            : toml::source_position{position_.line, position_.column + 1};
            while (offset_ < text_.size() && (static_cast<unsigned char>(text_[offset_]) & 0xC0U) == 0x80)
                ++offset_;
        }
        return offset_;
    }

    std::string_view text_;
    toml::source_position position_ = {1, 1};
    std::size_t offset_ = 0;
};

/// Fractions and dates keep their own digits, which a double would round.
std::string scalar_text(const toml::node& node, WrittenText& source) {
    if (node.is_array() || node.is_table())
        throw InputError("a list cannot hold another, or both tables and values");
    if (const auto* const text = node.as_string()) return text->get();
    if (const auto* const whole = node.as_integer()) return std::to_string(whole->get());
    std::string text(source.text_of(node));
    std::erase(text, '_');
    return text.starts_with('+') ? text.substr(1) : text;
}

void add_settings(const toml::node& node, Setting setting, WrittenText& source,
                  std::vector<Setting>& settings) {
    if (const auto* const entries = node.as_table()) {
        if (!setting.parent.empty()) setting.outer.push_back(setting.parent);
        for (const auto& [key, item] : *entries)
            add_settings(item,
                         {setting.line,
                          setting.name,
                          std::string(key.str()),
                          Setting::Kind::single,
                          {},
                          setting.outer},
                         source, settings);
    } else if (node.is_array_of_tables()) {
        for (const toml::node& item : *node.as_array()) add_settings(item, setting, source, settings);
    } else if (const auto* const items = node.as_array()) {
        setting.kind = Setting::Kind::list;
        for (const toml::node& item : *items) setting.values.push_back(scalar_text(item, source));
        settings.push_back(std::move(setting));
    } else {
        setting.values = {scalar_text(node, source)};
        settings.push_back(std::move(setting));
    }
}

}  // namespace

std::string read_toml_value(std::string_view text, const Setting& named, std::vector<Setting>& settings) {
    const std::string document = "value = " + std::string(text) + '\n';
    toml::table table;
    try {
        table = toml::parse(document);
    } catch (const toml::parse_error& error) {
        return printable(error.description());
    }
    WrittenText source(document);
    add_settings(table.at("value"), named, source, settings);
    return {};
}

}  // namespace dfga
