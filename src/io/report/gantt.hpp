#pragma once

#include "io/report/solved.hpp"

namespace dfga {

/// A section of a page: the chart, its data and its script.
void write_gantt(const Solved& solved, Sink& out);

}  // namespace dfga
