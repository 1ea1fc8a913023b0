#include "study/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "dfga/error.hpp"
#include "methods/solve/internals.hpp"
#include "study/cost.hpp"
#include "support/names.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr double kMostRuns = 1e9;

/// Fifteen digits, which spreadsheets and JSON readers keep whole.
std::uint64_t short_seed(Random random) {
    return random.next() >> 16U;
}

void validate_for(const Variant& variant, const GridCell& cell) {
    const Options& options = variant.options;
    try {
        validate(options, static_cast<std::size_t>(cell.size.jobs));
        if (is_paper_method(options.method) && options.genetic.generations == kUnlimited &&
            !options.time_limit)
            throw InputError("unlimited --generations need a --time-limit");
    } catch (const InputError& error) {
        if (variant.base == name_of(options.method) || variant.reference) throw;
        throw InputError(fmt::format("the variant {}: {}", quote(variant.base), error.what()));
    }
}

}  // namespace

Grid::Grid(Plan plan) : plan_(std::move(plan)), variants_(variants_of(plan_)), group_begin_(1) {
    require_groups(
        (plan_.families.size() * plan_.sizes.size() + plan_.files.size() * plan_.file_machines.size()) *
        variants_.size());
    for (const Family family : plan_.families) {
        for (const Size& size : plan_.sizes) {
            cells_.push_back(
                {size, std::nullopt, plan_.instances,
                 fmt::format("{}n={} m={}", family_prefix(family, ' '), size.jobs, size.machines), family});
        }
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
            validate_for(variant, cell);
            group_begin_.push_back(runs() +
                                   static_cast<std::uint64_t>(cell.instances * variant.replications));
            if (static_cast<double>(runs()) > kMostRuns)
                throw InputError(fmt::format("the plan is past the limit of {:.0f} runs", kMostRuns));
        }
    }
}

double Grid::estimated_cost(std::size_t group, CostModel model) const {
    const Run first = run(group_begin(group));
    const Variant& variant = variants_[first.variant];
    if (variant.is_command()) return time_limit_of(variant.options).value_or(0);
    return estimated_seconds(variant.options, cells_[first.cell].size, model);
}

Run Grid::run(std::uint64_t number) const {
    const auto group = static_cast<std::size_t>(
        std::upper_bound(group_begin_.begin(), group_begin_.end(), number) - group_begin_.begin() - 1);
    const auto within = static_cast<std::int64_t>(number - group_begin_[group]);
    const std::size_t variant = group % variants_.size();
    const std::int64_t replications = variants_[variant].replications;
    return {number, group / variants_.size(), variant, within / replications + 1, within % replications + 1};
}

std::string Grid::family_prefix(Family family, char joint) const {
    return plan_.families.size() > 1 ? name_of(family) + std::string(1, joint) : "";
}

std::string Grid::run_name(const Run& run) const {
    return fmt::format("{}, {}, replication {}", instance_name(run), variants_[run.variant].name,
                       run.replication);
}

std::string Grid::instance_name(const Run& run) const {
    const GridCell& cell = cells_[run.cell];
    return cell.file ? plan_.files[*cell.file].name
                     : fmt::format("{}n{}-m{}-{}", family_prefix(cell.family, '-'), cell.size.jobs,
                                   cell.size.machines, run.instance);
}

std::uint64_t Grid::instance_seed(const Run& run) const {
    const auto jobs = static_cast<std::uint64_t>(cells_[run.cell].size.jobs);
    return short_seed(Random(plan_.seed, Stream::sweep, {jobs, static_cast<std::uint64_t>(run.instance)}));
}

std::uint64_t Grid::seed(const Run& run) const {
    const GridCell& cell = cells_[run.cell];
    const Variant& variant = variants_[run.variant];
    const GaParameters ga = parameters(run);
    Random random(
        plan_.seed, Stream::sweep,
        {cell.file ? plan_.files[*cell.file].digest : instance_seed(run),
         static_cast<std::uint64_t>(cell.size.machines), digest_of(variant.method_name()),
         digest_of(name_of(ga.mating)), ga.population, static_cast<std::uint64_t>(ga.generations), ga.couples,
         std::bit_cast<std::uint64_t>(ga.crossover_rate), std::bit_cast<std::uint64_t>(ga.mutation_rate),
         static_cast<std::uint64_t>(variant.reference ? 0 : run.replication)});
    // These came later, so their defaults must leave a seed as it is.
    if (ga.limits_mates() || ga.crossover != Crossover::paper)
        random = random.branch(ga.most_mates).branch(digest_of(name_of(ga.crossover)));
    return short_seed(variant.code.empty() ? random : random.branch(digest_of(variant.base)));
}

GaParameters Grid::parameters(const Run& run) const {
    return ga_parameters(variants_[run.variant].options,
                         static_cast<std::size_t>(cells_[run.cell].size.jobs));
}

}  // namespace dfga
