#include "methods/kernels/kernels_for.hpp"

constinit const dfga::Kernels dfga::kAvx512Kernels = dfga::kKernelsFor<xsimd::avx512bw>;
