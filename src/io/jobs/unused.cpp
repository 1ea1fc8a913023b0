#include "io/jobs/unused.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace dfga {

void Unused::add(std::string name, std::string words, Hint ignore, const std::string& offer) {
    if (!offer.empty())
        offers_ += fmt::format("{} {}, give {}", offers_.empty() ? ". To use" : "; to use", words, offer);
    names_.push_back(std::move(name));
    words_.push_back(std::move(words));
    hints_.push_back(std::move(ignore));
}

std::string Unused::notice(const std::string& source) const {
    return fmt::format("{}: the plan does not use {}; if that is right, give {}{}{}", source,
                       fmt::join(words_, ", "), hints_.at(0).text(), hints_.size() > 1 ? " and so on" : "",
                       offers_);
}

}  // namespace dfga
