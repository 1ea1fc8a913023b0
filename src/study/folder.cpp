#include "study/folder.hpp"

#include <fcntl.h>
#include <fmt/chrono.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "dfga/error.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/plain_form.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kPlanBytes = std::size_t{64} << 20U;
constexpr std::size_t kLineBytes = 1U << 14U;
/// Well within the five seconds that a crash of the whole node may lose, even on a slow file server.
constexpr std::chrono::seconds kSyncSpacing(2);

enum class Line { whole, torn, overlong, end };

Line read_line(std::istream& in, std::array<char, kLineBytes>& buffer, std::string_view& line) {
    in.getline(buffer.data(), kLineBytes);
    if (in.eof() || in.bad()) return in.gcount() == 0 ? Line::end : Line::torn;
    if (in.fail()) {
        in.clear();
        in.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
        return Line::overlong;
    }
    line = trim({buffer.data(), static_cast<std::size_t>(in.gcount() - 1)});
    return Line::whole;
}

std::string new_log_path(const SweepFolder& folder) {
    // The time comes first, so that of two records of a run the earlier one keeps its place in reports.
    return folder.path() / "results" /
           fmt::format("{:%Y%m%dT%H%M%SZ}-{}.csv", fmt::gmtime(std::time(nullptr)), unique_name());
}

}  // namespace

void read_results(std::istream& in, const std::string& source, const Grid& grid, const RecordVisitor& visit,
                  Warnings& warnings) {
    std::array<char, kLineBytes> buffer;
    std::string_view line;
    std::size_t damaged = 0;
    std::size_t first_damaged = 0;
    for (std::size_t number = 1;; ++number) {
        const Line kind = read_line(in, buffer, line);
        if (kind == Line::end || kind == Line::torn) break;
        if (kind == Line::whole && line.starts_with(kResultsMark)) {
            if (line.substr(kResultsMark.size()) == std::to_string(kSweepFormatVersion)) continue;
            throw InputError(fmt::format("{}, line {}: this dfga does not read {}; a newer dfga may", source,
                                         number, quote(line.substr(2))));
        }
        if (kind == Line::whole && (line.empty() || line == kResultsHeader)) continue;
        auto record = kind == Line::whole ? from_line(line) : std::nullopt;
        if (record && record->run < grid.runs() && record->seed == grid.seed(grid.run(record->run))) {
            visit(std::move(*record));
        } else if (damaged++ == 0) {
            first_damaged = number;
        }
    }
    if (in.bad()) throw InputError(source + ": the file cannot be read");
    if (damaged > 0) {
        warnings.push_back(fmt::format("{}, line {}: passed over {} that are damaged or of another plan",
                                       source, first_damaged,
                                       counted(static_cast<long long>(damaged), "line")));
    }
}

bool SweepFolder::has_plan() const {
    std::error_code ignored;
    return !path_.empty() && fs::exists(path_ / "plan.json", ignored);
}

Grid SweepFolder::read_grid() const {
    if (!has_plan())
        throw InputError(
            fmt::format("{}: not a sweep folder, since it has no plan.json", display_name(path_)));
    const std::string source = display_name(path_ / "plan.json");
    Plan plan = plan_from_json(read_file(path_ / "plan.json", kPlanBytes), source);
    try {
        return Grid(std::move(plan));
    } catch (const InputError& error) {
        throw InputError(source + ": " + error.what());
    }
}

void SweepFolder::require_plan(const Plan& plan) const {
    if (const auto found = differences(read_grid().plan(), plan); !found.empty()) {
        throw InputError(
            fmt::format("{} holds another plan ({}); repeat that command, or choose another --out",
                        display_name(path_), fmt::join(found, "; ")));
    }
}

void SweepFolder::adopt(const Plan& plan) const {
    create_folders(path_ / "results");
    if (has_plan() || !create_once(path_ / "plan.json", plan_to_json(plan))) require_plan(plan);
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
    return (!fs::exists(file) && create_once(file, text)) || read_file(file, kLineBytes) == text;
}

std::vector<JobArray> SweepFolder::read_arrays() const {
    std::vector<JobArray> arrays;
    for (const fs::path& file : files_in("arrays", ".json")) {
        try {
            const auto json = nlohmann::json::parse(read_file(file, kLineBytes));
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

std::vector<Job> SweepFolder::load_file(const PlanFile& file) const {
    const fs::path copy = path_ / copy_name(file);
    const std::string text = read_file(copy, limits::kJobFileBytes);
    if (digest_of(text) != file.digest)
        throw InputError(display_name(copy) + " has changed since the sweep began");
    return parse_plain_job_list(text, display_name(copy));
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

Warnings SweepFolder::read_records(const Grid& grid, const RecordVisitor& visit) const {
    Warnings warnings;
    for (const fs::path& file : files_in("results", ".csv")) {
        std::ifstream in(file, std::ios::binary);
        if (!in) throw InputError(display_name(file) + ": the file cannot be read");
        read_results(in, display_name(file), grid, visit, warnings);
    }
    return warnings;
}

std::vector<Provenance> SweepFolder::read_provenance() const {
    std::set<Provenance> found;
    for (const fs::path& file : files_in("results", ".json")) {
        try {
            const auto json = nlohmann::json::parse(read_file(file, kLineBytes));
            if (!json.at("threads").is_number_unsigned()) continue;
            found.insert({json.at("version"), json.at("cpu"), json.at("backend"), json.at("threads")});
        } catch (const nlohmann::json::exception&) {
            found.insert({"unknown", "unknown", "unknown", 0});
        }
    }
    return {found.begin(), found.end()};
}

ResultsLog::ResultsLog(const SweepFolder& folder, const Provenance& provenance, Shard shard)
    : path_(new_log_path(folder)),
      file_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666)),
      syncer_(kSyncSpacing) {
    if (!file_)
        throw std::system_error(errno, std::generic_category(), "cannot write " + display_name(path_));
    const nlohmann::ordered_json json = {{"format_version", kSweepFormatVersion},
                                         {"version", provenance.version},
                                         {"cpu", provenance.cpu},
                                         {"backend", provenance.backend},
                                         {"threads", provenance.threads},
                                         {"shard", fmt::format("{}/{}", shard.index, shard.count)}};
    // This syncs the folder, and so the name of the results file too.
    create_once(fs::path(path_).replace_extension(".json"), json.dump(2) + '\n');
    write_all(file_.number(), fmt::format("{}{}\n{}\n", kResultsMark, kSweepFormatVersion, kResultsHeader),
              path_);
}

void ResultsLog::append(const Record& record) {
    const std::string line = to_line(record);
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);  // A line after a torn one would be lost with it.
    try {
        write_all(file_.number(), line, path_);
        syncer_.post([this] { sync_file(file_.number(), path_); });
    } catch (const std::system_error&) {
        failure_ = std::current_exception();
        throw;
    }
}

void ResultsLog::close() {
    syncer_.stop();
    sync_file(file_.number(), path_);
}

}  // namespace dfga
