#include "programs/planner/saved_files.hpp"

#include <algorithm>
#include <system_error>
#include <tuple>

#include "io/report/readable.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

std::string extension_of(const std::string& path) {
    return lower_case(std::filesystem::path(path).extension().string());
}

std::optional<Format> format_of(const std::string& extension) {
    if (extension == ".txt") return Format::text;
    return extension.empty() || extension == ".text" ? std::nullopt : find_name<Format>(extension.substr(1));
}

}  // namespace

SavedFiles::SavedFiles(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
        const std::string extension = extension_of(path);
        if (!format_of(extension) && extension != ".xlsx")
            throw InputError("--save: " + quote(path) + " must end in .txt, .json, .csv, .html or .xlsx");
        files_.emplace_back(Destination(path), format_of(extension));
    }
}

bool SavedFiles::shows_other_columns() const {
    return std::any_of(files_.begin(), files_.end(),
                       [](const auto& file) { return file.second.value_or(Format::html) == Format::html; });
}

void SavedFiles::require_readable(const Instance& instance, const Shop& shop) const {
    for (const auto& [destination, format] : files_)
        format ? dfga::require_readable(*format, instance, shop) : require_xlsx(instance, shop);
}

bool SavedFiles::write(const Solved& solved, const Messages::Listener& fail) const {
    bool all = true;
    for (const auto& file : files_) {
        try {
            file.first.write([&](Sink& out) {
                file.second ? write_as(*file.second, solved, out) : write_xlsx(solved, out);
            });
        } catch (const std::system_error& error) {
            if (!fail) throw;
            fail(std::string("--save: ") + error.what());
            all = false;
        }
    }
    return all;
}

void save_plan(const std::string& path, const Solved& solved) {
    const SavedFiles file({path});
    file.require_readable(solved.instance, solved.shop);
    require_datable(solved);
    std::ignore = file.write(solved, nullptr);
}

void require_datable(const Solved& solved) {
    if (solved.dated() && solved.shop.timeline.ends_at(solved.makespan()) > kLastInstant)
        throw InputError("the plan would end after the year 9999; check the unit of the processing times");
}

std::optional<std::string> extension_warning(const std::string& path, Format format) {
    const std::string extension = extension_of(path);
    if (extension != ".xlsx" && format_of(extension).value_or(format) == format) return std::nullopt;
    return fmt::format(
        "-o {} gets {}, whatever its extension, since -o follows --format; --save follows the extension",
        printable(path), name_of(format));
}

}  // namespace dfga
