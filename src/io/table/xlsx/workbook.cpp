#include "io/table/xlsx/workbook.hpp"

#include <filesystem>
#include <map>

#include "io/bytes/encoding.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kEscapeBytes = 7;

struct Relationship {
    std::string type;
    std::string part;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

Relationships relationships_of(const Package& package, const fs::path& part) {
    Relationships found;
    const auto list = package.parse(part.parent_path() / "_rels" / (part.filename().string() + ".rels"));
    for (const pugi::xml_node node : list.document_element()) {
        const std::string_view type = attribute_named(node, "Type");
        // An absolute target replaces the folder; a relative one extends it.
        const fs::path target = (part.parent_path() / attribute_named(node, "Target")).lexically_normal();
        found[std::string(attribute_named(node, "Id"))] = {std::string(type.substr(type.rfind('/') + 1)),
                                                           target.relative_path()};
    }
    return found;
}

std::string part_of_type(const Relationships& relationships, std::string_view type) {
    for (const auto& [id, relationship] : relationships) {
        if (relationship.type == type) return relationship.part;
    }
    return {};
}

CellKind kind_of_format(std::string_view code) {
    std::string letters;
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char c = code[at];
        if (c == '\\' || c == '_' || c == '*') {
            ++at;
        } else if (c == '"' || c == '[') {
            const std::size_t end = code.find(c == '"' ? '"' : ']', at + 1);
            if (end == std::string_view::npos) break;
            const std::string inside = lower_case(code.substr(at + 1, end - at - 1));
            if (c == '[' && !inside.empty() && inside.find_first_not_of("hms") == std::string::npos)
                return CellKind::duration;
            at = end;
        } else {
            letters += c;
        }
    }
    const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
    return has("hsHS") ? CellKind::date_time : has("ymdYMD") ? CellKind::date : CellKind::number;
}

CellKind kind_of_built_in(unsigned id) {
    const auto within = [&](unsigned first, unsigned last) { return id >= first && id <= last; };
    if (id == 46 || id == 79) return CellKind::duration;
    if (within(18, 22) || within(32, 33) || within(45, 47) || within(75, 80)) return CellKind::date_time;
    return within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81) ? CellKind::date
                                                                                : CellKind::number;
}

std::vector<Workbook::Style> read_styles(const pugi::xml_document& styles) {
    constexpr std::size_t kLongestFormat = 255;
    std::map<unsigned, Workbook::Style> known = {{2, {CellKind::number, "0.00"}}};
    for (const pugi::xml_node format : child_named(styles.document_element(), "numFmts")) {
        const std::string_view code = attribute_named(format, "formatCode");
        const bool usable = code.size() <= kLongestFormat && valid_utf8_length(code) == code.size();
        known[format.attribute("numFmtId").as_uint()] = {kind_of_format(code),
                                                         std::string(usable ? code : "")};
    }
    std::vector<Workbook::Style> found;
    for (const pugi::xml_node style : child_named(styles.document_element(), "cellXfs")) {
        const unsigned id = style.attribute("numFmtId").as_uint();
        found.push_back(known.contains(id) ? known[id] : Workbook::Style{kind_of_built_in(id), ""});
    }
    return found;
}

/// The UTF-16 unit of an escape at the start of the text.
std::optional<char32_t> escape_at(std::string_view text) {
    unsigned code = 0;
    if (text.size() < kEscapeBytes || !text.starts_with("_x") || text[kEscapeBytes - 1] != '_')
        return std::nullopt;
    const char* const end = text.data() + kEscapeBytes - 1;
    return std::from_chars(text.data() + 2, end, code, 16).ptr == end ? std::optional<char32_t>(code)
                                                                      : std::nullopt;
}

}  // namespace

Workbook::Workbook(std::string_view bytes, const std::string& source, std::size_t most_unpacked_bytes)
    : package(bytes, source, most_unpacked_bytes) {
    std::string main_part = "xl/workbook.xml";
    if (package.has("_rels/.rels")) main_part = part_of_type(relationships_of(package, ""), "officeDocument");
    if (!package.has(main_part)) package.refuse_damaged("it is some other kind of ZIP archive");
    const Relationships relationships = relationships_of(package, main_part);
    const auto book = package.parse(main_part);
    for (const pugi::xml_node sheet : child_named(book.document_element(), "sheets")) {
        const auto found = relationships.find(attribute_named(sheet, "id"));
        if (found == relationships.end() || found->second.type != "worksheet") continue;
        const std::string_view state = attribute_named(sheet, "state");
        sheets.push_back({std::string(attribute_named(sheet, "name")), found->second.part,
                          !state.empty() && state != "visible"});
    }
    late_epoch = child_named(book.document_element(), "workbookPr").attribute("date1904").as_bool();
    const pugi::xml_node calculation = child_named(book.document_element(), "calcPr");
    awaits_calculation = calculation.attribute("fullCalcOnLoad").as_bool() ||
                         !calculation.attribute("calcCompleted").as_bool(true) ||
                         !calculation.attribute("calcOnSave").as_bool(true);
    if (const std::string part = part_of_type(relationships, "sharedStrings"); package.has(part)) {
        ElementStream items(package, part, "sst", "si");
        while (const pugi::xml_node item = items.next()) strings.push_back(string_item_text(item));
    }
    if (const std::string part = part_of_type(relationships, "styles"); package.has(part)) {
        styles = read_styles(package.parse(part));
    }
}

std::string unescaped(std::string_view text) {
    if (text.find("_x") == std::string_view::npos) return std::string(text);
    std::string plain;
    while (!text.empty()) {
        const char32_t code = escape_at(text).value_or(0);
        const char32_t low = code >> 10U == 0x36 ? escape_at(text.substr(kEscapeBytes)).value_or(0) : 0;
        if (low >> 10U == 0x37) {
            append_utf8(plain, 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU)));
            text.remove_prefix(2 * kEscapeBytes);
        } else if (code == 0 || code >> 11U == 0x1B) {  // No escape, or half a character.
            plain += text.front();
            text.remove_prefix(1);
        } else {
            append_utf8(plain, code);
            text.remove_prefix(kEscapeBytes);
        }
    }
    return plain;
}

std::string string_item_text(pugi::xml_node item) {
    std::string text;
    for (const pugi::xml_node piece : item) {
        const std::string_view name = local_name(piece.name());
        if (name == "t") text += piece.child_value();
        if (name == "r") text += child_named(piece, "t").child_value();
    }
    return text.find("_x") == std::string::npos ? text : unescaped(text);
}

}  // namespace dfga
