#include "runtime/version.hpp"

namespace dfga {

const char* version() {
    return DFGA_VERSION;
}

}  // namespace dfga
