#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dfga/read.hpp"
#include "io/notation/form.hpp"
#include "io/roles/machine_names.hpp"

namespace dfga {

/// A --column.
struct NamedColumn {
    /// Empty for a column to ignore.
    std::optional<Role> role;
    std::string header;
};

/// What the flags say about a list's columns, parsed. It outranks all that the reader would work out.
class Directions {
public:
    Directions();
    /// Throws InputError, naming the flag.
    Directions(const ReadOptions& options, MachineNames machines, bool has_setups);

    /// Each takes the value of its flag, and throws InputError with the cause alone.
    void add_column(std::string_view text);
    void add_form(std::string_view text);

    /// The value of --columns.
    [[nodiscard]] const std::string& order() const { return order_; }
    [[nodiscard]] const std::vector<NamedColumn>& columns() const { return columns_; }
    [[nodiscard]] const Form& form(Role role) const { return forms_.at(static_cast<std::size_t>(role)); }

    [[nodiscard]] const MachineNames& machines() const { return machines_; }
    /// Whether a flag gives set-ups, so that families matter.
    [[nodiscard]] bool has_setups() const { return has_setups_; }

private:
    MachineNames machines_;
    bool has_setups_ = false;
    std::string order_;
    std::vector<NamedColumn> columns_;
    std::array<Form, kRoleFlags.size()> forms_;
};

/// The role in the jobs that a flag means by this name: "due_date", "due" or "d".
std::optional<Role> role_named(std::string_view name);

}  // namespace dfga
