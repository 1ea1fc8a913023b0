#pragma once

#include <string_view>

namespace dfga {

/// For text that is not UTF-8: the Windows code page in which its top has the most known titles.
const char* likeliest_code_page(std::string_view bytes);

}  // namespace dfga
