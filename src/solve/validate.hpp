#pragma once

#include "dfga/options.hpp"

namespace dfga {

/// The limit given, or the method's default.
std::optional<double> time_limit_of(const Options& options);

/// Throws InputError for options that no instance of this many jobs could be solved with.
void validate(const Options& options, std::size_t jobs);

}  // namespace dfga
