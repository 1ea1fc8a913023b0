#include "io/jobs/families.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include <unordered_set>

#include "model/job_rules.hpp"

namespace dfga {
namespace {

/// The families as the list spells them. Case matters only between those that differ in nothing else.
class FamilyNames {
public:
    /// Returns another spelling that it already has, or null.
    const std::string* add(const std::string& name) {
        if (!exact_.insert(name).second) return nullptr;
        const auto [known, is_new] = by_lower_case_.emplace(lower_case(name), name);
        return is_new ? nullptr : &known->second;
    }
    [[nodiscard]] bool has(const std::string& name) const { return exact_.contains(name); }
    [[nodiscard]] const std::string& spelled(const std::string& name) const {
        const auto found = has(name) ? by_lower_case_.end() : by_lower_case_.find(lower_case(name));
        return found == by_lower_case_.end() ? name : found->second;
    }

private:
    std::unordered_set<std::string> exact_;
    std::unordered_map<std::string, std::string> by_lower_case_;
};

}  // namespace

void take_setups(JobList& list, const TableLayout& layout, const ListOptions& options,
                 const JobTimes::Settled& times, std::span<const std::size_t> lines, Doubts& doubts) {
    const SetupList* const table = options.setups.get();
    if (table == nullptr && !times.setup_time && !layout.column(Role::setup_time)) return;
    const Role named_by = layout.column(Role::family) ? Role::family : Role::job;
    bool settled = layout.form(Role::family).settled;
    const auto doubt = [&](const std::string& place, const std::string& what) {
        if (!std::exchange(settled, true)) doubts.add(place, what, Role::family);
    };
    FamilyNames names;
    for (std::size_t job = 0; job < list.jobs.size(); ++job) {
        const std::string* const other = names.add(family_of(list.jobs[job]));
        if (other != nullptr && named_by == Role::family)
            doubt(layout.place(lines[job], named_by),
                  fmt::format("{} and {} were taken for two families", quote(*other),
                              quote(family_of(list.jobs[job]))));
    }
    Setups& setups = list.setups;
    setups.time = times.setup_time;
    FamilyNames listed;
    if (table != nullptr) {
        FamilyNames as_written;
        for (const std::string& name : table->families()) as_written.add(name);
        for (const std::string& name : table->families())
            listed.add(setups.families.emplace_back(
                as_written.has(names.spelled(name)) ? name : names.spelled(name)));
        setups.rules = table->rules(times.table_setups);
    }
    for (const std::string& name : options.machine_families)
        setups.machine_families.push_back(listed.spelled(names.spelled(name)));
    if (table == nullptr || table->has_any_after()) return;

    const auto is_listed = [&](const Job& job) { return listed.has(family_of(job)); };
    if (std::ranges::none_of(list.jobs, is_listed))
        refuse(layout.place(lines.front(), named_by),
               fmt::format("neither {} nor any other job's {} is in {}; name the column of the families with "
                           "--column family=HEADER",
                           quote(family_of(list.jobs.front())), named_by == Role::job ? "id" : "family",
                           table->table().place()));
    if (const auto stray = std::ranges::find_if_not(list.jobs, is_listed); stray != list.jobs.end()) {
        const std::string place =
            layout.place(lines[static_cast<std::size_t>(stray - list.jobs.begin())], named_by);
        const std::string what =
            fmt::format("the family {} is not in {}", quote(family_of(*stray)), table->table().place());
        if (!setups.time && !rules_of(*stray).setup_time)
            refuse(place, what + "; add it, or give --setup-time for all that are missing");
        if (!rules_of(*stray).setup_time) doubt(place, what + ", so it takes --setup-time");
    }
    for (const std::string& name : setups.machine_families) {
        if (!name.empty() && !listed.has(name) && !names.has(name))
            doubt("--machine-family", fmt::format("the family {} is neither in the list nor in {}",
                                                  quote(name), table->table().place()));
    }
}

}  // namespace dfga
