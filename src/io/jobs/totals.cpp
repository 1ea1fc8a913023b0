#include "io/jobs/totals.hpp"

#include <algorithm>

#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"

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

bool Totals::could_be_sum(std::size_t job, Decimal time) const {
    return time > longest_ || job == after_total_ + 1;
}

void Totals::add_job(Decimal time) {
    longest_ = std::max(longest_, time);
}

void Totals::add(Candidate candidate) {
    after_total_ = candidate.job + 1;
    longest_ = 0;
    candidates_.push_back(std::move(candidate));
}

void Totals::end_group(std::size_t jobs) {
    after_total_ = jobs;
    longest_ = 0;
    group_ends_.push_back(jobs);
}

Totals::Verdict Totals::judge(std::size_t job, Decimal time, bool last) {
    constexpr std::int64_t kJobsThatRarelyAddUp = 4;
    for (; !group_ends_.empty() && group_ends_.front() <= job; group_ends_.pop_front()) group_ = {};
    Verdict verdict;
    if (!candidates_.empty() && candidates_.front().job == job) {
        const Candidate row = std::move(candidates_.front());
        candidates_.pop_front();
        if (group_.matches(time, row.label) || all_.matches(time, row.label)) {
            group_ = {};
            return {.total = true};
        }
        if (!row.fault.empty()) throw InputError(row.fault);
        verdict.named_like_total = row.label == TotalsLabel::alone;
    }
    verdict.sum_of_all =
        last && all_.count() > kJobsThatRarelyAddUp && time > 0 && all_.matches(time, TotalsLabel::none);
    all_.add(time);
    group_.add(time);
    return verdict;
}

}  // namespace dfga
