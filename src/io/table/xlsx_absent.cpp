#include "io/table/xlsx.hpp"

namespace dfga {

std::vector<SourceTable> open_sheets(std::string_view /*bytes*/, const std::string& source,
                                     const std::string& /*wanted*/, SheetOptions /*options*/) {
    refuse(source, "this dfga was built without XLSX (DFGA_WITH_XLSX=OFF); save the sheet as CSV");
}

}  // namespace dfga
