#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/flags/setting.hpp"

namespace dfga {

/// TOML, in which a value may also lack its quotation marks. Throws InputError, naming `source` and the line.
std::vector<Setting> parse_settings(std::string bytes, const std::string& source);

}  // namespace dfga
