#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "io/roles/layout.hpp"
#include "io/shop/capabilities.hpp"

namespace dfga {

/// Reads which machines can make a row's job, from its list of them and from the machines' own columns.
class Eligibility {
public:
    /// With `learns`, machines that have no names get those that the list uses. `capabilities` may be null.
    Eligibility(const TableLayout& layout, bool learns, const Capabilities* capabilities)
        : layout_(layout),
          capabilities_(capabilities),
          learns_(learns && layout.machine_columns.empty() && layout.directions->machines().count() == 0) {}

    /// Whether the table says anything of that.
    [[nodiscard]] bool applies() const {
        return layout_.column(Role::eligible_machines) || !layout_.machine_columns.empty() ||
               capabilities_ != nullptr;
    }
    /// Ascending, and counted from 1; none means all. Throws InputError, naming the cell.
    std::vector<std::int32_t> read(const Row& row);
    /// In the order of their numbers.
    [[nodiscard]] std::vector<std::string> learnt_names() const;
    /// Warns of the first cell that may not mean what was read, such as "all (except 2)", "!all" or "[]".
    void report(Doubts& doubts) const;

private:
    std::vector<std::int32_t> listed_in(const Row& row, std::size_t column);
    bool says_yes(const Row& row, std::size_t column);
    /// For a cell that was read as an answer, but for any signs or words in brackets.
    void note_remarks(const Row& row, std::size_t column);
    void doubt(const Row& row, std::size_t column, const char* what);

    const TableLayout& layout_;
    const Capabilities* capabilities_;
    bool learns_;
    std::map<std::string, std::int32_t, std::less<>> learnt_;
    std::string doubt_place_;
    std::string doubt_;
};

/// Whether the text names machines and could hardly be anything else, as a bare number could.
bool plainly_names_machines(std::string_view text, const MachineNames& names);

}  // namespace dfga
