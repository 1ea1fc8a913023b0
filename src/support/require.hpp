#pragma once

#include <fmt/format.h>

#include <string_view>
#include <type_traits>

#include "dfga/error.hpp"

namespace dfga {

/// Throws InputError for a value outside the range, NaN included.
template <class Number>
void require_within(std::string_view name, Number value, std::type_identity_t<Number> least,
                    std::type_identity_t<Number> most) {
    if (!(value >= least && value <= most)) {
        throw InputError(fmt::format("{} must be from {} to {}, not {}", name, least, most, value));
    }
}

}  // namespace dfga
