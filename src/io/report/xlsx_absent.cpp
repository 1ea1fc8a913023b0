#include "io/report/solved.hpp"

namespace dfga {

void require_xlsx(const Instance& /*instance*/, const Shop& /*shop*/) {
    throw InputError(
        "--save: this dfga was built without XLSX (DFGA_WITH_XLSX=OFF, or no libxlsxwriter); save as .csv");
}

void write_xlsx(const Solved& solved, Sink& /*out*/) {
    require_xlsx(solved.instance, solved.shop);
}

}  // namespace dfga
