#include "io/roles/heading.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/notation/units.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using WordList = std::vector<std::string>;
using Dictionary = std::unordered_map<std::string, Heading>;

/// Anything longer is a sentence.
constexpr std::size_t kLongestTitle = 80;
constexpr std::size_t kMostWordsRoundKeyword = 12;

const Phrases& particles() {
    static const Phrases phrases(vocabulary::kParticles);
    return phrases;
}

Dictionary dictionary_of(bool standard_only) {
    Dictionary dictionary;
    std::size_t preference = 0;
    for (const vocabulary::Entry& entry : vocabulary::kNames) {
        if (standard_only && entry.certainty != Certainty::standard) continue;
        for (const std::string_view phrase : split(entry.phrases, ',')) {
            const WordList words = words_of(phrase).plain;
            Heading heading = {entry.role, entry.certainty, preference++, {}};
            dictionary.emplace(joined(words), heading);
            if (standard_only || words.size() < 3) continue;
            heading.certainty = std::max(entry.certainty, Certainty::name);
            dictionary.emplace(joined(particles().removed_from(words)), heading);
        }
    }
    return dictionary;
}

Heading look_up(const Dictionary& dictionary, const WordList& words) {
    const auto found = dictionary.find(joined(words));
    return found == dictionary.end() ? Heading{} : found->second;
}

/// The name, or the name and then a unit. An id has no unit.
Heading plain_name(const Dictionary& dictionary, WordList words) {
    if (const Heading heading = look_up(dictionary, words); heading.role) return heading;
    if (words.size() < 2 || Units::of_time().named_by(std::span(words).last(1)).empty()) return {};
    words.pop_back();
    if (words.back() == "in") words.pop_back();
    const Heading heading = look_up(dictionary, words);
    return heading.role == Role::job ? Heading{} : heading;
}

/// Standard names are matched on ASCII letters and digits alone, so "Duration 工期" is one.
Heading standard_name(std::string_view title) {
    static const Dictionary dictionary = dictionary_of(true);
    if (trim(title) == "#") return {Role::job, Certainty::standard, dictionary.size(), {}};
    std::string ascii(title);
    std::replace_if(
        ascii.begin(), ascii.end(), [](unsigned char c) { return c >= 0x80 || c == '/'; }, ' ');
    return plain_name(dictionary, words_of(ascii).plain);
}

const Dictionary& all_names() {
    static const Dictionary dictionary = dictionary_of(false);
    return dictionary;
}

Heading at_best(Heading heading, Certainty certainty) {
    heading.certainty = std::max(heading.certainty, certainty);
    return heading;
}

/// Takes off what does not change a name's meaning, a little more at each try.
Heading qualified_name(const WordList& words, bool timed) {
    static const Phrases qualifiers(vocabulary::kQualifiers);
    static const Phrases per_piece(vocabulary::kPerPiece);
    static const Phrases id_words(vocabulary::kIdWords);
    if (const Heading heading = look_up(all_names(), words); heading.role) return heading;
    WordList rest =
        Units::physical().removed_from(Units::of_time().removed_from(per_piece.removed_from(words)));
    for (const Phrases* needless : {&particles(), &qualifiers}) {
        for (const WordList& tried : {rest, needless->removed_from(rest)}) {
            const Heading heading = look_up(all_names(), tried);
            if (heading.role && !(timed && heading.role == Role::job)) return heading;
            rest = tried;
        }
    }
    if (timed && rest.empty()) return {Role::processing_time, Certainty::keyword, 0, {}};
    if (timed) {  // "Machine hours" is "machine time".
        rest.emplace_back("time");
        const Heading heading = look_up(all_names(), rest);
        return heading.role == Role::job ? Heading{} : heading;
    }
    rest = id_words.removed_from(words);
    const Heading id = look_up(all_names(), rest.size() == 1 ? rest : particles().removed_from(rest));
    return id.role == Role::job ? id : Heading{};
}

Heading by_keyword(const WordList& words, bool timed) {
    static const Phrases disqualifiers(vocabulary::kDisqualifiers);
    static const std::vector<Phrases> keywords = [] {
        std::vector<Phrases> lists;
        for (const vocabulary::Entry& entry : vocabulary::kKeywords) lists.emplace_back(entry.phrases);
        return lists;
    }();
    if (words.size() > kMostWordsRoundKeyword) return {};
    for (std::size_t at = 0; at < keywords.size(); ++at) {
        if (!keywords[at].found_in(words)) continue;
        const vocabulary::Entry& entry = vocabulary::kKeywords[at];
        if (entry.role > Role::release_date || !disqualifiers.found_in(keywords[at].removed_from(words)))
            return {entry.role, entry.certainty, 0, {}};
        return entry.role == Role::weight ? Heading{Role::weight, Certainty::guess, 0, {}} : Heading{};
    }
    return timed && !disqualifiers.found_in(words) ? Heading{Role::processing_time, Certainty::guess, 0, {}}
                                                   : Heading{};
}

bool names_eligible_machines(const Words& words) {
    static const Phrases eligible(vocabulary::kEligible);
    static const Phrases machines(vocabulary::kMachineWords);
    static const Phrases negations("not, non, no, cannot, never, nicht, keine, time, hours, speed");
    const auto says = [&](const Phrases& phrases) {
        return phrases.found_in(words.plain) || phrases.found_in(words.bracketed);
    };
    return words.plain.size() <= kMostWordsRoundKeyword && says(eligible) && says(machines) &&
           !says(negations);
}

