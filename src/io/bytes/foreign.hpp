#pragma once

#include <string>
#include <string_view>

namespace dfga {

/// Throws InputError, naming the format and a way out, for a file that is known and not read.
void refuse_foreign_format(std::string_view bytes, const std::string& source);

}  // namespace dfga
