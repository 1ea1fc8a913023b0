#include "io/notation/units.hpp"

#include <algorithm>

namespace dfga {
namespace {

/// A lone "d" is a due date, and Chinese and Japanese names end in the characters for "time" and "day".
bool ends_with_symbol(std::span<const std::string> words, const Phrases& symbols) {
    return words.size() > 1 && static_cast<unsigned char>(words.back().front()) < 0x80 &&
           symbols.has(words.last(1));
}

}  // namespace

Units::Units(std::span<const vocabulary::Unit> table) {
    for (const auto& unit : table) units_.push_back({unit.name, Phrases(unit.words), Phrases(unit.symbols)});
}

const Units& Units::of_time() {
    static const Units units(vocabulary::kTimeUnits);
    return units;
}

const Units& Units::physical() {
    static const Units units(vocabulary::kPhysicalUnits);
    return units;
}

std::string_view Units::named_in(const Words& words) const {
    const std::span<const std::string> bracketed = words.bracketed;
    for (std::size_t length = 1; length <= bracketed.size(); ++length) {
        for (const Unit& unit : units_) {
            if (unit.words.found_in(bracketed.first(length)) ||
                unit.symbols.found_in(bracketed.first(length)))
                return unit.name;
        }
    }
    for (const Unit& unit : units_) {
        if (ends_with_symbol(words.plain, unit.symbols)) return unit.name;
    }
    for (const Unit& unit : units_) {
        if (unit.words.found_in(words.plain)) return unit.name;
    }
    return {};
}

std::string_view Units::named_by(std::span<const std::string> words) const {
    for (const Unit& unit : units_) {
        if (unit.words.has(words) || unit.symbols.has(words)) return unit.name;
    }
    return {};
}

std::vector<std::string> Units::removed_from(std::vector<std::string> words) const {
    for (const Unit& unit : units_) {
        if (!ends_with_symbol(words, unit.symbols)) continue;
        words.pop_back();
        return words;
    }
    for (const Unit& unit : units_) words = unit.words.removed_from(words);
    return words;
}

std::vector<std::string> Units::without(std::string_view name, std::vector<std::string> words) const {
    for (const Unit& unit : units_) {
        if (unit.name == name) words = unit.symbols.removed_from(unit.words.removed_from(words));
    }
    return words;
}

bool is_unit(std::string_view text) {
    constexpr std::size_t kLongest = 24;
    if (text.size() > kLongest) return false;
    auto [words, bracketed] = words_of(text);
    words.insert(words.end(), bracketed.begin(), bracketed.end());
    if (words.size() > 1 && (words.front() == "in" || words.front() == "en" || words.front() == "em"))
        words.erase(words.begin());
    words.erase(std::find(words.begin(), words.end(), "per"), words.end());
    return !Units::of_time().named_by(words).empty() || !Units::physical().named_by(words).empty();
}

}  // namespace dfga
