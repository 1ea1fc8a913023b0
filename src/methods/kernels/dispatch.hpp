#pragma once

#include <vector>

#include "dfga/options.hpp"
#include "methods/kernels/kernels.hpp"

namespace dfga {

/// The back ends that this build has and this CPU runs, slowest first.
std::vector<Simd> supported_backends();

/// The fastest back end for `automatic`. Throws InputError for one that cannot run here.
Simd resolve_backend(Simd wanted);

const Kernels& kernels_of(Simd wanted);

}  // namespace dfga
