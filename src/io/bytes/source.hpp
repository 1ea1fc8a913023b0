#pragma once

#include <memory>
#include <string>

#include "io/bytes/file.hpp"

namespace dfga {

/// A file to read, or its bytes if the caller already has them.
struct Source {
    /// The path; or, with bytes, what to call them.
    std::string name;
    std::shared_ptr<const std::string> bytes = nullptr;

    [[nodiscard]] std::string shown() const { return display_name(name); }
    /// Throws InputError.
    [[nodiscard]] std::string read(std::size_t byte_limit) const {
        return bytes ? *bytes : read_file(name, byte_limit);
    }
};

}  // namespace dfga
