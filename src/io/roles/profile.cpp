#include "io/roles/profile.hpp"

#include <algorithm>

#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"
#include "io/notation/written_duration.hpp"

namespace dfga {
namespace {

constexpr std::size_t kValuesJudged = 200;
/// "yes", "Yes", "no", "No" and one more, by which a column is not of those alone.
constexpr std::size_t kSpellingsKept = 5;

std::optional<Day> day_in(const Cell& cell) {
    if (cell.text.size() == 8 && cell.text.rfind('-') == 4) return std::nullopt;  // Order 2027-001.
    try {
        const auto date = read_date(cell);
        for (const DateOrder order : {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd}) {
            if (const auto day = date ? date->day(order, Day(std::chrono::year(2030) / 1 / 1)) : std::nullopt)
                return day;
        }
        return std::nullopt;
    } catch (const InputError&) {
        return Day();  // A date all the same, if one that cannot be used.
    }
}

/// Long ids are seldom whole minutes.
bool is_date_in_digits(Decimal number) {
    const auto unit = timestamp_unit(number);
    return compact_date(number) || (unit && number.units() % (unit == TimeUnit::seconds ? 60 : 1000) == 0);
}

}  // namespace

void ColumnProfile::add(const Cell& cell) {
    if (is_missing(cell) || cell.text == "-") {
        gaps_ = true;
        return;
    }
    if (spellings_.size() < kSpellingsKept) {
        if (std::string text = shown(cell);
            std::find(spellings_.begin(), spellings_.end(), text) == spellings_.end())
            spellings_.push_back(std::move(text));
    }
    if (filled_ == kValuesJudged) return;
    ++filled_;
    const std::size_t hash = std::hash<std::string_view>()(cell.text);
    distinct_ = distinct_ && std::find(hashes_.begin(), hashes_.end(), hash) == hashes_.end();
    if (distinct_) hashes_.push_back(hash);
    if (is_number(cell)) return add_number(cell);
    counts_up_ = false;
    if (!looks_like_time(cell) && !read_time_of_day(cell)) return;
    const auto day = day_in(cell);
    ++times_;
    dates_ += day ? 1 : 0;
    days_ += day ? static_cast<double>(day->time_since_epoch().count()) : 0;
    clock_times_ += !day && shown(cell).find(':') != std::string::npos ? 1 : 0;
}

void ColumnProfile::add_number(const Cell& cell) {
    const Decimal exact = read_number(cell).value;
    const double number = exact.to_double();
    counts_up_ = counts_up_ && (numbers_ == 0 || number == last_ + 1);
    whole_ = whole_ && exact.places() == 0;
    ++numbers_;
    ++times_;
    dates_ += is_date_in_digits(exact) ? 1 : 0;
    sum_ += last_ = number;
    least_ = std::min(least_, number);
    largest_ = std::max(largest_, number);
}

bool ColumnProfile::is_yes_and_no() const {
    static const Phrases yes(vocabulary::kYes);
    static const Phrases no(vocabulary::kNo);
    constexpr std::size_t kLongestAnswer = 16;
    std::size_t yeses = 0;
    std::size_t noes = 0;
    for (const std::string& text : spellings_) {
        if (text.size() > kLongestAnswer) return false;
        const std::vector<std::string> words = words_of(text).plain;
        // A sign such as * or a tick has no words.
        yeses += yes.has(words) || words.empty() ? 1 : 0;
        noes += no.has(words) ? 1 : 0;
    }
    return spellings_.size() < kSpellingsKept && yeses > 0 && yeses + noes == spellings_.size() &&
           (noes > 0 || gaps_) && !counts_up();
}

bool ColumnProfile::like_serial_numbers() const {
    if (!all_whole() || gaps_ || mostly_dates()) return false;
    return (counts_up() && (least_ <= 1 || least_ > 100 || filled_ > 3)) ||
           (distinct_ && least_ >= 1000 && largest_ - least_ < least_ / 10);
}

double ColumnProfile::mean() const {
    return numbers_ > 0 ? sum_ / static_cast<double>(numbers_)
                        : days_ / static_cast<double>(std::max<std::size_t>(dates_, 1));
}

}  // namespace dfga
