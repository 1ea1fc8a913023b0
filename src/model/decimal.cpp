#include "dfga/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "dfga/error.hpp"
#include "model/exact.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kMaxUnits = std::numeric_limits<std::int64_t>::max();
constexpr const char* kDigitLimit = "is past the limit of 18 significant digits";

struct Numeral {
    bool negative = false;
    std::string_view whole;
    std::string_view fraction;
    std::int64_t exponent = 0;
};

bool take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    return negative;
}

std::string_view take_digits(std::string_view& text) {
    std::size_t count = 0;
    while (count < text.size() && is_digit(text[count])) ++count;
    const std::string_view digits = text.substr(0, count);
    text.remove_prefix(count);
    return digits;
}

Numeral split_numeral(std::string_view text) {
    std::string_view rest = text;
    Numeral numeral;
    numeral.negative = take_sign(rest);
    numeral.whole = take_digits(rest);
    if (rest.starts_with('.')) {
        rest.remove_prefix(1);
        numeral.fraction = take_digits(rest);
    }
    bool valid = !numeral.whole.empty() || !numeral.fraction.empty();
    if (rest.starts_with('e') || rest.starts_with('E')) {
        rest.remove_prefix(1);
        const bool negative = take_sign(rest);
        const std::string_view digits = take_digits(rest);
        valid = valid && !digits.empty();
        for (const char digit : digits) {
            numeral.exponent = std::min<std::int64_t>(numeral.exponent * 10 + (digit - '0'), 1'000'000'000);
        }
        if (negative) numeral.exponent = -numeral.exponent;
    }
    if (!valid || !rest.empty()) throw InputError(quote(text) + " is not a number");
    return numeral;
}

}  // namespace

Decimal::Decimal(std::int64_t units, int places) : units_(units), places_(places) {
    if (places < 0 || places > kMaxPlaces) throw InputError("a decimal has from 0 to 9 places");
    for (; places_ > 0 && units_ % 10 == 0; --places_) units_ /= 10;
}

Decimal Decimal::parse(std::string_view text) {
    return parse_rounded(text).value;
}

Rounded parse_rounded(std::string_view text) {
    const Numeral numeral = split_numeral(text);
    const auto whole_digits = std::ssize(numeral.whole);
    const auto digits = whole_digits + std::ssize(numeral.fraction);
    const auto digit = [&](std::int64_t at) {
        if (at < 0 || at >= digits) return 0;
        return (at < whole_digits ? numeral.whole[at] : numeral.fraction[at - whole_digits]) - '0';
    };
    const std::int64_t point = whole_digits + numeral.exponent;
    int places = static_cast<int>(std::clamp<std::int64_t>(digits - point, 0, Decimal::kMaxPlaces));
    const std::int64_t kept = point + places;

    Int128 units = 0;
    for (std::int64_t at = 0; at < kept && (at < digits || units != 0); ++at) {
        units = units * 10 + digit(at);
        if (units > Int128{kMaxUnits} * kPowersOfTen.back()) break;
    }
    bool more_digits = false;
    for (std::int64_t at = std::max<std::int64_t>(kept + 1, 0); at < digits && !more_digits; ++at)
        more_digits = digit(at) != 0;
    const bool up = digit(kept) > 5 || (digit(kept) == 5 && (more_digits || units % 2 == 1));
    if (up) ++units;
    const int direction = up ? 1 : digit(kept) > 0 || more_digits ? -1 : 0;
    for (; units > kMaxUnits && places > 0 && units % 10 == 0; --places) units /= 10;
    if (units > kMaxUnits) throw InputError(fmt::format("{} {}", quote(text), kDigitLimit));
    const int sign = numeral.negative ? -1 : 1;
    return {{sign * static_cast<std::int64_t>(units), places}, sign * direction};
}

std::string Decimal::to_string() const {
    std::string text = fmt::format_int(units_).str();
    if (places_ == 0) return text;
    const std::size_t sign = units_ < 0 ? 1 : 0;
    const auto places = static_cast<std::size_t>(places_);
    if (text.size() - sign <= places) text.insert(sign, places + 1 - (text.size() - sign), '0');
    return text.insert(text.size() - places, 1, '.');
}

double Decimal::to_double() const {
    return static_cast<double>(units_) / static_cast<double>(kPowersOfTen[places_]);
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
    return nanos(*this) <=> nanos(other);
}

Decimal from_nanos(Int128 count) {
    int places = Decimal::kMaxPlaces;
    const auto fits = [&] { return count >= -kMaxUnits && count <= kMaxUnits; };
    for (; !fits() && places > 0 && count % 10 == 0; --places) count /= 10;
    if (!fits()) throw InputError(fmt::format("a sum {}", kDigitLimit));
    return {static_cast<std::int64_t>(count), places};
}

}  // namespace dfga
