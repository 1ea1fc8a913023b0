#include "methods/kernels/kernels_for.hpp"

constinit const dfga::Kernels dfga::kNeonKernels = dfga::kKernelsFor<xsimd::neon64>;
