#include "study/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "ga/parameters.hpp"
#include "model/limits.hpp"
#include "solve/internals.hpp"
#include "support/require.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kMostRepeats = 1'000'000'000;

template <class... Lists>
void sort_unique(Lists&... lists) {
    ((std::sort(lists.begin(), lists.end()),
      lists.erase(std::unique(lists.begin(), lists.end()), lists.end())),
     ...);
}

void validate_instances(const Plan& plan) {
    if (plan.sizes.empty() && plan.files.empty()) {
        throw InputError(
            "a sweep needs instances: give --jobs or --files with --machines, --sizes, or --preset paper");
    }
    if (!plan.files.empty() && plan.file_machines.empty()) throw InputError("--files needs --machines");
    for (const Size& size : plan.sizes) {
        require_within("--jobs", size.jobs, 1, limits::kJobs);
        require_within("--machines", size.machines, 1, limits::kMachines);
    }
    for (const std::int64_t machines : plan.file_machines)
        require_within("--machines", machines, 1, limits::kMachines);
    for (std::size_t at = 0; at < plan.files.size(); ++at) {
        require_within("a file's number of jobs", plan.files[at].jobs, 1, limits::kJobs);
        if (const auto own = std::ssize(plan.files[at].machines);
            own > 0 && plan.file_machines != std::vector<std::int64_t>{own})
            throw InputError("speeds, hours and downtime go with one number of --machines");
        if (at > 0 && plan.files[at].name == plan.files[at - 1].name) {
            throw InputError(
                fmt::format("two different files are called {}; rename one", quote(plan.files[at].name)));
        }
    }
    require_within("--instances", plan.instances, 1, kMostRepeats);
    validate(plan.generator);
}

}  // namespace

bool Plan::machines_differ() const {
    return (generator.family > Family::shop && !sizes.empty()) ||
           std::any_of(files.begin(), files.end(), std::mem_fn(&PlanFile::machines_differ));
}

Plan paper_plan() {
    Plan plan;
    for (const PaperSize& size : kPaperSizes) plan.sizes.push_back({size.jobs, size.machines});
    plan.methods = {Method::dual, Method::classical};
    plan.replications = 50;
    plan.references = {Method::hybrid, Method::ip};
    plan.reference_time_limit = 30;
    return plan;
}

void normalise(Plan& plan) {
    sort_unique(plan.sizes, plan.files, plan.file_machines, plan.methods, plan.populations, plan.generations,
                plan.couples, plan.crossover_rates, plan.mutation_rates, plan.matings, plan.references);
    validate_instances(plan);
    if (plan.methods.empty()) throw InputError("a sweep needs --methods");
    if (plan.machines_differ())
        std::for_each(plan.methods.begin(), plan.methods.end(), require_identical_machines);
    require_within("--replications", plan.replications, 1, kMostRepeats);
    for (const Method method : plan.references) {
        if (method != Method::hybrid && method != Method::ip)
            throw InputError("--reference takes hybrid and ip, which can prove an optimum");
    }
}

std::uint64_t digest_of(std::string_view bytes) {
    std::uint64_t digest = 0xCBF2'9CE4'8422'2325U;
    for (const char byte : bytes) digest = (digest ^ static_cast<unsigned char>(byte)) * 0x100'0000'01B3U;
    return digest;
}

}  // namespace dfga
