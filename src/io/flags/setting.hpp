#pragma once

#include <string>
#include <vector>

namespace dfga {

/// A flag and its value from elsewhere than a command line: a config file, Python or the library.
struct Setting {
    enum class Kind {
        /// No setting, but the line that opens a section within another. That may have no keys.
        heading,
        /// One value, whatever it holds.
        single,
        /// Unquoted words, which are one value or several as the flag needs.
        words,
        /// Unquoted values parted by commas, which may also be one value with commas in it.
        commas,
        list,
    };

    /// In a config file.
    std::size_t line = 0;
    /// The name of the [section] or the dotted name that it stands under.
    std::string parent;
    std::string name;
    Kind kind = Kind::single;
    /// Numbers and dates are as written.
    std::vector<std::string> values;
    /// The names above the parent, outermost first.
    std::vector<std::string> outer = {};
};

}  // namespace dfga
