#include "io/report/json_string.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace dfga {

std::string json_string(const std::string& text) {
    const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    if (std::all_of(text.begin(), text.end(), plain)) return '"' + text + '"';
    return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

std::string json_strings(std::span<const std::string> texts) {
    std::string list;
    for (const std::string& text : texts) list += (list.empty() ? "" : ", ") + json_string(text);
    return '[' + list + ']';
}

}  // namespace dfga
