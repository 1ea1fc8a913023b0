// The rows of a JSON table, in each shape that one may have.
#pragma once

#include <memory>
#include <vector>

#include "io/table/json_tree.hpp"
#include "io/table/rows.hpp"

namespace dfga {

/// [{"p": 3}, ...], {"A": {"p": 3}, ...} or [["p"], [3], ...]. With `nested`, the members of an object inside
/// a record count as the record's own, as in [{"id": 1, "data": {"p": 3}}, ...].
std::unique_ptr<Rows> record_rows(const std::shared_ptr<const JsonTree>& tree, JsonTree::Value container,
                                  bool nested = false);

/// {"p": [3, 2], "d": [4, 4]}, or with objects for the lists, as pandas writes.
std::unique_ptr<Rows> column_rows(const std::shared_ptr<const JsonTree>& tree, JsonTree::Value container,
                                  std::vector<JsonTree::Value> lists);

/// {"columns": ["p", "d"], "index": ["A"], "data": [[3, 4]]}, which pandas calls split.
/// Null if an object with these members has another shape.
std::unique_ptr<Rows> split_rows(const std::shared_ptr<const JsonTree>& tree,
                                 const std::vector<JsonTree::Value>& members);

}  // namespace dfga
