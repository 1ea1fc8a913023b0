#include "io/roles/heading.hpp"

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "support/text.hpp"

namespace dfga {
namespace {

/// By role: lower case, with everything but letters and digits left out.
constexpr std::array<std::string_view, kRoleNames.size()> kSpellings = {
    "job jobid jobno jobnr jobnum jobnumber jobcode jobname jobs id taskid task taskno taskname tasknumber "
    "orderid "
    "order orderno ordernumber workorder auftrag trabajo tarea name label item j i no nr number index",
    "processingtime processingtimes processing processtime proctime proc ptime pt p pi pj duration durations "
    "dur "
    "runtime worktime machiningtime executiontime bursttime length dauer bearbeitungszeit tiempodeproceso "
    "tiempodeprocesamiento",
    "duedate duedates due duetime dueby duein dueat deadline deadlines dd d di dj termin liefertermin "
    "fechadeentrega",
    "weight weights w wi wj jobweight tardyweight tardinessweight priorityweight penalty latepenalty gewicht "
    "peso",
    "release releasedate releasedates releasetime releasetimes released r ri rj ready readytime readydate "
    "arrival "
    "arrivaltime arrivaldate earlieststart earlieststarttime availablefrom availableat",
    "setup setuptime setuptimes changeover changeovertime",
    "predecessor predecessors dependson dependencies precedence"};

/// The first of each list is the name that messages use.
constexpr std::array<std::string_view, 7> kUnits = {"milliseconds millisecond ms",
                                                    "seconds second secs sec s",
                                                    "minutes minute mins min m",
                                                    "hours hour hrs hr h std",
                                                    "days day d",
                                                    "weeks week wks wk",
                                                    "shifts shift"};

/// For each word: the list that it is in, and its place there.
using Dictionary = std::unordered_map<std::string_view, std::pair<std::size_t, std::size_t>>;

Dictionary dictionary_of(std::span<const std::string_view> lists) {
    Dictionary dictionary;
    for (std::size_t list = 0; list < lists.size(); ++list) {
        std::size_t place = 0;
        for (const std::string_view word : split(lists[list], ' ')) dictionary[word] = {list, place++};
    }
    return dictionary;
}

std::string_view unit_named(std::string_view word) {
    static const Dictionary units = dictionary_of(kUnits);
    const auto found = units.find(word);
    const std::string_view list = found == units.end() ? "" : kUnits.at(found->second.first);
    return list.substr(0, list.find(' '));
}

struct Words {
    std::vector<std::string> plain;
    std::vector<std::string> bracketed;
};

Words words_of(std::string_view text) {
    Words words;
    std::string word;
    int depth = 0;
    char previous = 0;
    const auto finish = [&] {
        if (!word.empty()) (depth > 0 ? words.bracketed : words.plain).push_back(lower_case(word));
        word.clear();
    };
    for (const char c : text) {
        const bool upper = c >= 'A' && c <= 'Z';
        const bool letter = upper || (c >= 'a' && c <= 'z') || is_digit(c);
        if (!letter || (upper && previous >= 'a' && previous <= 'z')) finish();
        if (letter) word += c;
        depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
        previous = c;
    }
    finish();
    return words;
}

std::optional<Heading> look_up(const std::vector<std::string>& words, std::string_view unit) {
    std::string name;
    for (const std::string& word : words) name += word;
    static const Dictionary spellings = dictionary_of(kSpellings);
    const auto found = spellings.find(name);
    if (found == spellings.end()) return std::nullopt;
    return Heading{static_cast<Role>(found->second.first), found->second.second, unit};
}

}  // namespace

std::optional<Heading> recognise_heading(std::string_view text) {
    constexpr std::size_t kLongest = 80;
    if (text.size() > kLongest) return std::nullopt;
    if (trim(text) == "#") return Heading{Role::job, kSpellings[0].size(), {}};
    Words words = words_of(text);
    std::string_view unit;
    for (const std::string& word : words.bracketed) {
        if (unit.empty()) unit = unit_named(word);
    }
    if (const auto heading = look_up(words.plain, unit)) return heading;
    if (words.plain.size() < 2 || unit_named(words.plain.back()).empty()) return std::nullopt;
    unit = unit_named(words.plain.back());
    words.plain.pop_back();
    if (words.plain.back() == "in") words.plain.pop_back();
    const auto heading = look_up(words.plain, unit);
    return heading && heading->role != Role::job ? heading : std::nullopt;
}

}  // namespace dfga
