// The two forms of a sweep's report that programs read.
#include <nlohmann/json.hpp>

#include "io/table/csv.hpp"
#include "report/sweep/sweep_report.hpp"
#include "solve/internals.hpp"
#include "support/names.hpp"

namespace dfga {
namespace {

using Json = nlohmann::ordered_json;

Json or_null(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

Json or_null(const std::optional<Interval>& interval) {
    return interval ? Json::array({interval->low, interval->high}) : Json();
}

Json sample_json(const Sample& sample) {
    return {{"count", sample.count()},
            {"mean", or_null(sample.mean())},
            {"sd", or_null(sample.deviation())},
            {"interval", or_null(sample.mean_interval())}};
}

Json test_json(const MeanTest& test) {
    Json json = {{"finding", finding_words(test)},
                 {"difference", or_null(test.difference)},
                 {"interval", nullptr},
                 {"t", nullptr},
                 {"degrees_of_freedom", nullptr},
                 {"p", nullptr},
                 {"test", test.paired ? "paired" : "welch"}};
    if (const auto& found = test.statistic) {
        json["interval"] = or_null(found->interval);
        json["t"] = found->t;
        json["degrees_of_freedom"] = found->degrees_of_freedom;
        json["p"] = found->p;
    }
    return json;
}

Json group_json(const Variant& variant, const GroupFindings& group) {
    const std::int64_t hits = group.seconds_to_best.count();
    const std::int64_t runs = group.objective.count();
    return {{"name", variant.name},
            {"method", name_of(variant.options.method)},
            {"runs", runs},
            {"missing", group.planned - group.records.size()},
            {"objective", sample_json(group.objective)},
            {"deviation_percent", or_null(group.deviation)},
            {"reached", hits},
            {"reached_percent_interval", runs > 0 ? or_null(share_interval(hits, runs)) : Json()},
            {"seconds_to_reach", sample_json(group.seconds_to_best)},
            {"seconds", sample_json(group.seconds)}};
}

Json cell_json(const Findings& findings, std::size_t number, std::span<const Comparison> comparisons) {
    const GridCell& cell = findings.grid().cells()[number];
    const CellFindings& found = findings.cells()[number];
    const std::vector<Variant>& variants = findings.grid().variants();
    Json json = {{"name", cell.name},
                 {"jobs", cell.size.jobs},
                 {"machines", cell.size.machines},
                 {"instances", cell.instances},
                 {"yardstick", found.yardstick()},
                 {"best", or_null(found.best.mean())},
                 {"lower_bound", or_null(found.bound.mean())},
                 {"methods", Json::array()},
                 {"comparisons", Json::array()}};
    for (std::size_t at = 0; at < variants.size(); ++at)
        json["methods"].push_back(group_json(variants[at], found.groups[at]));
    for (const Comparison& pair : comparisons) {
        json["comparisons"].push_back({{"first", variants[pair.first].name},
                                       {"second", variants[pair.second].name},
                                       {"improvement_percent", or_null(pair.improvement)},
                                       {"objective", test_json(pair.objective)},
                                       {"seconds_to_reach", test_json(pair.seconds_to_best)}});
    }
    return json;
}

/// The columns population to mating, empty where the method has no such setting.
std::string genetic_columns(const Options& options, const GaParameters& ga) {
    if (options.method == Method::ip) return ",,,,,";
    const bool hybrid = options.method == Method::hybrid;
    const std::string generations =
        hybrid && !options.genetic.generations ? "" : std::to_string(ga.generations);
    return fmt::format("{},{},{},{},{},{}", ga.population, generations, ga.couples, ga.crossover_rate,
                       ga.mutation_rate, hybrid ? name_of(ga.mating) : "");
}

}  // namespace

void write_json(const Findings& findings, Sink& out) {
    Json json = {{"format_version", kSweepFormatVersion},
                 {"complete", findings.missing() == 0},
                 {"runs_planned", findings.grid().runs()},
                 {"runs_done", findings.records().size()},
                 {"runs_missing", findings.missing()},
                 {"plan", Json::parse(plan_to_json(findings.grid().plan()))},
                 {"provenance", Json::array()}};
    for (const Provenance& origin : findings.provenance) {
        json["provenance"].push_back({{"version", origin.version},
                                      {"cpu", origin.cpu},
                                      {"backend", origin.backend},
                                      {"threads", origin.threads}});
    }
    // One problem at a time: the tree of a large sweep would outweigh its records.
    const std::string head = json.dump(2);
    out.print("{},\n  \"problems\": [", head.substr(0, head.rfind('\n')));
    const std::size_t pairs = findings.comparisons().size() / findings.cells().size();
    for (std::size_t cell = 0; cell < findings.cells().size(); ++cell) {
        const auto comparisons = std::span(findings.comparisons()).subspan(cell * pairs, pairs);
        out.print("{}\n    {}", cell > 0 ? "," : "", cell_json(findings, cell, comparisons).dump());
    }
    out.write("\n  ]\n}\n");
}

void write_csv(const Findings& findings, Sink& out) {
    out.write(
        "instance,jobs,machines,method,replication,seed,tardy_jobs,seconds,objective,lower_bound,status,"
        "stopped_by,"
        "generations_run,seconds_to_best,population,generations,couples,crossover_rate,mutation_rate,mating,"
        "time_limit,"
        "reference,instance_seed,instance_file\n");
    const Grid& grid = findings.grid();
    for (const Record& record : findings.records()) {
        const Run run = grid.run(record.run);
        const GridCell& cell = grid.cells()[run.cell];
        const Variant& variant = grid.variants()[run.variant];
        const auto limit = time_limit_of(variant.options);
        out.print("{},{},{},{},{},{},{},{:.6f},", csv_text(grid.instance_name(run)), cell.size.jobs,
                  cell.size.machines, name_of(variant.options.method), run.replication, record.seed,
                  record.tardy_jobs, record.seconds);
        out.print("{},{},{},{},{},{:.6f},", record.objective.to_string(), record.lower_bound.to_string(),
                  record.objective == record.lower_bound ? "optimal" : "feasible", name_of(record.stopped_by),
                  record.generations, record.seconds_to_best);
        out.print("{},{},{},{},{}\n", genetic_columns(variant.options, grid.parameters(run)),
                  limit ? fmt::to_string(*limit) : "", variant.reference,
                  cell.file ? "" : std::to_string(grid.instance_seed(run)),
                  cell.file ? SweepFolder::copy_name(grid.plan().files[*cell.file]) : "");
    }
}

}  // namespace dfga
