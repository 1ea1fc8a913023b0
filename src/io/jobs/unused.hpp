#pragma once

#include <string>
#include <vector>

#include "io/notation/doubts.hpp"

namespace dfga {

/// The columns, sheets and JSON keys of a list that have values and play no part in its plan. dfga cannot
/// know which of them matter, so it names all that the user has not ignored by name.
class Unused {
public:
    /// `words` are for people, as in `sheet "Tools"`. `offer` has the flags that would use it, if any fit.
    void add(std::string name, std::string words, Hint ignore, const std::string& offer = "");

    [[nodiscard]] bool empty() const { return names_.empty(); }
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// The flag that ignores each.
    [[nodiscard]] const std::vector<Hint>& hints() const { return hints_; }
    /// One line, with the flag that ends it. There must be something to name.
    [[nodiscard]] std::string notice(const std::string& source) const;

private:
    std::vector<std::string> names_;
    std::vector<std::string> words_;
    std::vector<Hint> hints_;
    std::string offers_;
};

}  // namespace dfga
