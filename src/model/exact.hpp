#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "dfga/decimal.hpp"

namespace dfga {

__extension__ using Int128 = __int128;

inline constexpr std::array<std::int64_t, Decimal::kMaxPlaces + 1> kPowersOfTen = {
    1, 10, 100, 1'000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000, 1'000'000'000};

/// The value in units of 10^-9. Sums of any number of jobs fit.
inline Int128 nanos(Decimal value) {
    return Int128{value.units()} * kPowersOfTen[Decimal::kMaxPlaces - value.places()];
}

/// The value in units of 10^-places, rounded down.
inline Int128 floor_units(Decimal value, int places) {
    if (value.places() <= places) return Int128{value.units()} * kPowersOfTen[places - value.places()];
    const std::int64_t divisor = kPowersOfTen[value.places() - places];
    return value.units() / divisor - (value.units() % divisor < 0 ? 1 : 0);
}

/// Throws InputError if the value has too many digits for a Decimal.
Decimal from_nanos(Int128 count);

struct Rounded {
    Decimal value;
    /// The sign of the value less the number as written.
    int direction = 0;
};

/// Decimal::parse(), telling what it did.
Rounded parse_rounded(std::string_view text);

/// The binary digits of a number from 0 up.
constexpr int bits(std::uint64_t value) {
    return static_cast<int>(std::bit_width(value));
}

/// value / 2^shift, rounded up.
inline Int128 ceil_shift(Int128 value, int shift) {
    return -((-value) >> shift);
}

}  // namespace dfga
