#pragma once

#include <array>
#include <optional>
#include <string>

#include "io/notation/written_date.hpp"

namespace dfga {

/// Works out a file's date order from its dates, for those such as 03/04/2027 that can mean two things.
class DateOrders {
public:
    DateOrders(std::optional<DateOrder> given, Day start) : given_(given), start_(start) {}

    /// Throws InputError, with the cause alone, for a date that fits no order that the others do.
    void observe(const WrittenDate& date, std::string_view text);
    /// Once all are observed. Throws InputError, with the cause alone, if the file does not settle it.
    [[nodiscard]] Day settle(const WrittenDate& date) const;

    /// The order that the dates which needed one were read in.
    [[nodiscard]] std::optional<DateOrder> order() const;

private:
    [[nodiscard]] bool is_open(DateOrder order) const;

    std::optional<DateOrder> given_;
    Day start_;
    /// By order: the first date that rules it out, and whether it puts some date far from the start.
    std::array<std::string, 3> ruled_out_by_;
    std::array<bool, 3> far_{};
    bool all_dotted_ = true;
    bool needed_ = false;
};

}  // namespace dfga
