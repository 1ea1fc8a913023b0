#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/bytes/file.hpp"
#include "io/report/format.hpp"
#include "io/report/solved.hpp"
#include "programs/planner/messages.hpp"

namespace dfga {

/// The files of --save, each in the format of its extension.
class SavedFiles {
public:
    /// Throws InputError for an unknown extension, or a path that cannot be written.
    explicit SavedFiles(const std::vector<std::string>& paths);

    [[nodiscard]] bool shows_other_columns() const;
    /// Throws InputError if check, or a spreadsheet, could not read one of them.
    void require_readable(const Instance& instance, const Shop& shop) const;
    /// One that fails is reported, and the others are still written; or, with no listener, it throws. Returns
    /// whether all were.
    [[nodiscard]] bool write(const Solved& solved, const Messages::Listener& fail) const;

private:
    /// A workbook has no format.
    std::vector<std::pair<Destination, std::optional<Format>>> files_;
};

/// One such file. Throws InputError or std::system_error.
void save_plan(const std::string& path, const Solved& solved);

/// Throws InputError if a date of the plan cannot be written.
void require_datable(const Solved& solved);

/// If the extension of -o is that of another format.
std::optional<std::string> extension_warning(const std::string& path, Format format);

}  // namespace dfga
