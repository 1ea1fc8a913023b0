#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dfga {

/// A "name = value" of a config file.
struct Setting {
    enum class Kind {
        /// One value, whatever it holds.
        single,
        /// Unquoted words, which are one value or several as the flag needs.
        words,
        list,
    };

    std::size_t line = 0;
    /// Of the [section] or the dotted name that it stands under.
    std::string parent;
    std::string name;
    Kind kind = Kind::single;
    /// Numbers and dates are as written. An entry of an inline table is "key=value".
    std::vector<std::string> values;
};

/// TOML, in which a value may also lack its quotation marks. Throws InputError, naming `source` and the line.
std::vector<Setting> parse_settings(std::string bytes, const std::string& source);

}  // namespace dfga
