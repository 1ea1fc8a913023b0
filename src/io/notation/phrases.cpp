#include "io/notation/phrases.hpp"

#include <algorithm>

#include "io/notation/words.hpp"
#include "support/text.hpp"

namespace dfga {

std::string joined(std::span<const std::string> words) {
    std::string all;
    for (const std::string& word : words) all += word;
    return all;
}

Phrases::Phrases(std::string_view list) {
    for (const std::string_view part : split(list, ',')) {
        const std::string_view phrase = trim(part);
        phrases_.push_back({words_of(phrase).plain, phrase.starts_with('*'), phrase.ends_with('*')});
    }
}

bool Phrases::begins(const Phrase& phrase, std::span<const std::string> words) {
    if (phrase.words.size() > words.size()) return false;
    for (std::size_t at = 0; at < phrase.words.size(); ++at) {
        const std::string& wanted = phrase.words[at];
        const bool fits = words[at] == wanted ||
                          (at == 0 && phrase.open_start && words[at].ends_with(wanted)) ||
                          (at + 1 == phrase.words.size() && phrase.open_end && words[at].starts_with(wanted));
        if (!fits) return false;
    }
    return true;
}

std::size_t Phrases::length_at_start(std::span<const std::string> words) const {
    std::size_t longest = 0;
    for (const Phrase& phrase : phrases_) {
        if (phrase.words.size() > longest && begins(phrase, words)) longest = phrase.words.size();
    }
    return longest;
}

bool Phrases::found_in(std::span<const std::string> words) const {
    for (; !words.empty(); words = words.subspan(1)) {
        if (length_at_start(words) > 0) return true;
    }
    return false;
}

bool Phrases::has(std::span<const std::string> words) const {
    return !words.empty() && length_at_start(words) == words.size();
}

std::vector<std::string> Phrases::removed_from(std::span<const std::string> words) const {
    std::vector<std::string> rest;
    while (!words.empty()) {
        const std::size_t length = length_at_start(words);
        if (length == 0) rest.push_back(words.front());
        words = words.subspan(std::max<std::size_t>(length, 1));
    }
    return rest;
}

}  // namespace dfga
