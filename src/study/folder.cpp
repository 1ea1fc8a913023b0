#include "study/folder.hpp"

#include <fmt/ranges.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "dfga/error.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/plain_form.hpp"
#include "model/limits.hpp"
#include "model/machine_details.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kPlanBytes = std::size_t{64} << 20U;
/// The largest size of the small files that describe a process or a job array.
constexpr std::size_t kNoteBytes = 1U << 14U;

/// Counts from 1; 0 if it is none of them.
std::size_t number_among(const std::vector<Grid>& grids, const Plan& plan) {
    for (std::size_t number = grids.size(); number > 0; --number) {
        if (differences(grids[number - 1].plan(), plan).empty()) return number;
    }
    return 0;
}

}  // namespace

bool SweepFolder::has_plan() const {
    std::error_code ignored;
    return !path_.empty() && fs::exists(path_ / "plan.json", ignored);
}

fs::path SweepFolder::plan_path(std::size_t number) const {
    return number == 1 ? path_ / "plan.json" : path_ / "extensions" / fmt::format("plan-{}.json", number);
}

std::vector<Grid> SweepFolder::read_grids() const {
    if (!has_plan())
        throw InputError(
            fmt::format("{}: not a sweep folder, since it has no plan.json", display_name(path_)));
    std::vector<Grid> grids;
    for (fs::path file = plan_path(1); fs::exists(file); file = plan_path(grids.size() + 1)) {
        const std::string source = display_name(file);
        Plan plan = plan_from_json(read_file(file, kPlanBytes), source);
        try {
            grids.emplace_back(std::move(plan));
        } catch (const InputError& error) {
            throw InputError(source + ": " + error.what());
        }
    }
    return grids;
}

std::size_t SweepFolder::number_for(const Grid& grid, bool extend) const {
    if (!has_plan()) return 1;
    const std::vector<Grid> grids = read_grids();
    if (const std::size_t number = number_among(grids, grid.plan()); number > 0) return number;
    const Grid& latest = grids.back();
    if (const auto found = differences(latest.plan(), grid.plan(), extend); !found.empty()) {
        throw InputError(fmt::format("{} holds another plan ({}); {}, or choose another --out",
                                     display_name(path_), fmt::join(found, "; "),
                                     extend ? "--extend cannot change that, so keep it"
                                            : "repeat that command, add to it with --extend"));
    }
    if (const auto lost = RunMap(latest, grid).any_lost()) {
        throw InputError(
            fmt::format("--extend only adds runs, and this plan lacks one of those in {}: {} ({}); keep the "
                        "settings of the folder's variants, and give other settings to a [variant.NAME]",
                        display_name(path_), printable(latest.run_name(*lost)),
                        fmt::join(differences(latest.plan(), grid.plan()), "; ")));
    }
    return grids.size() + 1;
}

void SweepFolder::adopt(const Grid& grid, bool extend) const {
    create_folders(path_ / "results");
    // Another process may take the number first, with this plan or another.
    while (!has_plan() || number_among(read_grids(), grid.plan()) == 0) {
        const fs::path file = plan_path(number_for(grid, extend));
        create_folders(file.parent_path());
        if (create_once(file, plan_to_json(grid.plan()))) return;
        if (!fs::exists(file)) throw InputError(display_name(file) + " is in the way, and cannot be read");
    }
}

std::string SweepFolder::copy_name(const PlanFile& file) {
    return fmt::format("instances/{:016x}.csv", file.digest);
}

void SweepFolder::store_file(const PlanFile& file, std::string_view plain_form) const {
    const fs::path copy = path_ / copy_name(file);
    create_folders(copy.parent_path());
    // Replacing a good copy would leave other nodes with stale handles.
    if (!fs::exists(copy) && create_once(copy, plain_form)) return;
    if (digest_of(read_file(copy, limits::kJobFileBytes)) != file.digest) Destination(copy).write(plain_form);
}

