#pragma once

#include <zip.h>

#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace dfga {

/// The ZIP archive of a workbook. Every failure is an InputError that names the file.
class Package {
public:
    Package(std::string_view bytes, std::string source, std::size_t most_unpacked_bytes);

    [[nodiscard]] bool has(const std::string& part) const;
    [[nodiscard]] std::vector<std::string> parts() const;
    [[nodiscard]] std::string read(const std::string& part) const;
    [[nodiscard]] pugi::xml_document parse(const std::string& part) const;
    [[nodiscard]] const std::string& source() const { return source_; }
    [[noreturn]] void refuse_damaged(std::string_view cause) const;

private:
    std::string source_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
};

/// Walks the children of one element a few at a time: a whole sheet's tree would be many times its text.
class ElementStream {
public:
    ElementStream(const Package& package, const std::string& part, std::string_view parent,
                  std::string_view child);

    /// Valid until the next call; empty at the end.
    pugi::xml_node next();
    void rewind();
    [[nodiscard]] std::size_t most_elements() const;
    /// The element of that name that follows the parent; an empty document if there is none.
    [[nodiscard]] pugi::xml_document later_element(std::string_view name) const;

private:
    const Package& package_;
    std::string xml_;
    std::string child_;
    std::string closing_tag_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::size_t at_ = 0;
    pugi::xml_document piece_;
    pugi::xml_node current_;
};

/// Names without their namespace prefix, which differs from writer to writer.
std::string_view local_name(const char* name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::string_view attribute_named(pugi::xml_node node, std::string_view name);

}  // namespace dfga
