#include "io/report/page.hpp"

#include <algorithm>

#include "io/report/assets.hpp"
#include "runtime/version.hpp"
#include "support/text.hpp"

namespace dfga {

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char c : printable(text)) {
        if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
            safe += c;
        } else {
            safe += c == '&'   ? "&amp;"
                    : c == '<' ? "&lt;"
                    : c == '>' ? "&gt;"
                    : c == '"' ? "&quot;"
                               : "&#39;";
        }
    }
    return safe;
}

void begin_page(std::string_view title, Sink& out) {
    out.print(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title><style>
{1}</style></head><body><main>
<h1>{0}</h1>
)",
              escaped(title), assets::kPageStyle);
}

void end_page(Sink& out) {
    out.print("<footer>Written by dfga {}.</footer></main></body></html>\n", version());
}

void begin_section(std::string_view title, std::string_view note, Sink& out) {
    out.print("<h2>{}</h2>\n", escaped(title));
    if (!note.empty()) out.print("<p class=\"note\">{}</p>\n", escaped(note));
}

void write_html(const Table& table, Sink& out) {
    const auto alignment = [&](std::size_t column) { return table.numeric(column) ? " class=\"n\"" : ""; };
    begin_section(table.title, table.note, out);
    out.write("<div class=\"table\"><table><thead><tr>");
    for (std::size_t column = 0; column < table.headings.size(); ++column)
        out.print("<th{}>{}</th>", alignment(column), escaped(table.heading(column)));
    out.write("</tr></thead><tbody>\n");
    for (std::size_t at = 0; at < std::min(table.rows.size(), kMostPageRows); ++at) {
        const auto& row = table.rows[at];
        const bool continues = at > 0 && table.rows[at - 1].front() == row.front();
        out.write(continues ? "<tr class=\"same\">" : "<tr>");
        for (std::size_t column = 0; column < row.size(); ++column)
            out.print("<td{}>{}</td>", alignment(column), escaped(row[column]));
        out.write("</tr>\n");
    }
    out.write("</tbody></table></div>\n");
    if (table.rows.size() > kMostPageRows)
        out.print("<p class=\"note\">The first {} rows are shown; --format csv has them all.</p>\n",
                  kMostPageRows);
}

}  // namespace dfga
