#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace dfga {

/// How lists and flags name machines: by their names or, without names, as 2 or M2.
class MachineNames {
public:
    MachineNames() = default;
    /// `count` is 0 where only the names, if any, tell it.
    /// `types` has one for each machine, or none.
    MachineNames(const std::vector<std::string>& names, std::int64_t count,
                 const std::vector<std::string>& types = {});

    [[nodiscard]] bool named() const { return !names_.empty(); }
    /// 0 if it is not known.
    [[nodiscard]] std::int64_t count() const { return count_; }
    /// Counted from 1. Case matters only between names that differ in nothing else.
    [[nodiscard]] std::optional<std::int32_t> find(std::string_view name) const;
    /// Like find(), but throws InputError with the cause alone.
    [[nodiscard]] std::int32_t number_of(std::string_view name) const;
    /// The machine of that name, or else all of that type; ascending, and none if there is neither.
    [[nodiscard]] std::vector<std::int32_t> find_all(std::string_view name) const;
    /// Like find_all(), but throws InputError with the cause alone.
    [[nodiscard]] std::vector<std::int32_t> numbers_of(std::string_view name) const;
    [[nodiscard]] std::string name_of(std::int32_t number) const;

    /// The number in "2", "M2" or "Machine 2", whether there is such a machine or not.
    static std::optional<std::int32_t> number_in(std::string_view name);

private:
    std::vector<std::string> names_;
    std::int64_t count_ = 0;
    std::unordered_map<std::string, std::int32_t> exact_;
    /// 0 where several names have those letters.
    std::unordered_map<std::string, std::int32_t> in_lower_case_;
    /// By type, in lower case.
    std::unordered_map<std::string, std::vector<std::int32_t>> of_type_;
};

}  // namespace dfga
