#include "io/report/readable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// About what a job adds to the JSON by being tardy.
constexpr std::size_t kTardyEntryBytes = 100;

std::size_t csv_name_bytes(const std::string& name) {
    if (name.find('\0') != std::string::npos) throw InputError("has a zero character");
    // With the apostrophe that may guard it.
    if (name.size() >= limits::kFieldBytes)
        throw InputError(fmt::format("has {} bytes or more", limits::kFieldBytes));
    return name.size() + 3 + static_cast<std::size_t>(std::count(name.begin(), name.end(), '"'));
}

std::size_t json_name_bytes(const std::string& name) {
    constexpr std::size_t kEscapeBytes = 6;
    const auto escaped = std::count_if(name.begin(), name.end(),
                                       [](char c) { return c < ' ' || c > '~' || c == '"' || c == '\\'; });
    return name.size() + 2 + (kEscapeBytes - 1) * static_cast<std::size_t>(escaped);
}

}  // namespace

void require_readable(const char* extension, const PlanEncoding& encoding, const Instance& instance,
                      const Shop& shop) {
    const auto bytes_of = [&](const char* what, const std::string& name) {
        try {
            return encoding.name_bytes(name);
        } catch (const InputError& error) {
            throw InputError(fmt::format("--save: {} {} {}, which a {} file cannot hold; save as .json", what,
                                         quote(name), error.what(), extension));
        }
    };
    std::size_t longest_machine = 0;
    for (const std::string& name : shop.machine_names)
        longest_machine = std::max(longest_machine, bytes_of("machine", name));
    Decimal last_start;
    for (const Job& job : instance.jobs()) last_start = std::max(last_start, job.release_date);
    for (const Decimal ready : instance.machine_ready()) last_start = std::max(last_start, ready);
    const double horizon =
        last_start.to_double() + JobWords{instance.jobs(), shop.timeline}.total_work().to_double();
    constexpr std::size_t kDateBytes = 21;
    constexpr std::size_t kLongestNumber = 20;
    const std::size_t time_bytes =
        instance.machines_differ() || has_side_constraints(instance)
            ? kLongestNumber
            : fmt::formatted_size("{:.{}f}", horizon, scale_of(instance).time_places);
    const std::size_t times = (has_release_dates(instance.jobs()) ? 3 : 2) + (instance.has_setups() ? 1 : 0);
    const std::size_t dates = shop.timeline.calendar ? 3 : 0;
    const std::size_t fields = 4 + times + dates + (shop.machine_names.empty() ? 0 : 1);
    const std::size_t row = encoding.row_bytes + fields * encoding.field_bytes + times * time_bytes +
                            dates * kDateBytes + std::to_string(instance.machines()).size() + longest_machine;
    std::size_t bytes = encoding.other_bytes;
    for (const Job& job : instance.jobs())
        bytes += row + bytes_of("job", job.id) + job.due_date.to_string().size() +
                 (job.rules ? bytes_of("family", family_of(job)) : 0);
    if (bytes > limits::kScheduleFileBytes)
        throw InputError(
            fmt::format("--save: as {}, the plan could be past the {} MiB that check reads; save as .csv, or "
                        "split the list",
                        extension, limits::kScheduleFileBytes >> 20U));
}

void require_readable(Format format, const Instance& instance, const Shop& shop) {
    if (format == Format::csv) require_readable(".csv", {6, 1, csv_name_bytes}, instance, shop);
    if (format == Format::json)
        require_readable(".json", {12 + kTardyEntryBytes, 13, json_name_bytes}, instance, shop);
}

}  // namespace dfga
