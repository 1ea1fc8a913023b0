#pragma once

#include <deque>
#include <string>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// A copy of the top of a table, in which its layout is looked for.
class TableTop {
public:
    /// How far down the jobs may begin.
    static constexpr std::size_t kPreambleRows = 1000;

    /// Leaves the table rewound.
    explicit TableTop(Rows& table);
    TableTop(const TableTop&) = delete;
    TableTop& operator=(const TableTop&) = delete;

    Rows& table;
    std::vector<Row> rows;
    /// Whether these are all the rows.
    bool whole = false;
    /// What ended the reading. A wrong separator can make nonsense of the quoting; that only rules it out.
    std::string error;

private:
    std::deque<std::string> texts_;
};

}  // namespace dfga
