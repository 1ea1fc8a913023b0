#pragma once

namespace dfga {

const char* version();

}  // namespace dfga
