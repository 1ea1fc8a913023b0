#pragma once

#include <stdexcept>

#include "dfga/export.hpp"

namespace dfga {

/// Input or options that dfga cannot honour. The message is written for the user.
class DFGA_API InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace dfga
