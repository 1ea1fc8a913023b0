#include "io/flags/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "dfga/error.hpp"

namespace dfga {
namespace {

template <class Number>
void parse_number(std::string_view text, Number& value, const char* kind) {
    text = trim(text);
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::result_out_of_range) throw InputError(quote(text) + " is out of range");
    if (error != std::errc{} || end != text.data() + text.size()) {
        throw InputError(fmt::format("{} is not {}", quote(text), kind));
    }
}

}  // namespace

void parse_value(const std::string& text, std::string& value) {
    value = text;
}

void parse_value(const std::string& text, bool& value) {
    const std::string word = lower_case(trim(text));
    const auto among = [&](std::initializer_list<std::string_view> words) {
        return std::find(words.begin(), words.end(), word) != words.end();
    };
    const auto number = whole_number<std::int64_t>(word);
    value = number > 0 || among({"true", "yes", "on", "enable", "t", "y", "+"});
    if (!value && !number && !among({"false", "no", "off", "disable", "f", "n", "-"}))
        refuse_choice(text, "true|false");
}

void parse_value(const std::string& text, int& value) {
    parse_number(text, value, "a whole number");
}

void parse_value(const std::string& text, std::int64_t& value) {
    parse_number(text, value, "a whole number");
}

void parse_value(const std::string& text, std::uint64_t& value) {
    parse_number(text, value, "a whole number from 0 up");
}

void parse_value(const std::string& text, double& value) {
    parse_number(text, value, "a number");
    if (!std::isfinite(value)) throw InputError(quote(text) + " is not a finite number");
}

void parse_value(const std::string& text, Decimal& value) {
    value = Decimal::parse(trim(text));
}

void refuse_choice(const std::string& text, const std::string& choices) {
    throw InputError(fmt::format("{} is not one of {}", quote(text), choices));
}

}  // namespace dfga
