#pragma once

#include <string>
#include <string_view>

#include "io/settings/settings.hpp"

namespace dfga {

/// Gives the setting the values of a TOML value, which a comment may follow. Returns what is wrong with it as
/// TOML, or nothing. Throws InputError, with the cause alone, for a list or a table inside another.
std::string read_toml_value(std::string_view text, Setting& setting);

}  // namespace dfga
