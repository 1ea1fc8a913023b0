#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "dfga/options.hpp"
#include "dfga/read.hpp"

namespace dfga {

/// How each enumerator is spelled in flags and files, in the order of its declaration.
template <class Enum>
inline constexpr std::array<const char*, 0> kNames{};
template <>
inline constexpr std::array kNames<Method> = {"hybrid", "dual", "classical", "ip", "ga"};
template <>
inline constexpr std::array kNames<Mating> = {"mff", "sff", "random", "gift", "roulette", "tournament"};
template <>
inline constexpr std::array kNames<Crossover> = {"paper", "merge"};
template <>
inline constexpr std::array kNames<Simd> = {"auto", "scalar", "sse2", "avx2", "avx512", "neon"};
template <>
inline constexpr std::array kNames<StopReason> = {"proof",  "generations", "time",
                                                  "signal", "gap",         "exhausted"};
template <>
inline constexpr std::array kNames<DecimalMark> = {"point", "comma"};

template <class Enum>
constexpr const char* name_of(Enum value) {
    return kNames<Enum>.at(static_cast<std::size_t>(value));
}

template <class Enum>
constexpr std::optional<Enum> find_name(std::string_view name) {
    for (std::size_t at = 0; at < kNames<Enum>.size(); ++at) {
        if (name == kNames<Enum>[at]) return static_cast<Enum>(at);
    }
    return std::nullopt;
}

/// "mff|sff|random".
template <class Enum>
std::string all_names() {
    std::string list;
    for (const char* name : kNames<Enum>) list.append(list.empty() ? "" : "|").append(name);
    return list;
}

}  // namespace dfga
