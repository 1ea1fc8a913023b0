#include "methods/kernels/kernels_for.hpp"

constinit const dfga::Kernels dfga::kSse2Kernels = dfga::kKernelsFor<xsimd::sse2>;
