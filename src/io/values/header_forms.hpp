#pragma once

#include "io/notation/timekeeping.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// The form of a role's times: what --read-as says, and where it is silent, what the header does.
Form form_of(const TableLayout& layout, Role role, const Timekeeping& timekeeping);

/// What the used columns' titles say, or may say, that was not understood. `numbers_due` tells whether any
/// due date is a bare number.
void doubt_titles(const TableLayout& layout, const Timekeeping& timekeeping, bool numbers_due,
                  Doubts& doubts);

}  // namespace dfga
