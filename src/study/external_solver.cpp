#include "study/external_solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "dfga/error.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/plain_form.hpp"
#include "io/schedule/schedule_file.hpp"
#include "methods/solve/internals.hpp"
#include "study/subprocess.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// Beyond its time limit, for starting, reading and printing.
constexpr double kGraceSeconds = 2;
constexpr double kGraceShare = 0.1;
constexpr std::size_t kOutputBytes = std::size_t{16} << 20U;
constexpr std::size_t kOutputBytesPerJob = 1024;

using Placeholders = std::array<std::pair<std::string_view, std::string>, 5>;

std::string filled_in(std::string_view word, const Placeholders& values) {
    std::string filled;
    while (!word.empty()) {
        const auto* const found =
            std::ranges::find_if(values, [&](const auto& each) { return word.starts_with(each.first); });
        filled += found != values.end() ? std::string_view(found->second) : word.substr(0, 1);
        word.remove_prefix(found != values.end() ? found->first.size() : 1);
    }
    return filled;
}

}  // namespace

Result solve_by_command(std::span<const std::string> command, const Instance& instance,
                        const Options& options) {
    const double limit = time_limit_of(options).value_or(0);
    Subprocess subprocess = {{},
                             std::filesystem::temp_directory_path() / ("dfga-" + unique_name() + ".csv"),
                             limit * (1 + kGraceShare) + kGraceSeconds,
                             kOutputBytes + kOutputBytesPerJob * instance.jobs().size(),
                             options.cancel};
    const Placeholders values = {
        {{"{instance}", subprocess.input},
         {"{machines}", std::to_string(instance.machines())},
         {"{seed}", std::to_string(options.seed)},
         {"{time_limit}", fmt::to_string(limit)},
         {"{machine_ready}", instance.machine_ready().empty() ? "0" : to_list(instance.machine_ready())}}};
    for (const std::string& word : command) subprocess.words.push_back(filled_in(word, values));
    if (!create_once(subprocess.input, to_csv(instance.jobs())))
        throw InputError(display_name(subprocess.input) + " is in the way");

    SubprocessEnd end = run_subprocess(subprocess);
    if (!end.fault.empty()) throw std::runtime_error(end.fault);
    Audit found = audit(instance, parse_schedule(std::move(end.output), "what it printed"));
    if (const auto& faults = found.verdict.faults; !faults.empty())
        throw std::runtime_error(fmt::format("its schedule is not valid: {} ({})", faults.front(),
                                             counted(std::ssize(faults), "fault")));
    Result result;
    result.schedule = std::move(found.schedule);
    result.tardy_jobs = found.verdict.tardy_jobs;
    result.objective = found.verdict.objective;
    result.seconds = result.seconds_to_best = end.seconds;
    return result;
}

}  // namespace dfga
