// A file is cut into statements here, so that one unquoted value does not keep the others from being TOML.
#include "io/settings/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "io/bytes/encoding.hpp"
#include "io/settings/toml_value.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr auto kEnd = std::string_view::npos;

/// The length of the quoted text at the start, or 0 if there is none. An apostrophe that is never closed is
/// just an apostrophe.
std::size_t quoted_length(std::string_view text) {
    const char first = text.empty() ? ' ' : text.front();
    if (first != '"' && first != '\'' && first != '`') return 0;
    const std::string mark(text.starts_with(std::string(3, first)) ? 3 : 1, first);
    for (std::size_t at = mark.size(); at < text.size() && (mark.size() > 1 || text[at] != '\n'); ++at) {
        if (text.substr(at).starts_with(mark)) return at + mark.size();
        if (first == '"' && text[at] == '\\') ++at;
    }
    return 0;
}

/// The first of those characters outside quotation marks, which open only where a word begins.
std::size_t find_unquoted(std::string_view text, std::string_view wanted) {
    std::string unclosed;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (wanted.find(text[at]) != kEnd) return at;
        const bool word_begins = at == 0 || std::string_view(" \t\n,[{=.").find(text[at - 1]) != kEnd;
        if (!word_begins || unclosed.find(text[at]) != kEnd) continue;
        const std::size_t length = quoted_length(text.substr(at));
        if (length > 0)
            at += length - 1;
        else
            unclosed += text[at];
    }
    return kEnd;
}

std::string unquoted(std::string_view text) {
    text = trim(text);
    const bool quoted = !text.empty() && quoted_length(text) == text.size();
    return std::string(quoted ? text.substr(1, text.size() - 2) : text);
}

/// How many more lists and tables the text opens than it closes.
int opened_in(std::string_view text) {
    int open = 0;
    for (std::size_t at = 0; (at = find_unquoted(text, "[]{}")) != kEnd; text.remove_prefix(at + 1))
        open += text[at] == '[' || text[at] == '{' ? 1 : -1;
    return open;
}

/// A part of a dotted name. In double quotation marks it may have TOML's escapes.
std::string key_in(std::string_view text) {
    std::vector<Setting> read;
    return trim(text).starts_with('"') && read_toml_value(text, {}, read).empty() ? read.at(0).values.at(0)
                                                                                  : unquoted(text);
}

/// Takes a value and its comment off the text, and returns the value without comments. A list may go on over
/// lines.
std::string take_value(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    const bool nests = text.starts_with('[') || text.starts_with('{');
    int open = 0;
    std::string value;
    while (true) {
        const std::size_t stop = std::min(find_unquoted(text, "#\n"), text.size());
        const std::string_view part = text.substr(0, stop);
        const std::string_view comment = text.substr(stop, text.find('\n', stop) - stop);
        if (comment.size() > 1 && is_digit(comment[1]) && comment.find('#', 1) != kEnd &&
            trim(part).find_last_of("\"'[],0123456789") + 1 != trim(part).size())
            throw InputError("a # begins a comment, so put names that have one in quotation marks");
        value.append(part).append(" ");
        text.remove_prefix(stop + comment.size());
        open += nests ? opened_in(part) : 0;
        if (open <= 0) return std::string(trim(value));
        if (text.empty())
            throw InputError(value.starts_with('[') ? "the list is opened with [ and never closed"
                                                    : "the table is opened with { and never closed");
        text.remove_prefix(1);
    }
}

std::vector<std::string> split_unquoted(std::string_view text, std::string_view separators,
                                        std::string (*read)(std::string_view) = unquoted) {
    std::vector<std::string> parts;
    while (!(text = trim(text)).empty()) {
        const std::string_view part = text.substr(0, find_unquoted(text, separators));
        if (!trim(part).empty()) parts.push_back(read(part));
        text.remove_prefix(std::min(part.size() + 1, text.size()));
    }
    return parts;
}

/// A value that is not TOML, for the reason in `fault`.
void read_unquoted_value(std::string_view value, const std::string& fault, Setting& setting) {
    const bool bracketed = value.starts_with('[');
    if (value.starts_with('{') || (bracketed && !value.ends_with(']'))) throw InputError(fault);
    if (bracketed) value = value.substr(1, value.size() - 2);
    const bool listed = bracketed || find_unquoted(value, ",") != kEnd;
    setting.kind = bracketed ? Setting::Kind::list : listed ? Setting::Kind::commas : Setting::Kind::words;
    setting.values = split_unquoted(value, listed ? "," : " \t");
    // A lost comma or closing mark must not make one name of two.
    for (const std::string& each : setting.values) {
        if (each.starts_with('"')) throw InputError(fault);
    }
    if (setting.values.empty() && !listed) setting.values = {""};
}

/// With no value yet. The path ends in its name.
Setting setting_at(std::vector<std::string> path, std::size_t line) {
    Setting setting = {
        line, path.size() > 1 ? path[path.size() - 2] : "", path.back(), Setting::Kind::single, {}};
    path.resize(std::max<std::size_t>(path.size(), 2) - 2);
    setting.outer = std::move(path);
    return setting;
}

void take_statement(std::string_view& text, const std::vector<std::string>& section, std::size_t line,
                    std::vector<Setting>& settings) {
    const std::size_t stop = std::min(find_unquoted(text, "=#\n"), text.size());
    std::vector<std::string> path = split_unquoted(text.substr(0, stop), ".", key_in);
    if (path.empty()) throw InputError("a name must stand before the =");
    path.insert(path.begin(), section.begin(), section.end());
    const Setting named = setting_at(std::move(path), line);
    const bool assigned = text.substr(stop).starts_with('=');
    text.remove_prefix(stop + (assigned ? 1 : 0));
    const std::string value = take_value(text);
    if (const std::string fault = read_toml_value(assigned ? value : "true", named, settings); !fault.empty())
        read_unquoted_value(value, fault, settings.emplace_back(named));
}

}  // namespace

std::vector<Setting> parse_settings(std::string bytes, const std::string& source) {
    std::string content = decode_text(std::move(bytes), source);
    if (content.find('\n') == kEnd) std::replace(content.begin(), content.end(), '\r', '\n');
    std::erase(content, '\r');
    std::vector<Setting> settings;
    std::vector<std::string> section;
    std::size_t line = 1;
    for (std::string_view text = content; !text.empty();) {
        const char* const begin = text.data();
        const std::string_view first = trim(text.substr(0, text.find('\n')));
        if (first.starts_with('[')) {
            section = split_unquoted(first.substr(0, find_unquoted(first, "]")), "[.", key_in);
            if (section.size() > 1)
                settings.push_back({line,
                                    section.back(),
                                    "",
                                    Setting::Kind::heading,
                                    {},
                                    {section.begin(), section.end() - 1}});
        } else if (!first.empty() && !first.starts_with('#') && !first.starts_with(';')) {
            try {
                take_statement(text, section, line, settings);
            } catch (const InputError& error) {
                throw InputError(fmt::format("{}, line {}: {}", source, line, error.what()));
            }
        }
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
        line += static_cast<std::size_t>(std::count(begin, text.data(), '\n'));
    }
    return settings;
}

}  // namespace dfga
