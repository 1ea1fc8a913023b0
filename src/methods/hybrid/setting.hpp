#pragma once

#include "methods/ga/parameters.hpp"
#include "methods/hybrid/switches.hpp"
#include "methods/hybrid/tuning.hpp"
#include "methods/kernels/dispatch.hpp"

namespace dfga {

/// What every block of one run shares.
struct SearchSetting {
    const GaParameters& parameters;
    Execution execution;
    const StopRule& stop;
    Switches switches = {};
    /// The most that one prover's tables may grow to.
    std::size_t table_bytes = tuning::kMostTableBytes;

    [[nodiscard]] const Kernels& kernels() const { return kernels_of(execution.simd); }
};

}  // namespace dfga
