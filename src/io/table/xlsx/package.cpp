#include "io/table/xlsx/package.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/table/rows.hpp"
#include "model/limits.hpp"
#include "support/huge_pages.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 14U;
constexpr unsigned kParseFlags = pugi::parse_default | pugi::parse_ws_pcdata_single;

void check_parse(const Package& package, const pugi::xml_parse_result& result) {
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) package.refuse_damaged(result.description());
}

void check_tree_size(const Package& package, std::size_t bytes) {
    if (bytes > limits::kSheetRowBytes) {
        refuse(package.source(), fmt::format("a row or a style list is past the limit of {} MiB",
                                             limits::kSheetRowBytes >> 20U));
    }
}

}  // namespace

Package::Package(std::string_view bytes, std::string source, std::size_t most_unpacked_bytes)
    : source_(std::move(source)) {
    zip_source_t* const buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (buffer == nullptr) throw std::bad_alloc();
    archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(buffer);
        refuse_damaged("its ZIP directory cannot be read");
    }
    std::size_t unpacked = 0;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
        zip_stat_t entry;
        if (zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(index), 0, &entry) != 0) continue;
        unpacked += std::min<std::size_t>(entry.size, most_unpacked_bytes + 1);
        if (unpacked > most_unpacked_bytes) {
            refuse(source_,
                   fmt::format("unpacked, the workbook is past the limit of {} MiB; save the jobs as CSV",
                               most_unpacked_bytes >> 20U));
        }
    }
}

bool Package::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> Package::parts() const {
    std::vector<std::string> names;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
        if (const char* name = zip_get_name(archive_.get(), static_cast<zip_uint64_t>(index), 0))
            names.emplace_back(name);
    }
    return names;
}

std::string Package::read(const std::string& part) const {
    zip_stat_t entry;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file || zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &entry) != 0) {
        refuse_damaged(quote(part) + " is missing or encrypted");
    }
    std::string content;
    content.reserve(entry.size);
    prefer_huge_pages(content.data(), entry.size);
    std::array<char, 1U << 16U> block;
    while (true) {
        const zip_int64_t count = zip_fread(file.get(), block.data(), block.size());
        if (count == 0) return content;
        // The limit rests on the stated sizes, so hold each part to its own.
        if (count < 0 || content.size() + static_cast<std::size_t>(count) > entry.size) {
            refuse_damaged(quote(part) + " does not unpack to its stated size and checksum");
        }
        content.append(block.data(), static_cast<std::size_t>(count));
    }
}

pugi::xml_document Package::parse(const std::string& part) const {
    const std::string xml = read(part);
    check_tree_size(*this, xml.size());
    pugi::xml_document document;
    check_parse(*this, document.load_buffer(xml.data(), xml.size(), kParseFlags));
    return document;
}

void Package::refuse_damaged(std::string_view cause) const {
    refuse(source_, fmt::format("not a readable XLSX workbook ({}); save it again as XLSX or CSV", cause));
}

ElementStream::ElementStream(const Package& package, const std::string& part, std::string_view parent,
                             std::string_view child)
    : package_(package), xml_(package.read(part)), child_(child) {
    for (std::size_t open = xml_.find('<'); open != std::string::npos; open = xml_.find('<', open + 1)) {
        const std::size_t name_end = xml_.find_first_of(" \t\r\n/><", open + 1);
        const std::string tag = xml_.substr(open + 1, std::min<std::size_t>(name_end - open - 1, 100));
        if (local_name(tag.c_str()) != parent) continue;
        const std::size_t close = xml_.find('>', open);
        if (close != std::string::npos && xml_[close - 1] == '/') return;
        end_ = xml_.rfind("</" + tag);
        if (close == std::string::npos || end_ == std::string::npos || end_ < close) break;
        at_ = begin_ = close + 1;
        closing_tag_ = fmt::format("</{}{}>", tag.substr(0, tag.size() - parent.size()), child);
        return;
    }
    package.refuse_damaged(fmt::format("{} has no whole {} element", quote(part), parent));
}

pugi::xml_node ElementStream::next() {
    do {
        current_ = current_.next_sibling();
        while (!current_ && at_ < end_) {
            const std::size_t closing = xml_.find(closing_tag_, at_ + kPieceBytes);
            const std::size_t end = closing < end_ ? closing + closing_tag_.size() : end_;
            check_tree_size(package_, end - at_);
            check_parse(package_,
                        piece_.load_buffer(xml_.data() + at_, end - at_, kParseFlags | pugi::parse_fragment,
                                           pugi::encoding_utf8));
            at_ = end;
            current_ = piece_.first_child();
        }
    } while (current_ && local_name(current_.name()) != child_);
    return current_;
}

void ElementStream::rewind() {
    at_ = begin_;
    current_ = {};
}

std::size_t ElementStream::most_elements() const {
    std::size_t count = 0;
    if (closing_tag_.empty()) return count;
    const std::string_view opening = std::string_view(closing_tag_).substr(1, closing_tag_.size() - 2);
    for (std::size_t at = xml_.find(opening); at != std::string::npos; at = xml_.find(opening, at + 1))
        ++count;
    return count;
}

pugi::xml_document ElementStream::later_element(std::string_view name) const {
    pugi::xml_document document;
    if (closing_tag_.empty()) return document;
    const std::string tag =
        closing_tag_.substr(2, closing_tag_.size() - 3 - child_.size()) + std::string(name);
    const std::size_t close = xml_.find("</" + tag + '>', end_);
    const std::size_t open = xml_.find('<' + tag, end_);
    if (close == std::string::npos || open > close) return document;
    check_parse(package_, document.load_buffer(xml_.data() + open, close + tag.size() + 3 - open, kParseFlags,
                                               pugi::encoding_utf8));
    return document;
}

std::string_view local_name(const char* name) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute each) { return local_name(each.name()) == name; })
        .value();
}

}  // namespace dfga
