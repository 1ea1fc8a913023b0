#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace dfga {

struct DateWord {
    /// A filler is a weekday, or a word such as "de" or "th".
    enum class Kind : std::uint8_t { unknown, filler, month, morning, afternoon, zone };
    Kind kind = Kind::unknown;
    unsigned month = 0;
};

/// In the languages of the headers, whatever the case and accents.
DateWord date_word(std::string_view word);

struct Meridiem {
    std::optional<bool> afternoon;
    std::size_t length;
};

/// The "AM" or " p. m." with which the text begins.
std::optional<Meridiem> meridiem_at(std::string_view text);

}  // namespace dfga
