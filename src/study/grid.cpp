#include "study/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "dfga/error.hpp"
#include "solve/internals.hpp"
#include "study/cost.hpp"
#include "support/names.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostGroups = 200'000;
constexpr double kMostRuns = 1e9;

void require_groups(std::size_t groups) {
    if (groups > kMostGroups) {
        throw InputError(fmt::format(
            "the plan is past the limit of {} combinations of size, method and parameters", kMostGroups));
    }
}

/// Fifteen digits, which spreadsheets and JSON readers keep whole.
std::uint64_t short_seed(Random random) {
    return random.next() >> 16U;
}

/// Replaces each variant with one for each value.
template <class Value, class Set>
void vary(std::vector<Variant>& variants, const std::vector<Value>& values, const char* label, Set set) {
    if (values.empty()) return;
    require_groups(variants.size() * values.size());
    std::vector<Variant> varied;
    for (const Variant& variant : variants) {
        for (const Value& value : values) {
            Variant& copy = varied.emplace_back(variant);
            const auto shown = set(copy.options, value);
            if (values.size() == 1) continue;
            const std::string part = fmt::format(" {}={}", label, shown);
            copy.name += part;
            if (!std::is_same_v<Value, Mating>) copy.setting += part;
        }
    }
    variants = std::move(varied);
}

Variant plain_variant(Method method, std::optional<double> time_limit, std::int64_t replications) {
    Variant variant = {{}, replications, false, name_of(method), ""};
    variant.options.method = method;
    variant.options.time_limit = time_limit;
    return variant;
}

std::vector<Variant> variants_of(const Plan& plan) {
    std::vector<Variant> all;
    for (const Method method : plan.methods) {
        std::vector<Variant> own = {plain_variant(method, plan.time_limit, plan.replications)};
        if (method != Method::ip) {
            vary(own, plan.populations, "S",
                 [](Options& o, auto value) { return o.genetic.population.emplace(value); });
            vary(own, plan.generations, "G",
                 [](Options& o, auto value) { return o.genetic.generations.emplace(value); });
            vary(own, plan.couples, "couples",
                 [](Options& o, auto value) { return o.genetic.couples.emplace(value); });
            vary(own, plan.crossover_rates, "crossover",
                 [](Options& o, auto value) { return o.genetic.crossover_rate = value; });
            vary(own, plan.mutation_rates, "mutation",
                 [](Options& o, auto value) { return o.genetic.mutation_rate = value; });
        }
        if (method == Method::hybrid)
            vary(own, plan.matings, "mating",
                 [](Options& o, auto value) { return name_of(o.mating = value); });
        all.insert(all.end(), own.begin(), own.end());
    }
    for (const Method method : plan.references) {
        all.push_back(plain_variant(method, plan.reference_time_limit, 1));
        all.back().reference = true;
        all.back().name += " (reference)";
    }
    return all;
}

}  // namespace

Grid::Grid(Plan plan) : plan_(std::move(plan)), variants_(variants_of(plan_)), group_begin_(1) {
    require_groups((plan_.sizes.size() + plan_.files.size() * plan_.file_machines.size()) * variants_.size());
    for (const Size& size : plan_.sizes) {
        cells_.push_back(
            {size, std::nullopt, plan_.instances, fmt::format("n={} m={}", size.jobs, size.machines)});
    }
    for (std::size_t file = 0; file < plan_.files.size(); ++file) {
        for (const std::int64_t machines : plan_.file_machines) {
            cells_.push_back({{plan_.files[file].jobs, machines},
                              file,
                              1,
                              fmt::format("{} m={}", plan_.files[file].name, machines)});
        }
    }
    for (const GridCell& cell : cells_) {
        for (const Variant& variant : variants_) {
            validate(variant.options, static_cast<std::size_t>(cell.size.jobs));
            group_begin_.push_back(runs() +
                                   static_cast<std::uint64_t>(cell.instances * variant.replications));
            if (static_cast<double>(runs()) > kMostRuns)
                throw InputError(fmt::format("the plan is past the limit of {:.0f} runs", kMostRuns));
        }
    }
}

double Grid::estimated_cost(std::size_t group, CostModel model) const {
    const Run first = run(group_begin(group));
    return estimated_seconds(variants_[first.variant].options, cells_[first.cell].size, model);
}

Run Grid::run(std::uint64_t number) const {
    const auto group = static_cast<std::size_t>(
        std::upper_bound(group_begin_.begin(), group_begin_.end(), number) - group_begin_.begin() - 1);
    const auto within = static_cast<std::int64_t>(number - group_begin_[group]);
    const std::size_t variant = group % variants_.size();
    const std::int64_t replications = variants_[variant].replications;
    return {number, group / variants_.size(), variant, within / replications + 1, within % replications + 1};
}

std::string Grid::instance_name(const Run& run) const {
    const GridCell& cell = cells_[run.cell];
    return cell.file ? plan_.files[*cell.file].name
                     : fmt::format("n{}-m{}-{}", cell.size.jobs, cell.size.machines, run.instance);
}

std::uint64_t Grid::instance_seed(const Run& run) const {
    const auto jobs = static_cast<std::uint64_t>(cells_[run.cell].size.jobs);
    return short_seed(Random(plan_.seed, Stream::sweep, {jobs, static_cast<std::uint64_t>(run.instance)}));
}

std::uint64_t Grid::seed(const Run& run) const {
    const GridCell& cell = cells_[run.cell];
    const Variant& variant = variants_[run.variant];
    const GaParameters ga = parameters(run);
    return short_seed(Random(
        plan_.seed, Stream::sweep,
        {cell.file ? plan_.files[*cell.file].digest : instance_seed(run),
         static_cast<std::uint64_t>(cell.size.machines), digest_of(name_of(variant.options.method)),
         digest_of(name_of(ga.mating)), ga.population, static_cast<std::uint64_t>(ga.generations), ga.couples,
         std::bit_cast<std::uint64_t>(ga.crossover_rate), std::bit_cast<std::uint64_t>(ga.mutation_rate),
         static_cast<std::uint64_t>(variant.reference ? 0 : run.replication)}));
}

GaParameters Grid::parameters(const Run& run) const {
    return ga_parameters(variants_[run.variant].options,
                         static_cast<std::size_t>(cells_[run.cell].size.jobs));
}

}  // namespace dfga
