#pragma once

#include "kernels/gift_kernel.hpp"
#include "kernels/knapsack_kernel.hpp"
#include "kernels/layout_kernel.hpp"
#include "kernels/mff_kernel.hpp"
#include "kernels/register_sff_kernel.hpp"
#include "kernels/screen_kernel.hpp"
#include "kernels/sff_kernel.hpp"
#include "kernels/sieve_kernel.hpp"

namespace dfga {

/// Constant, so that no back end's code runs before the CPU has been checked.
template <class Arch>
inline constexpr Kernels kKernelsFor = {kSieveFor<Arch>,
                                        kRegisterSffFor<Arch>,
                                        layout_kernel<Arch, std::int32_t>,
                                        layout_kernel<Arch, std::int64_t>,
                                        sff_kernel<Arch, std::int32_t>,
                                        sff_kernel<Arch, std::int64_t>,
                                        mff_kernel<Arch, std::int32_t>,
                                        mff_kernel<Arch, double>,
                                        knapsack_kernel<Arch>,
                                        knapsack_in_place_kernel<Arch>,
                                        gift_kernel<Arch>,
                                        screen_kernel<Arch>};

}  // namespace dfga
