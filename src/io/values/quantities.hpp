#pragma once

#include "io/notation/form.hpp"
#include "model/exact.hpp"

namespace dfga {

/// A job's processing time from its quantity and its cell's number: a time for one or more pieces, or a rate.
/// Throws InputError with the cause alone.
Rounded time_for_quantity(Decimal number, Decimal quantity, const Form& form);

}  // namespace dfga
