#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dfga {

std::string joined(std::span<const std::string> words);

/// One of the vocabulary's lists, ready to be looked for in the words of a heading.
class Phrases {
public:
    explicit Phrases(std::string_view list);

    [[nodiscard]] bool found_in(std::span<const std::string> words) const;
    /// Whether the words are one phrase, and nothing more.
    [[nodiscard]] bool has(std::span<const std::string> words) const;
    /// The words less every phrase among them.
    [[nodiscard]] std::vector<std::string> removed_from(std::span<const std::string> words) const;

private:
    struct Phrase {
        std::vector<std::string> words;
        bool open_start;
        bool open_end;
    };
    [[nodiscard]] std::size_t length_at_start(std::span<const std::string> words) const;
    static bool begins(const Phrase& phrase, std::span<const std::string> words);

    std::vector<Phrase> phrases_;
};

}  // namespace dfga
