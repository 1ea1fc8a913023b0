#include "io/values/weight_words.hpp"

#include <fmt/format.h>

#include "io/notation/doubts.hpp"
#include "io/notation/numeral.hpp"
#include "io/shop/side_table.hpp"

namespace dfga {

WeightWords::WeightWords(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
        const std::size_t equals = text.rfind('=');
        if (equals == std::string::npos) throw InputError(quote(text) + " is not like High=10");
        const std::string value = lower_case(trim(text.substr(0, equals)));
        if ((weights_[value] = Decimal::parse(trim(text.substr(equals + 1)))) < 0)
            throw InputError(quote(text) + " has a negative weight");
        has_numbers_ = has_numbers_ || is_number({value});
    }
}

std::optional<Decimal> WeightWords::weight_of(const Cell& cell) const {
    if (empty() && (is_number(cell) || holds_value(cell) || is_missing(cell) || is_digit(cell.text.front())))
        return std::nullopt;
    const std::string value = name_in(cell);
    if (const auto found = weights_.find(lower_case(value)); found != weights_.end()) return found->second;
    if (is_number(cell) && !has_numbers_) return std::nullopt;
    throw InputError(fmt::format("{} is not a number{}; say what it weighs, as in {}", quote(value),
                                 is_number(cell) ? " with a weight" : "",
                                 Hint{"--weight-of", value + "=1"}.text()));
}

}  // namespace dfga
