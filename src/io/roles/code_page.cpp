#include "io/roles/code_page.hpp"

#include <algorithm>
#include <array>

#include "io/bytes/encoding.hpp"
#include "io/roles/heading.hpp"

namespace dfga {
namespace {

/// Western, Turkish, Chinese in both scripts, and Japanese. The first wins a tie.
constexpr std::array kCodePages = {kWesternCodePage, "WINDOWS-1254", "GB18030", "BIG5", "CP932"};
constexpr std::size_t kTopBytes = 2048;

std::size_t count_names(std::string_view text) {
    std::size_t names = 0;
    while (!text.empty()) {
        const std::string_view title = text.substr(0, text.find_first_of(",;\t|\r\n"));
        text.remove_prefix(std::min(title.size() + 1, text.size()));
        if (std::none_of(title.begin(), title.end(), [](unsigned char c) { return c >= 0x80; })) continue;
        const Heading heading = read_heading(title);
        if (heading.role) names += heading.certainty == Certainty::name ? 2 : 1;
    }
    return names;
}

}  // namespace

const char* likeliest_code_page(std::string_view bytes) {
    std::array<std::size_t, kCodePages.size()> names{};
    std::transform(kCodePages.begin(), kCodePages.end(), names.begin(), [&](const char* page) {
        return count_names(convert_to_utf8(bytes.substr(0, kTopBytes), page).text);
    });
    const auto* const most = std::max_element(names.begin(), names.end());
    // One name could be chance.
    return *most < names.front() + 2 ? kWesternCodePage
                                     : kCodePages.at(static_cast<std::size_t>(most - names.begin()));
}

}  // namespace dfga
