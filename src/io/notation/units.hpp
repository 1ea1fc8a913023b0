#pragma once

#include <span>
#include <string_view>

#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"

namespace dfga {

/// Finds the units of one kind in headings.
class Units {
public:
    static const Units& of_time();
    static const Units& physical();

    /// "hours" for "Duration (h)" or "Hours needed"; empty if there is none.
    [[nodiscard]] std::string_view named_in(const Words& words) const;
    /// The unit that the words are, with nothing more.
    [[nodiscard]] std::string_view named_by(std::span<const std::string> words) const;
    [[nodiscard]] std::vector<std::string> removed_from(std::vector<std::string> words) const;

    /// The words less all spellings of that unit.
    [[nodiscard]] std::vector<std::string> without(std::string_view unit,
                                                   std::vector<std::string> words) const;

private:
    struct Unit {
        std::string_view name;
        Phrases words;
        Phrases symbols;
    };
    explicit Units(std::span<const vocabulary::Unit> table);

    std::vector<Unit> units_;
};

/// Whether a cell holds a unit and no more, as in "h", "[min]" or "in kg".
bool is_unit(std::string_view text);

}  // namespace dfga
