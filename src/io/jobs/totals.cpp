#include "io/jobs/totals.hpp"

#include <algorithm>

#include "io/roles/phrases.hpp"
#include "io/roles/vocabulary.hpp"
#include "io/roles/words.hpp"

namespace dfga {

TotalsLabel totals_label(const Row& row, const TableLayout& layout) {
    static const Phrases totals(vocabulary::kTotals);
    static const Phrases scope("grand, sub, general, geral, generale, genel, ara");
    constexpr std::size_t kLongestLabel = 80;
    const auto first =
        std::find_if(row.cells.begin(), row.cells.end(), [](const Cell& cell) { return !cell.text.empty(); });
    for (const Cell& cell : {layout.cell(row, Role::job), first == row.cells.end() ? Cell{} : *first}) {
        if (cell.text.size() > kLongestLabel) continue;
        const std::vector<std::string> words = scope.removed_from(words_of(cell.text).plain);
        if (totals.found_in(words)) return totals.has(words) ? TotalsLabel::alone : TotalsLabel::among_words;
    }
    return TotalsLabel::none;
}

void RunningSum::add(Decimal value) {
    sum_ += nanos(value);
    places_ = std::max(places_, value.places());
    ++count_;
}

bool RunningSum::matches(Decimal total, TotalsLabel label) const {
    if (count_ < (label == TotalsLabel::alone ? 1 : 2)) return false;
    const auto last_place = [](int places) { return Int128{kPowersOfTen.at(Decimal::kMaxPlaces - places)}; };
    // Whole numbers are taken as rounded only where the label leaves no doubt.
    const bool rounded = places_ > 0 || label == TotalsLabel::alone;
    const Int128 slack = rounded ? (count_ * last_place(places_) + last_place(total.places())) / 2 : 0;
    const Int128 difference = nanos(total) - sum_;
    return std::max(difference, -difference) <= std::min(slack, sum_ / 4);
}

}  // namespace dfga
