#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace dfga {

/// Asks for huge pages under a large block that is not yet written. With a million jobs, page faults and
/// address translation otherwise take longer than the work itself.
inline void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kHugePage = std::size_t{2} << 20U;
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(block) % kHugePage;
    if (bytes >= lead + kHugePage) madvise(static_cast<char*>(block) + lead, bytes - lead, MADV_HUGEPAGE);
#endif
}

template <class T>
void reserve_large(std::vector<T>& values, std::size_t count) {
    values.reserve(count);
    prefer_huge_pages(values.data(), count * sizeof(T));
}

}  // namespace dfga
