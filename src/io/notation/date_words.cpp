#include "io/notation/date_words.hpp"

#include <array>
#include <string>
#include <unordered_map>

#include "io/notation/phrases.hpp"
#include "io/notation/words.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Dictionary = std::unordered_map<std::string, DateWord>;

// clang-format off
constexpr std::array<std::string_view, 12> kMonths = {
    "january jan enero ene janeiro janvier janv januar jänner gennaio gen ocak oca januari",
    "february feb febrero fevereiro fev février févr februar febbraio şubat şub februari",
    "march mar marzo março mars märz mär mrz maerz mart maret",
    "april apr abril abr avril avr aprile nisan nis",
    "may mayo maio mai maggio mag mayıs mei",
    "june jun junio junho juin juni giugno giu haziran haz",
    "july jul julio julho juillet juil juli luglio lug temmuz tem",
    "august aug agosto ago août ağustos ağu agustus agu agt",
    "september sep sept septiembre setiembre setembro set septembre settembre eylül eyl",
    "october oct octubre outubro out octobre oktober okt ottobre ott ekim eki",
    "november nov noviembre novembro novembre kasım kas",
    "december dec diciembre dic dezembro dez décembre déc dezember dicembre aralık ara desember des",
};
constexpr std::string_view kFillers =
    "st nd rd th er of at de del le à às um uhr 年 月 日 "
    "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun "
    "lunes martes miércoles jueves viernes sábado domingo lun mié jue vie sáb dom "
    "segunda terça quarta quinta sexta feira seg ter qua qui sex "
    "lundi mardi mercredi jeudi vendredi samedi dimanche mer jeu ven sam dim "
    "montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so "
    "lunedì martedì mercoledì giovedì venerdì sabato domenica gio "
    "pazartesi salı çarşamba perşembe cuma cumartesi pazar pzt sal çar per cum cmt paz "
    "senin selasa rabu kamis jumat sabtu minggu sen sel rab kam jum min";
// clang-format on

std::string key_of(std::string_view word) {
    return joined(words_of(word).plain);
}

Dictionary make_dictionary() {
    using Kind = DateWord::Kind;
    Dictionary dictionary;
    const auto add = [&](std::string_view words, DateWord meaning) {
        for (const std::string_view word : split(words, ' ')) dictionary.emplace(key_of(word), meaning);
    };
    for (unsigned month = 1; month <= kMonths.size(); ++month)
        add(kMonths.at(month - 1), {Kind::month, month});
    add(kFillers, {Kind::filler});
    add("上午 午前", {Kind::morning});
    add("下午 午後", {Kind::afternoon});
    add("z utc gmt", {Kind::zone});
    return dictionary;
}

}  // namespace

DateWord date_word(std::string_view word) {
    static const Dictionary dictionary = make_dictionary();
    auto found = dictionary.find(lower_case(word));
    if (found != dictionary.end()) return found->second;
    const std::string key = key_of(trim(word));
    if (key.empty()) return {DateWord::Kind::filler};  // A no-break space, or an ordinal's mark.
    found = dictionary.find(key);
    return found == dictionary.end() ? DateWord{} : found->second;
}

std::optional<Meridiem> meridiem_at(std::string_view text) {
    std::size_t at = 0;
    const auto skip = [&](std::string_view mark) {
        at += text.substr(at).starts_with(mark) ? mark.size() : 0;
    };
    const auto skip_spaces = [&] {
        for (const std::string_view space : {" ", "\u00A0", "\u202F"}) skip(space);
    };
    const auto letter = [&] { return at < text.size() ? text[at++] | 0x20 : 0; };
    if (text.size() < 2) return std::nullopt;
    skip_spaces();
    const int half = letter();
    if (half != 'a' && half != 'p') return std::nullopt;
    skip(".");
    skip_spaces();
    if (letter() != 'm') return std::nullopt;
    skip(".");
    return Meridiem{half == 'p', at};
}

}  // namespace dfga
