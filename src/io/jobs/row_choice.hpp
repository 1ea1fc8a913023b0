#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "support/names.hpp"

namespace dfga {

/// The rows that the reader may be in two minds about.
enum class RowGroup : std::uint8_t { hidden, totals, comments };
template <>
inline constexpr std::array kNames<RowGroup> = {"hidden", "totals", "comments"};

/// The rows that --skip-rows or --keep-rows names.
class RowChoice {
public:
    /// Numbers, ranges and groups, as in "5,9-12,40-,hidden". Throws InputError with the cause alone.
    void add(std::string_view text);

    [[nodiscard]] bool has(std::size_t number) const;
    [[nodiscard]] bool has(RowGroup group) const { return groups_.at(static_cast<std::size_t>(group)); }
    [[nodiscard]] const std::vector<std::string>& given() const { return given_; }

private:
    std::vector<std::pair<std::size_t, std::size_t>> ranges_;
    std::array<bool, kNames<RowGroup>.size()> groups_{};
    std::vector<std::string> given_;
};

}  // namespace dfga
