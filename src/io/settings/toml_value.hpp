#pragma once

#include <string>
#include <string_view>

#include "io/settings/settings.hpp"

namespace dfga {

/// Adds the setting with the values of a TOML value, which a comment may follow. An inline table is a
/// section, and adds one setting for each of its keys. Returns what is wrong with the value as TOML, or
/// nothing. Throws InputError, with the cause alone, for a list inside a list.
std::string read_toml_value(std::string_view text, const Setting& named, std::vector<Setting>& settings);

}  // namespace dfga
