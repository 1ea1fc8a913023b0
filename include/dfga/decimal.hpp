#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

#include "dfga/export.hpp"

namespace dfga {

/// An exact decimal number of up to nine places.
class DFGA_API Decimal {
public:
    static constexpr int kMaxPlaces = 9;

    constexpr Decimal() = default;
    constexpr Decimal(std::int64_t whole) : units_(whole) {}
    /// units / 10^places: Decimal(25, 1) is 2.5.
    Decimal(std::int64_t units, int places);
    /// A binary fraction is not exact; use parse().
    template <std::floating_point Inexact>
    Decimal(Inexact) = delete;

    /// Reads "2.5", "-3" or "1e-1", rounding half to even at the ninth place. Throws InputError.
    static Decimal parse(std::string_view text);

    /// The value is units() / 10^places(), with as few places as possible.
    [[nodiscard]] constexpr std::int64_t units() const { return units_; }
    [[nodiscard]] constexpr int places() const { return places_; }
    [[nodiscard]] std::string to_string() const;
    [[nodiscard]] double to_double() const;

    bool operator==(const Decimal&) const = default;
    std::strong_ordering operator<=>(const Decimal& other) const;

private:
    std::int64_t units_ = 0;
    int places_ = 0;
};

}  // namespace dfga
