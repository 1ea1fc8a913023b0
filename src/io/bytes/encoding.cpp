#include "io/bytes/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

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

/// Digits and separators leave every other byte of UTF-16 zero.
const char* unmarked_utf16(std::string_view bytes) {
    std::array<std::size_t, 2> zeros{};
    const std::size_t top = std::min<std::size_t>(bytes.size(), 4096);
    for (std::size_t at = 0; at < top; ++at) zeros.at(at % 2) += bytes[at] == 0 ? 1 : 0;
    if (zeros[1] > top / 8 && zeros[1] > 4 * zeros[0]) return "UTF-16LE";
    if (zeros[0] > top / 8 && zeros[0] > 4 * zeros[1]) return "UTF-16BE";
    return nullptr;
}

std::string to_utf8(std::string bytes, const std::string& source, CodePageChooser choose) {
    for (const Signature& mark : kByteOrderMarks) {
        if (bytes.starts_with(mark.bytes)) return convert(bytes, mark.bytes.size(), mark.name, source);
    }
    if (const char* encoding = unmarked_utf16(bytes)) return convert(bytes, 0, encoding, source);
    const std::size_t valid = valid_utf8_length(bytes);
    if (valid == bytes.size()) return bytes;
    if (bytes.starts_with("\xEF\xBB\xBF"))
        refuse_after({bytes.data(), valid}, source, "not valid UTF-8 text");
    return convert(bytes, 0, choose == nullptr ? kWesternCodePage : choose(bytes), source);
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
