#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>

#include "support/huge_pages.hpp"

namespace dfga {

inline constexpr std::size_t kCacheLine = 64;

/// A cache-aligned array that is not initialised, so that pages never written cost nothing.
template <class T>
class Buffer {
    static_assert(std::is_trivial_v<T>);

public:
    Buffer() = default;
    explicit Buffer(std::size_t size)
        : data_(static_cast<T*>(::operator new (size * sizeof(T), std::align_val_t{kCacheLine}))) {
        prefer_huge_pages(data(), size * sizeof(T));
    }

    [[nodiscard]] T* data() { return data_.get(); }
    [[nodiscard]] const T* data() const { return data_.get(); }
    T& operator[](std::size_t at) { return data_.get()[at]; }
    const T& operator[](std::size_t at) const { return data_.get()[at]; }

private:
    struct Release {
        void operator()(T* data) const { ::operator delete (data, std::align_val_t{kCacheLine}); }
    };
    std::unique_ptr<T, Release> data_;
};

/// For a count from 0 up.
constexpr auto ceil_div(std::integral auto count, std::integral auto group) {
    return (count + group - 1) / group;
}

}  // namespace dfga
