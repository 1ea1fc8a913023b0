#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dfga/export.hpp"
#include "dfga/instance.hpp"

namespace dfga {

enum class DecimalMark { point, comma };

/// The same choices as the flags --columns, --sheet and --decimal-mark. Empty ones are detected.
struct ReadOptions {
    std::string columns;
    std::string sheet;
    std::optional<DecimalMark> decimal_mark;
    /// Told of each likely but uncertain reading, and of each ignored row or column that could change the
    /// plan.
    std::function<void(const std::string&)> on_warning = nullptr;
    /// Each as the value of a --column, such as "due_date=Finish".
    std::vector<std::string> column = {};
    /// Each as the value of a --read-as, such as "processing_time=minutes".
    std::vector<std::string> read_as = {};
    /// As --machine-names. Without them, a list names machines by their numbers.
    std::vector<std::string> machine_names = {};
    /// As --alternatives: rows that share an id are ways to make one job.
    bool alternatives = false;
    /// Told in one line of the columns, sheets and JSON keys that have values and are not used.
    std::function<void(const std::string&)> on_notice = nullptr;
};

/// Reads a job list from a text, JSON or XLSX file; "-" is standard input. Throws InputError.
DFGA_API std::vector<Job> read_jobs(const std::string& path, const ReadOptions& options = {});

}  // namespace dfga
