#include "io/bytes/foreign.hpp"

#include <fmt/format.h>

#include <array>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using namespace std::string_view_literals;

struct Format {
    std::string_view start;
    /// Must be somewhere in the file too.
    std::string_view mark;
    const char* description;
};

constexpr std::string_view kZip = "PK\x03\x04";
constexpr auto kFormats = std::to_array<Format>({
    {"\xD0\xCF\x11\xE0", "", "an old (.xls) or password-protected Excel file; save it as plain XLSX or CSV"},
    {kZip, "mimetypeapplication/vnd.oasis.opendocument",
     "an OpenDocument file (.ods); save it as XLSX or CSV"},
    {kZip, "META-INF/manifest.xml", "an OpenDocument file (.ods); save it as XLSX or CSV"},
    {kZip, "xl/workbook.bin", "a binary Excel workbook (.xlsb); save it as XLSX or CSV"},
    {kZip, "Index/Document.iwa", "a Numbers file; export it as XLSX or CSV"},
    {"\x1F\x8B", "", "gzip data; unpack it, or pipe it in with zcat and give - as the file"},
    {"%PDF-", "", "a PDF file; export the table as CSV or XLSX"},
    {"PAR1\x15", "", "a Parquet file; export the table as CSV"},
    {"SQLite format 3\0"sv, "", "an SQLite database; export the table as CSV"},
});

bool is_markup(std::string_view bytes) {
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    const std::string start = lower_case(trim(bytes.substr(0, 64)));
    return start.starts_with("<?xml") || start.starts_with("<!doctype") || start.starts_with("<html") ||
           start.starts_with("<table");
}

}  // namespace

void refuse_foreign_format(std::string_view bytes, const std::string& source) {
    for (const Format& format : kFormats) {
        if (bytes.starts_with(format.start) && bytes.find(format.mark) != std::string_view::npos)
            throw InputError(fmt::format("{}: this is {}", source, format.description));
    }
    if (is_markup(bytes)) {
        throw InputError(source +
                         ": this is XML or HTML, as some programs export under the name .xls; open it in a "
                         "spreadsheet and save it as XLSX or CSV");
    }
}

}  // namespace dfga
