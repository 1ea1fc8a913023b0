#include "io/values/quantities.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"

namespace dfga {
namespace {

/// dividend / divisor * 10^exponent, rounded up at the ninth place so that no job is planned too short.
Rounded quotient(Int128 dividend, Int128 divisor, int exponent) {
    for (exponent += Decimal::kMaxPlaces; exponent < 0; ++exponent) divisor *= 10;
    for (; exponent > 0; --exponent) {
        if (__builtin_mul_overflow(dividend, 10, &dividend)) throw InputError("too large");
    }
    const int direction = dividend % divisor == 0 ? 0 : 1;
    return {from_nanos(dividend / divisor + direction), direction};
}

}  // namespace

Rounded time_for_quantity(Decimal number, Decimal quantity, const Form& form) {
    const bool rate = form.number == Form::Number::rate;
    if (rate && number == 0) throw InputError("at a rate of 0 the job would never end");
    try {
        if (rate) return quotient(quantity.units(), number.units(), number.places() - quantity.places());
        const Int128 product = Int128{number.units()} * quantity.units();
        const int places = number.places() + quantity.places();
        if (form.number == Form::Number::time_for_pieces && form.pieces > 1)
            return quotient(product, form.pieces, -places);
        return parse_rounded(fmt::format("{}e-{}", product, places));
    } catch (const InputError&) {
        throw InputError("for the job's quantity, it is past the limit of 18 significant digits");
    }
}

}  // namespace dfga