Heading other_name(const Words& words, bool timed) {
    if (!timed && names_eligible_machines(words)) return {Role::eligible_machines, Certainty::name, 0, {}};
    Heading heading = words.plain.empty() ? Heading{} : qualified_name(words.plain, timed);
    if (!heading.role) heading = by_keyword(words.plain, timed && !words.plain.empty());
    // "Eligible" alone may be a yes or a no.
    static const Phrases eligible(vocabulary::kEligible);
    if (!heading.role && eligible.has(words.plain)) heading = {Role::machine, Certainty::keyword, 0, {}};
    if (!heading.role || heading.certainty == Certainty::guess) {  // As in "Zeit [duration]" or "[Due]".
        const bool unit_alone = !Units::of_time().named_by(words.bracketed).empty();
        if (const Heading inner = look_up(all_names(), words.bracketed);
            inner.role && inner.role != Role::job && !unit_alone)
            heading = at_best(inner, Certainty::keyword);
    }
    return at_best(heading, Certainty::name);
}

}  // namespace

Heading read_heading(std::string_view title) {
    if (title.empty() || title.size() > kLongestTitle) return {};
    static const Phrases per_piece(vocabulary::kPerPiece);
    const Words words = words_of(title);
    const std::string_view unit = Units::of_time().named_in(words);
    Heading heading = standard_name(title);
    if (!heading.role || std::any_of(title.begin(), title.end(), [](unsigned char c) { return c >= 0x80; })) {
        const Heading other = other_name(words, !unit.empty());
        if (other.role && other.role != heading.role &&
            (!heading.role || other.certainty != Certainty::guess))
            heading = other;
    }
    heading.unit = unit;
    heading.per_piece = per_piece.found_in(words.plain) || per_piece.found_in(words.bracketed);
    if (heading.role == Role::weight && !Units::physical().named_in(words).empty()) heading.role = Role::mass;
    // A cost for each day late, or a "foo weight", is not known to be the cost of being tardy at all.
    if (heading.role == Role::weight && (heading.certainty == Certainty::guess ||
                                         (heading.certainty != Certainty::standard && !unit.empty())))
        heading.role = Role::priority;
    return heading;
}

std::optional<Role> rule_named(std::string_view title) {
    static const Dictionary dictionary = [] {
        Dictionary names;
        for (const vocabulary::Entry& entry : vocabulary::kRuleNames) {
            for (const std::string_view phrase : split(entry.phrases, ','))
                names.emplace(joined(words_of(phrase).plain), Heading{entry.role, entry.certainty, 0, {}});
        }
        return names;
    }();
    return title.size() > kLongestTitle ? std::nullopt : plain_name(dictionary, words_of(title).plain).role;
}

bool has_symbol(std::string_view title, Role role) {
    const WordList inside = words_of(title).bracketed;
    return joined(inside).size() <= 2 && look_up(all_names(), inside).role == role;
}

std::vector<std::string> unexplained_words(std::string_view title, Role role) {
    static const std::array harmless = {Phrases(vocabulary::kPerPiece), Phrases(vocabulary::kHarmless),
                                        Phrases(vocabulary::kQualifiers)};
    const auto is_figure = [](const std::string& word) { return is_digit(word.front()); };
    auto [outside, rest] = words_of(title);
    if (!rest.empty() && look_up(all_names(), rest).role == role) rest.clear();
    const std::string_view unit = Units::of_time().named_in({outside, rest});
    for (std::size_t at = 1; role == Role::processing_time && at < outside.size(); ++at) {
        if (outside[at - 1] == "per" && is_figure(outside[at])) rest.push_back(outside[at]);
    }
    // "pieces/hour" is a rate, although both of its words are known.
    for (const WordList* words : {&outside, &rest}) {
        const auto per = std::find(words->begin(), words->end(), "per");
        const bool rate = per != words->end() && !Units::of_time().named_by({per + 1, words->end()}).empty();
        if (rate && role == Role::processing_time) return {per, words->end()};
    }
    rest = particles().removed_from(Units::of_time().without(unit, harmless.front().removed_from(rest)));
    for (const Phrases& phrases : harmless) rest = phrases.removed_from(rest);
    // A weight's scale, as in "(1-5)", changes nothing.
    if (role == Role::weight && std::all_of(rest.begin(), rest.end(), is_figure)) rest.clear();
    return rest;
}

std::string_view rate_unit(std::string_view title) {
    static const Phrases rates(vocabulary::kRates);
    auto [words, bracketed] = words_of(title.substr(0, kLongestTitle));
    const bool has_unit = !Units::of_time().named_in({words, bracketed}).empty();
    words.insert(words.end(), bracketed.begin(), bracketed.end());
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
        const std::string_view unit = Units::of_time().named_by(std::span(words).subspan(at + 1, 1));
        if (!unit.empty() &&
            (words[at] == "per" || words[at] == "pro" || words[at] == "por" || words[at] == "par"))
            return unit;
    }
    if (!rates.found_in(words) || has_unit) return {};
    return std::find(words.begin(), words.end(), "daily") != words.end() ? "days" : "hours";
}

bool is_plain_name(std::string_view title, Certainty loosest) {
    if (title.size() > kLongestTitle) return false;
    if (standard_name(title).role) return true;
    if (loosest == Certainty::standard) return false;
    const Heading heading = plain_name(all_names(), words_of(title).plain);
    return heading.role && heading.certainty <= loosest;
}

}  // namespace dfga
