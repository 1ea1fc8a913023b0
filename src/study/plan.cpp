#include "study/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "io/bytes/encoding.hpp"
#include "methods/solve/internals.hpp"
#include "model/limits.hpp"
#include "support/require.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLongestName = 100;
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
            "a sweep needs instances: give --jobs or --files with --machines, --sizes, or --preset");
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
    if (plan.families.empty()) throw InputError("a sweep needs a --family");
    for (const Family family : plan.families) validate(plan.generator_of(family));
}

void normalise_settings(MethodSettings& settings, const Plan& plan) {
    sort_unique(settings.methods, settings.populations, settings.generations, settings.couples,
                settings.crossover_rates, settings.mutation_rates, settings.matings, settings.mates,
                settings.crossovers);
    for (const Method method : settings.methods)
        require_suitable(method, plan.machines_differ(), plan.has_side_constraints());
}

void validate_variant(const NamedVariant& variant, const Plan& plan) {
    const std::vector<std::string>& command = variant.code.command;
    if (variant.name.empty() || variant.name.size() > kLongestName ||
        printable(variant.name) != variant.name || valid_utf8_length(variant.name) < variant.name.size())
        throw InputError(fmt::format("a name must be plain text of 1 to {} bytes", kLongestName));
    if (const auto method = find_name<Method>(variant.name);
        method && std::ranges::count(plan.methods, *method) > 0)
        throw InputError("--methods has that name too");
    require_within("replications", variant.replications.value_or(1), 1, kMostRepeats);
    if (variant.methods.size() + (command.empty() ? 0 : 1) != 1)
        throw InputError("it needs either one method or a command");
    if (variant.code.has_function() && variant.methods != std::vector{Method::ga})
        throw InputError("a mating or crossover function of your own goes with the method ga");
    for (const std::string& word : command) {
        if (word.find('\0') != std::string::npos || valid_utf8_length(word) < word.size())
            throw InputError("a command must be valid UTF-8, with no null character");
    }
    if (!command.empty() && command.front().find(" {") != std::string::npos)
        throw InputError(R"(no shell reads the command, so give it as a list: ["./solver", "{instance}"])");
    if (!command.empty() &&
        std::ranges::any_of(plan.files, [](const PlanFile& file) { return !file.machines.empty(); }))
        throw InputError("a command gets the plain CSV, which cannot tell it of speeds, hours or downtime");
    if (!command.empty() &&
        (plan.draws(Family::setups) ||
         std::ranges::any_of(plan.files, [](const PlanFile& file) { return file.setups.has_value(); })))
        throw InputError("a command gets the plain CSV, which cannot tell it of set-ups");
}

}  // namespace

bool Plan::draws(Family family) const {
    return !sizes.empty() && std::ranges::count(families, family) > 0;
}

bool Plan::has_side_constraints() const {
    return draws(Family::setups) || draws(Family::deadlines) ||
           std::ranges::any_of(files, &PlanFile::side_constraints);
}

bool Plan::machines_differ() const {
    return draws(Family::eligible) || draws(Family::unrelated) ||
           std::any_of(files.begin(), files.end(), std::mem_fn(&PlanFile::machines_differ));
}

GeneratorOptions Plan::generator_of(Family family) const {
    GeneratorOptions options = generator;
    options.family = family;
    return options;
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

Plan readings_plan() {
    Plan plan;
    plan.sizes = {{20, 2}, {30, 3}, {50, 4}};
    plan.instances = 200;
    plan.matings = {Mating::mff, Mating::sff, Mating::random, Mating::roulette, Mating::tournament};
    plan.mates = {1, kUnlimited};
    plan.crossovers = {Crossover::paper, Crossover::merge};
    NamedVariant variant;
    variant.methods = {Method::ga};
    variant.name = "full";
    plan.variants.push_back(variant);
    // Such runs cost little, and their differences are small.
    variant.name = "short";
    variant.populations = variant.generations = {30};
    variant.replications = 10;
    plan.variants.push_back(variant);
    plan.references = {Method::hybrid};
    plan.reference_time_limit = 1;
    return plan;
}

void normalise(Plan& plan) {
    sort_unique(plan.sizes, plan.families, plan.files, plan.file_machines, plan.references);
    validate_instances(plan);
    if (plan.methods.empty() && plan.variants.empty()) throw InputError("a sweep needs --methods");
    normalise_settings(plan, plan);
    std::ranges::sort(plan.variants, {}, &NamedVariant::name);
    for (NamedVariant& variant : plan.variants) {
        try {
            normalise_settings(variant, plan);
            validate_variant(variant, plan);
        } catch (const InputError& error) {
            throw InputError(fmt::format("the variant {}: {}", quote(variant.name), error.what()));
        }
    }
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
