#include "methods/kernels/dispatch.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"
#include "support/names.hpp"

namespace dfga {
namespace {

struct Backend {
    Simd simd;
    const Kernels* kernels;
};

std::vector<Backend> detect() {
    std::vector<Backend> found = {{Simd::scalar, &kScalarKernels}};
#if defined(DFGA_X86_BACKENDS)
    // The compiler's check, since xsimd 8.1 misreads the CPU and does not ask the operating system.
    __builtin_cpu_init();
    found.push_back({Simd::sse2, &kSse2Kernels});
    if (__builtin_cpu_supports("avx2")) found.push_back({Simd::avx2, &kAvx2Kernels});
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vl")) {
        found.push_back({Simd::avx512, &kAvx512Kernels});
    }
#elif defined(DFGA_NEON_BACKEND)
    found.push_back({Simd::neon, &kNeonKernels});
#endif
    return found;
}

const std::vector<Backend>& backends() {
    static const std::vector<Backend> found = detect();
    return found;
}

Backend choose(Simd wanted) {
    if (wanted == Simd::automatic) return backends().back();
    std::string choices = name_of(Simd::automatic);
    for (const Backend& backend : backends()) {
        if (backend.simd == wanted) return backend;
        choices.append(", ").append(name_of(backend.simd));
    }
    throw InputError(fmt::format("this CPU cannot run --simd {}; choose from {}", name_of(wanted), choices));
}

}  // namespace

std::vector<Simd> supported_backends() {
    std::vector<Simd> names;
    for (const Backend& backend : backends()) names.push_back(backend.simd);
    return names;
}

Simd resolve_backend(Simd wanted) {
    return choose(wanted).simd;
}

const Kernels& kernels_of(Simd wanted) {
    return *choose(wanted).kernels;
}

}  // namespace dfga
