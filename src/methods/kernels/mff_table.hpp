#pragma once

#include <array>
#include <memory>
#include <span>

#include "dfga/options.hpp"
#include "methods/kernels/centred_times.hpp"
#include "methods/kernels/kernels.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

struct alignas(kCacheLine) MffValues : std::array<double, kMffLanes> {};

/// Assignments of jobs to machines, kept in numbered slots as blocks of kMffLanes for the MFF kernel.
/// Values are sums over machines of the variances of CentredTimes, which rank couples as MFF does.
/// They come fastest where jobs with neighbouring numbers tend to share a machine.
class MffTable {
public:
    /// Uses 32-bit lanes if the times allow it.
    static std::unique_ptr<MffTable> create(const CentredTimes& times, std::size_t machines,
                                            std::size_t slots, Simd simd);
    /// At most this much memory is used.
    static double bytes(double jobs, double machines, double slots);

    virtual ~MffTable() = default;

    /// `machine_of` has an entry for each job; kNoMachine leaves the job out.
    /// Threads may store to different slots at once, if their blocks have been prepared.
    virtual void store(std::size_t slot, std::span<const std::uint32_t> machine_of) = 0;
    /// Readies all blocks up to this slot's.
    virtual void prepare(std::size_t slot) = 0;
    /// The slot's value with each of the first `partners` slots of the block.
    virtual void evaluate(std::size_t slot, std::size_t block, std::size_t partners,
                          MffValues& values) const = 0;
    [[nodiscard]] virtual int lane_bits() const = 0;
};

}  // namespace dfga
