#pragma once

#include "dfga/options.hpp"

namespace dfga {

/// Throws InputError for options that no instance of this many jobs could be solved with.
void validate(const Options& options, std::size_t jobs);

}  // namespace dfga
