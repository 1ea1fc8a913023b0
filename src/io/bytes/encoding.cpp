#include "io/bytes/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <optional>

#include "dfga/error.hpp"
#include "io/bytes/foreign.hpp"

namespace dfga {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view bytes;
    const char* name;
};

constexpr std::array<Signature, 4> kByteOrderMarks = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                       {"\xFF\xFE", "UTF-16LE"},
                                                       {"\xFE\xFF", "UTF-16BE"}}};

[[noreturn]] void refuse_after(std::string_view good_text, const std::string& source,
                               std::string_view cause) {
    throw InputError(fmt::format("{}, line {}: {}", source,
                                 1 + std::count(good_text.begin(), good_text.end(), '\n'), cause));
}

std::string convert(std::string_view bytes, std::size_t skip, const char* encoding,
                    const std::string& source) {
    Conversion conversion = convert_to_utf8(bytes.substr(skip), encoding);
    if (!conversion.whole)
        refuse_after(conversion.text, source,
                     fmt::format("not readable as {} text; save the file as UTF-8", encoding));
    return std::move(conversion.text);
}

/// Digits and separators leave every other byte of UTF-16 zero, and three in four of UTF-32.
const char* unmarked_wide_encoding(std::string_view bytes) {
    std::array<std::size_t, 4> zeros{};
    const std::size_t top = std::min<std::size_t>(bytes.size(), 4096);
    for (std::size_t at = 0; at < top; ++at) zeros.at(at % 4) += bytes[at] == 0 ? 1 : 0;
    if (zeros[3] == top / 4 && zeros[2] > top / 8 && zeros[0] < top / 8) return "UTF-32LE";
    if (zeros[0] == top / 4 && zeros[1] > top / 8 && zeros[3] < top / 8) return "UTF-32BE";
    const std::size_t even = zeros[0] + zeros[2];
    const std::size_t odd = zeros[1] + zeros[3];
    if (odd > top / 8 && odd > 4 * even) return "UTF-16LE";
    if (even > top / 8 && even > 4 * odd) return "UTF-16BE";
    return nullptr;
}

/// The text, if it is UTF-8 but for a few bytes. Other encodings make valid sequences by chance alone, and
/// several times as many invalid ones.
std::optional<std::string> with_stray_bytes(std::string_view bytes) {
    std::array<std::string, 0x80> western;
    std::string text;
    std::ptrdiff_t sequences = 0;
    std::ptrdiff_t strays = 0;
    while (true) {
        const std::string_view valid = bytes.substr(0, valid_utf8_length(bytes));
        sequences += std::count_if(valid.begin(), valid.end(), [](unsigned char c) { return c >= 0xC0; });
        text += valid;
        if (valid.size() == bytes.size()) break;
        const std::string_view stray = bytes.substr(valid.size(), 1);
        std::string& character = western.at(static_cast<unsigned char>(stray.front()) & 0x7FU);
        if (character.empty()) character = convert_to_utf8(stray, kWesternCodePage).text;
        if (character.empty()) character = "\uFFFD";
        text += character;
        ++strays;
        bytes.remove_prefix(valid.size() + 1);
    }
    return strays <= 2 * sequences ? std::optional(std::move(text)) : std::nullopt;
}

std::string to_utf8(std::string bytes, const std::string& source, CodePageChooser choose) {
    for (const Signature& mark : kByteOrderMarks) {
        if (bytes.starts_with(mark.bytes)) return convert(bytes, mark.bytes.size(), mark.name, source);
    }
    if (const char* encoding = unmarked_wide_encoding(bytes)) return convert(bytes, 0, encoding, source);
    const std::size_t valid = valid_utf8_length(bytes);
    if (valid == bytes.size()) return bytes;
    if (bytes.starts_with("\xEF\xBB\xBF"))
        refuse_after({bytes.data(), valid}, source, "not valid UTF-8 text");
    const char* const code_page = choose == nullptr ? kWesternCodePage : choose(bytes);
    if (code_page == std::string_view(kWesternCodePage)) {
        if (auto text = with_stray_bytes(bytes)) return std::move(*text);
    }
    return convert(bytes, 0, code_page, source);
}

}  // namespace

Conversion convert_to_utf8(std::string_view bytes, const char* encoding) {
    Conversion result;
    iconv_t handle = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(handle) == -1) return result;
    const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer(handle, iconv_close);
    char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
    for (std::size_t left = bytes.size(); left > 0;) {
        std::array<char, 1U << 14U> block;
        char* out = block.data();
        std::size_t room = block.size();
        const bool failed =
            iconv(handle, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
        result.text.append(block.data(), out);
        if (failed) return result;
    }
    result.whole = true;
    return result;
}

std::size_t valid_utf8_length(std::string_view bytes) {
    constexpr std::array<std::uint32_t, 4> kLeast = {0, 0x80, 0x800, 0x10000};
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        std::uint32_t code = static_cast<unsigned char>(bytes[at]);
        if (code < 0x80) continue;
        const std::size_t more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
        if (code < 0xC0 || code > 0xF4 || at + more >= bytes.size()) return at;
        code &= 0x3FU >> more;
        for (std::size_t next = 1; next <= more; ++next) {
            const std::uint32_t byte = static_cast<unsigned char>(bytes[at + next]);
            if ((byte & 0xC0U) != 0x80) return at;
            code = code << 6U | (byte & 0x3FU);
        }
        if (code < kLeast.at(more) || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return at;
        at += more;
    }
    return bytes.size();
}

std::string decode_text(std::string bytes, const std::string& source, CodePageChooser choose) {
    refuse_foreign_format(bytes, source);
    std::string text = to_utf8(std::move(bytes), source, choose);
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS tools.
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        refuse_after({text.data(), zero}, source, "a zero byte; this is not a text file");
    }
    return text;
}

}  // namespace dfga
