#pragma once

#include "io/bytes/sink.hpp"
#include "study/findings.hpp"

namespace dfga {

/// Gap and time by n and m, for each of the first `variants` variants, on shared colour scales.
void write_heat_maps(const Findings& findings, std::size_t variants, Sink& out);

}  // namespace dfga
