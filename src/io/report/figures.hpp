#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

namespace dfga {

/// Three significant digits and a unit: "840 us", "1.25 s", "3.1 h".
inline std::string duration_words(double seconds) {
    if (seconds >= 5940) return fmt::format("{:.1f} h", seconds / 3600);
    if (seconds >= 120) return fmt::format("{:.1f} min", seconds / 60);
    if (seconds >= 0.9995) return fmt::format("{:.3g} s", seconds);
    if (seconds >= 0.9995e-3) return fmt::format("{:.3g} ms", seconds * 1e3);
    return fmt::format("{:.3g} us", seconds * 1e6);
}

/// Two places, or more for a value so small that two would hide it.
inline std::string figure(double value) {
    return value != 0 && std::abs(value) < 0.01 ? fmt::format("{:.2g}", value)
                                                : fmt::format("{:.2f}", value + 0.0);
}

/// One place, or more for a value so small that one would show it as 0.
inline std::string percent(double value) {
    return (value != 0 && std::abs(value) < 0.05 ? figure(value) : fmt::format("{:.1f}", value + 0.0)) + '%';
}

}  // namespace dfga
