#include "methods/kernels/kernels_for.hpp"

constinit const dfga::Kernels dfga::kScalarKernels = dfga::kKernelsFor<dfga::ScalarArch>;
