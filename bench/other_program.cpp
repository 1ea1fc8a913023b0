#include "other_program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "io/bytes/draft.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/plain_form.hpp"
#include "model/limits.hpp"
#include "support/names.hpp"

namespace dfga::bench {
namespace {

void run_to_its_end(std::vector<std::string> words) {
    std::vector<char*> arguments(words.size() + 1);
    std::transform(words.begin(), words.end(), arguments.begin(),
                   [](std::string& word) { return word.data(); });
    pid_t child = 0;
    if (const int error = posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ))
        throw InputError(fmt::format("--against: {}: {}", display_name(words[0]), std::strerror(error)));
    if (int status = 0; waitpid(child, &status, 0) != child || status != 0)
        throw std::runtime_error(fmt::format("this failed: {}", fmt::join(words, " ")));
}

}  // namespace

double time_other_program(const std::string& program, const Instance& instance, const Options& options,
                          const Result& expected) {
    Draft list(std::filesystem::temp_directory_path());
    Draft plan(std::filesystem::temp_directory_path());
    write_all(list.descriptor(), to_csv(instance.jobs()), list.path());
    std::vector<std::string> words = {program, "solve", list.path(), "--quiet", "--format=json"};
    const auto flag = [&](const char* name, const auto& value) {
        words.push_back(fmt::format("--{}={}", name, value));
    };
    flag("output", plan.path());
    flag("machines", instance.machines());
    flag("method", name_of(options.method));
    flag("population", options.genetic.population.value_or(0));
    flag("generations", options.genetic.generations.value_or(0));
    flag("threads", options.threads);
    flag("simd", name_of(options.simd));
    std::vector<std::string> ready;
    for (const Decimal& time : instance.machine_ready()) ready.push_back(time.to_string());
    if (!ready.empty()) flag("machine-ready", fmt::format("{}", fmt::join(ready, ",")));
    run_to_its_end(std::move(words));

    const auto theirs = nlohmann::json::parse(read_file(plan.path(), limits::kScheduleFileBytes));
    const nlohmann::json& entries = theirs.at("schedule");
    if (!std::equal(expected.schedule.begin(), expected.schedule.end(), entries.begin(), entries.end(),
                    [&](const ScheduledJob& own, const nlohmann::json& entry) {
                        return entry.at("job") == instance.jobs()[own.job].id &&
                               entry.at("machine") == own.machine;
                    }))
        throw std::runtime_error(display_name(program) + " gives another schedule");
    return theirs.at("seconds");
}

}  // namespace dfga::bench
