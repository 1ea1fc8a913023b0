#pragma once

#include "methods/kernels/close_crossover_kernel.hpp"
#include "methods/kernels/crossover_kernel.hpp"
#include "methods/kernels/knapsack_kernel.hpp"
#include "methods/kernels/mff_kernel.hpp"
#include "methods/kernels/row_maximum_kernel.hpp"
#include "methods/kernels/screen_kernel.hpp"
#include "methods/kernels/segment_scan_kernel.hpp"
#include "methods/kernels/sff_kernel.hpp"
#include "methods/kernels/sieve_kernel.hpp"

namespace dfga {

/// Constant, so that no back end's code runs before the CPU has been checked.
template <class Arch>
inline constexpr Kernels kKernelsFor = {kSieveFor<Arch>,          unequal_places_kernel<Arch>,
                                        cross_kernel<Arch>,       kCloseCrossoverFor<Arch>,
                                        kSffLanesOf<Arch>,        sff_kernel<Arch>,
                                        kSegmentScanFor<Arch>,    mff_kernel<Arch, std::int32_t>,
                                        mff_kernel<Arch, double>, knapsack_in_place_kernel<Arch>,
                                        row_maximum_kernel<Arch>, screen_kernel<Arch>};

}  // namespace dfga
