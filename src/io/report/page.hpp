// The parts that both HTML pages share. A page loads nothing from anywhere.
#pragma once

#include <string>
#include <string_view>

#include "io/report/table.hpp"

namespace dfga {

/// Safe as HTML or SVG text, and inside a quoted attribute.
std::string escaped(std::string_view text);

void begin_page(std::string_view title, Sink& out);
void end_page(Sink& out);
void begin_section(std::string_view title, std::string_view note, Sink& out);

inline constexpr std::size_t kMostPageRows = 10'000;

/// A long table scrolls, and a very long one is cut short with a note.
void write_html(const Table& table, Sink& out);

}  // namespace dfga
