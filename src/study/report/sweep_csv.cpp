// A sweep's runs as rows.
#include <algorithm>

#include "io/table/csv.hpp"
#include "methods/ga/paper_method.hpp"
#include "methods/solve/internals.hpp"
#include "study/report/sweep_report.hpp"

namespace dfga {
namespace {

constexpr std::string_view kKeyColumns = "instance,jobs,machines,method,replication,seed";

std::string key_columns(const Grid& grid, const Record& record) {
    const Run run = grid.run(record.run);
    const Size size = grid.cells()[run.cell].size;
    return fmt::format("{},{},{},{},{},{}", csv_text(grid.instance_name(run)), size.jobs, size.machines,
                       grid.variants()[run.variant].method_name(), run.replication, record.seed);
}

std::string limit_cell(std::int64_t limit) {
    return limit == kUnlimited ? "" : std::to_string(limit);
}

/// The columns population to mating, empty where the method has no such setting.
std::string genetic_columns(const Variant& variant, const GaParameters& ga) {
    const Method method = variant.options.method;
    if (method == Method::ip) return ",,,,,";
    const char* const rule = variant.code.mating_function.empty() ? name_of(ga.mating) : "function";
    return fmt::format("{},{},{},{},{},{}", ga.population, limit_cell(ga.generations), ga.couples,
                       ga.crossover_rate, ga.mutation_rate, has_choice_of_mating(method) ? rule : "");
}

/// The columns that only some plans have.
class LaterColumns {
public:
    explicit LaterColumns(const Grid& grid)
        : grid_(grid),
          choices_(std::ranges::any_of(grid.variants(),
                                       [](const Variant& each) {
                                           return each.options.method == Method::ga ||
                                                  each.options.genetic.mates_per_parent;
                                       })),
          family_(grid.plan().families.size() > 1),
          variant_(!grid.plan().variants.empty()) {}

    [[nodiscard]] std::string titles() const {
        return joined("mates_per_parent,crossover", "family", "variant");
    }

    [[nodiscard]] std::string of(const Run& run, const GaParameters& ga) const {
        const GridCell& cell = grid_.cells()[run.cell];
        const Variant& variant = grid_.variants()[run.variant];
        const char* const crossover =
            variant.code.crossover_function.empty() ? name_of(ga.crossover) : "function";
        return joined(limit_cell(static_cast<std::int64_t>(ga.most_mates)) + ',' +
                          (variant.options.method == Method::ga ? crossover : ""),
                      cell.file ? "" : name_of(cell.family), csv_text(variant.name));
    }

private:
    [[nodiscard]] std::string joined(const std::string& choices, const std::string& family,
                                     const std::string& variant) const {
        return (choices_ ? ',' + choices : "") + (family_ ? ',' + family : "") +
               (variant_ ? ',' + variant : "");
    }

    const Grid& grid_;
    bool choices_;
    bool family_;
    bool variant_;
};

/// Up to the run's last generation, with the evaluations that formats 1 to 3 may lack.
std::vector<Record::Step> steps_of(const Grid& grid, const Record& record) {
    std::vector<Record::Step> steps = record.convergence;
    for (Record::Step& step : steps) step.generation = std::min(step.generation, record.generations);
    if (steps.empty() || steps.back().generation < record.generations)
        steps.push_back({record.generations, record.objective.to_double()});
    const Run run = grid.run(record.run);
    const Method method = grid.variants()[run.variant].options.method;
    GaParameters ga = grid.parameters(run);
    if (steps.front().evaluations > 0 || (method != Method::dual && method != Method::classical) ||
        record.generations > ga.generations)
        return steps;
    ga.seed = record.seed;
    auto evaluations = static_cast<std::int64_t>(ga.population);
    std::int64_t generation = 0;
    for (Record::Step& step : steps) {
        while (generation < step.generation) evaluations += children_in_generation(ga, ++generation);
        step.evaluations = evaluations;
    }
    return steps;
}

}  // namespace

void write_csv(const Findings& findings, Sink& out) {
    const Grid& grid = findings.grid();
    const LaterColumns later(grid);
    out.print(
        "{},tardy_jobs,seconds,objective,lower_bound,status,stopped_by,generations_run,seconds_to_best,"
        "population,"
        "generations,couples,crossover_rate,mutation_rate,mating,time_limit,reference,instance_seed,instance_"
        "file{}\n",
        kKeyColumns, later.titles());
    for (const Record& record : findings.records()) {
        const Run run = grid.run(record.run);
        const GridCell& cell = grid.cells()[run.cell];
        const Variant& variant = grid.variants()[run.variant];
        const GaParameters ga = grid.parameters(run);
        const auto limit = time_limit_of(variant.options);
        out.print("{},{},{:.6f},", key_columns(grid, record), record.tardy_jobs, record.seconds);
        out.print("{},{},{},{},{},{:.6f},", record.objective.to_string(), record.lower_bound.to_string(),
                  record.objective == record.lower_bound ? "optimal" : "feasible",
                  variant.is_command() ? "" : name_of(record.stopped_by), record.generations,
                  record.seconds_to_best);
        out.print("{},{},{},{},{}{}\n", genetic_columns(variant, ga), limit ? fmt::to_string(*limit) : "",
                  variant.reference, cell.file ? "" : std::to_string(grid.instance_seed(run)),
                  cell.file ? SweepFolder::copy_name(grid.plan().files[*cell.file]) : "", later.of(run, ga));
    }
}

void write_convergence(const Findings& findings, Sink& out) {
    const Grid& grid = findings.grid();
    out.print("{},variant,generation,evaluations,best\n", kKeyColumns);
    for (const Record& record : findings.records()) {
        const std::string key =
            key_columns(grid, record) + ',' + csv_text(grid.variants()[grid.run(record.run).variant].name);
        for (const Record::Step& step : steps_of(grid, record))
            out.print("{},{},{},{}\n", key, step.generation,
                      step.evaluations > 0 ? std::to_string(step.evaluations) : "", step.best);
    }
}

}  // namespace dfga
