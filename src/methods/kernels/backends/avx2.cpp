#include "methods/kernels/kernels_for.hpp"

constinit const dfga::Kernels dfga::kAvx2Kernels = dfga::kKernelsFor<xsimd::avx2>;
