#include "io/report/solved.hpp"

namespace dfga {

void require_xlsx(const Instance& /*instance*/, const Shop& /*shop*/) {
    throw InputError(
        "--save: this dfga was built without libxlsxwriter, and cannot save .xlsx; save as .csv or .html");
}

void write_xlsx(const Solved& solved, Sink& /*out*/) {
    require_xlsx(solved.instance, solved.shop);
}

}  // namespace dfga
