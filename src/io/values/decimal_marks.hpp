#pragma once

#include <array>
#include <optional>

#include "io/notation/numeral.hpp"

namespace dfga {

/// Works out a file's decimal mark from its numbers, for those such as 1.234 that can mean two things.
class DecimalMarks {
public:
    DecimalMarks(std::optional<DecimalMark> given, char separator) : given_(given), separator_(separator) {}

    /// Throws InputError, with the cause alone, for a number that contradicts the given mark.
    void observe(const WrittenNumber& number, std::string_view text);
    /// Once all are observed. Throws InputError, with the cause alone, if the file does not settle it.
    [[nodiscard]] Decimal settle(const WrittenNumber& number) const;

    [[nodiscard]] std::optional<DecimalMark> given_mark() const { return given_; }
    /// The mark that is given or that the numbers show, if any does.
    [[nodiscard]] std::optional<DecimalMark> shown_mark() const;

private:
    [[nodiscard]] std::optional<DecimalMark> mark() const;

    std::optional<DecimalMark> given_;
    char separator_;
    std::array<bool, 2> seen_{};
    bool ambiguous_comma_ = false;
};

}  // namespace dfga
