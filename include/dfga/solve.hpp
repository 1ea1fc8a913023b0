#pragma once

#include "dfga/export.hpp"
#include "dfga/instance.hpp"
#include "dfga/options.hpp"
#include "dfga/result.hpp"

namespace dfga {

/// Minimises the total weight of tardy jobs. Throws InputError for options that cannot be honoured.
/// Several threads may call it at once.
DFGA_API Result solve(const Instance& instance, const Options& options = {});

}  // namespace dfga
