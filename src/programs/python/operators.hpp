#pragma once

#include <nanobind/nanobind.h>

#include "methods/ga/user_operators.hpp"
#include "programs/python/watched.hpp"

namespace dfga::python {

/// From an `Operators` of the package, which must outlive the work. Its functions run on the thread that
/// watches, so that Ctrl-C and their exceptions arrive there.
UserFunctions functions_of(nanobind::handle operators, Watched& watched);

}  // namespace dfga::python
