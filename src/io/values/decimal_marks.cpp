#include "io/values/decimal_marks.hpp"

#include <fmt/format.h>

#include "model/exact.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {

void DecimalMarks::observe(const WrittenNumber& number, std::string_view text) {
    if (!number.mark) return;
    if (number.ambiguous) {
        ambiguous_comma_ = ambiguous_comma_ || number.mark == DecimalMark::comma;
    } else if (given_ && number.mark != given_) {
        throw InputError(fmt::format("{} does not fit --decimal-mark {}", quote(text), name_of(*given_)));
    } else {
        seen_.at(static_cast<std::size_t>(*number.mark)) = true;
    }
}

std::optional<DecimalMark> DecimalMarks::shown_mark() const {
    const auto [point, comma] = seen_;
    if (given_ || point == comma) return given_;
    return point ? DecimalMark::point : DecimalMark::comma;
}

std::optional<DecimalMark> DecimalMarks::mark() const {
    if (const auto shown = shown_mark()) return shown;
    // Programs that write decimal commas do not separate by commas or spaces.
    if (!seen_.front() && !ambiguous_comma_ && (separator_ == ',' || separator_ == ' '))
        return DecimalMark::point;
    return std::nullopt;
}

Decimal DecimalMarks::settle(const WrittenNumber& number) const {
    if (!number.ambiguous || mark() == number.mark) return number.value;
    const Decimal large = from_nanos(nanos(number.value) * 1000);
    if (mark()) return large;
    std::string written = large.to_string();
    written.insert(written.size() - 3, 1, number.mark == DecimalMark::point ? '.' : ',');
    throw InputError(fmt::format("{} could be {} or {}; give --decimal-mark point or --decimal-mark comma",
                                 quote(written), number.value.to_string(), large.to_string()));
}

}  // namespace dfga
