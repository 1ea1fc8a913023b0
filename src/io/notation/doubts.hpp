#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/notation/role.hpp"
#include "support/text.hpp"

namespace dfga {

/// A flag with its value, for a message to offer.
struct Hint {
    std::string flag;
    std::string value;

    /// Ready to paste into a shell.
    [[nodiscard]] std::string text() const {
        return value.empty() ? flag : flag + ' ' + printable(shell_word(value));
    }
    bool operator==(const Hint&) const = default;
};

inline Hint read_as(Role role, std::string_view form) {
    return {"--read-as", std::string(role_flag(role)) + '=' + std::string(form)};
}

/// The readings that were likely but not certain. Each has a flag that confirms it.
struct Doubts {
    std::vector<std::string> warnings;
    std::vector<Hint> confirmations;

    /// `what` says what was done, and offers the flags for other readings.
    void add(const std::string& place, const std::string& what, Hint confirmation) {
        warnings.push_back(place + ": " + what + "; to keep this reading, give " + confirmation.text());
        confirmations.push_back(std::move(confirmation));
    }
    /// A doubt about a role's values.
    void add(const std::string& place, const std::string& what, Role role) {
        add(place, what, read_as(role, "as-is"));
    }
};

}  // namespace dfga