void SweepFolder::store_array(const JobArray& array) const {
    const fs::path file =
        path_ / "arrays" / fmt::format("{}-{}-{}-{}.json", array.job, array.first, array.step, array.count);
    if (fs::exists(file)) return;
    create_folders(file.parent_path());
    const nlohmann::ordered_json json = {{"format_version", kSweepFormatVersion},
                                         {"job", array.job},
                                         {"first", array.first},
                                         {"step", array.step},
                                         {"count", array.count}};
    create_once(file, json.dump(2) + '\n');
}

bool SweepFolder::claim(const std::string& place, long long id) const {
    const fs::path file = path_ / "arrays" / (place + ".task");
    const std::string text = std::to_string(id) + '\n';
    create_folders(file.parent_path());
    return (!fs::exists(file) && create_once(file, text)) || read_file(file, kNoteBytes) == text;
}

std::vector<JobArray> SweepFolder::read_arrays() const {
    std::vector<JobArray> arrays;
    for (const fs::path& file : files_in("arrays", ".json")) {
        try {
            const auto json = nlohmann::json::parse(read_file(file, kNoteBytes));
            const JobArray array = {json.at("job"), json.at("first"), json.at("step"), json.at("count")};
            if (array.first >= 0 && array.step > 0) arrays.push_back(array);
        } catch (const nlohmann::json::exception&) {
            throw InputError(display_name(file) + " is damaged; delete it");
        }
    }
    std::stable_sort(arrays.begin(), arrays.end(),
                     [](const JobArray& a, const JobArray& b) { return a.job > b.job; });
    return arrays;
}

Instance SweepFolder::load_file(const PlanFile& file, std::int64_t machines) const {
    const auto load = [&](const PlanFile& stored, auto parse) {
        const fs::path copy = path_ / copy_name(stored);
        const std::string text = read_file(copy, limits::kJobFileBytes);
        if (digest_of(text) != stored.digest)
            throw InputError(display_name(copy) + " has changed since the sweep began");
        return parse(text, display_name(copy));
    };
    std::vector<Job> jobs = load(file, parse_plain_job_list);
    Setups setups = file.setups ? load(file.table_of_setups(), parse_plain_setups) : Setups();
    setups.time = file.setup_time;
    setups.machine_families = file.machine_families;
    if (!file.machines.empty()) return {std::move(jobs), file.machines, std::move(setups)};
    return MachineDetails().instance(std::move(jobs), machines, {}, std::move(setups));
}

std::vector<fs::path> SweepFolder::files_in(std::string_view folder, std::string_view ending) const {
    std::vector<fs::path> files;
    if (path_.empty() || !fs::exists(path_ / folder)) return files;
    for (const fs::directory_entry& entry : fs::directory_iterator(path_ / folder)) {
        const bool hidden = entry.path().filename().string().starts_with('.');
        if (!hidden && entry.path().extension() == ending && entry.is_regular_file())
            files.push_back(entry.path());
    }
    std::sort(files.begin(), files.end());
    return files;
}

Warnings SweepFolder::read_records(const Grid& grid, const ResultsVisitor& visit) const {
    // In this order, since a file of results is never older than its plan.
    const std::vector<fs::path> files = files_in("results", ".csv");
    const std::vector<Grid> grids = read_grids();
    std::vector<RunMap> plans;
    plans.reserve(grids.size());
    for (const Grid& each : grids) plans.emplace_back(each, grid);
    Warnings warnings;
    for (const fs::path& file : files) {
        std::ifstream in(file, std::ios::binary);
        if (!in) throw InputError(display_name(file) + ": the file cannot be read");
        read_results(in, display_name(file), plans, visit, warnings);
    }
    return warnings;
}

std::vector<Provenance> SweepFolder::read_provenance() const {
    std::set<Provenance> found;
    for (const fs::path& file : files_in("results", ".json")) {
        try {
            const auto json = nlohmann::json::parse(read_file(file, kNoteBytes));
            if (!json.at("threads").is_number_unsigned()) continue;
            found.insert({json.at("version"), json.at("cpu"), json.at("backend"), json.at("threads")});
        } catch (const nlohmann::json::exception&) {
            found.insert({"unknown", "unknown", "unknown", 0});
        }
    }
    return {found.begin(), found.end()};
}

}  // namespace dfga
