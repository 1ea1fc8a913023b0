#pragma once

#include <cstddef>
#include <cstdint>

// docs/input.md states these for users.
namespace dfga::limits {

inline constexpr std::int64_t kJobs = 10'000'000;
inline constexpr std::int64_t kMachines = 10'000'000;
/// For the sum of processing times, and of weights, counted in the finest decimal place that each uses.
inline constexpr std::int64_t kSum = 1'000'000'000'000'000'000;
inline constexpr std::size_t kJobFileBytes = std::size_t{512} << 20U;
inline constexpr std::size_t kScheduleFileBytes = std::size_t{2} << 30U;
inline constexpr std::size_t kUnpackedBytes = std::size_t{512} << 20U;
/// For what is parsed whole: one row of a sheet, or a part that lists sheets or styles.
inline constexpr std::size_t kSheetRowBytes = std::size_t{32} << 20U;
inline constexpr std::size_t kFieldBytes = 65'536;
inline constexpr std::size_t kColumns = 16'384;
inline constexpr std::size_t kJsonValues = 60'000'000;
inline constexpr std::size_t kJsonKeys = 256;
inline constexpr std::size_t kJsonDepth = 100;
inline constexpr int kThreads = 4'096;

}  // namespace dfga::limits
