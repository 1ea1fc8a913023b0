#include <nlohmann/json.hpp>

#include "study/report/sweep_report.hpp"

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

void add_significance(const Significance& found, Json& json) {
    json["p"] = found.p;
    json["p_two_sided"] = found.two_sided;
    json["p_holm"] = found.holm;
}

Json test_json(const MeanTest& test) {
    Json json = {{"finding", finding_words(test)},
                 {"difference", or_null(test.difference)},
                 {"interval", nullptr},
                 {"t", nullptr},
                 {"degrees_of_freedom", nullptr},
                 {"p", nullptr},
                 {"test", test.paired ? "paired" : "welch"},
                 {"p_two_sided", nullptr},
                 {"p_holm", nullptr},
                 {"wilcoxon", nullptr}};
    if (const auto& ranks = test.ranks) {
        json["wilcoxon"] = {{"statistic", ranks->statistic}, {"nonzero_pairs", ranks->nonzero_pairs}};
        add_significance(*ranks, json["wilcoxon"]);
    }
    if (const auto& found = test.statistic) {
        json["interval"] = or_null(found->interval);
        json["t"] = found->t;
        json["degrees_of_freedom"] = found->degrees_of_freedom;
        add_significance(*found, json);
    }
    return json;
}

Json group_json(const Variant& variant, const GroupFindings& group, const std::string* failure) {
    const std::int64_t hits = group.seconds_to_best.count();
    const std::int64_t runs = group.objective.count();
    return {{"name", variant.name},
            {"method", variant.method_name()},
            {"runs", runs},
            {"missing", group.planned - group.records.size()},
            {"objective", sample_json(group.objective)},
            {"deviation_percent", or_null(group.deviation)},
            {"reached", hits},
            {"reached_percent_interval", runs > 0 ? or_null(share_interval(hits, runs)) : Json()},
            {"seconds_to_reach", sample_json(group.seconds_to_best)},
            {"seconds", sample_json(group.seconds)},
            {"failure", failure != nullptr ? Json(*failure) : Json()}};
}

Json comparisons_json(const std::vector<Variant>& variants, const ComparisonSet& set) {
    Json list = Json::array();
    for (const Comparison& pair : set.comparisons) {
        list.push_back({{"first", variants[pair.first].name},
                        {"second", variants[pair.second].name},
                        {"improvement_percent", or_null(pair.improvement)},
                        {"objective", test_json(pair.objective)},
                        {"seconds_to_reach", test_json(pair.seconds_to_best)}});
    }
    return list;
}

Json cell_json(const Findings& findings, std::size_t number) {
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
                 {"comparisons", comparisons_json(variants, findings.by_problem()[number])}};
    for (std::size_t at = 0; at < variants.size(); ++at)
        json["methods"].push_back(
            group_json(variants[at], found.groups[at], findings.failure_in(number * variants.size() + at)));
    return json;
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
    json["pooled"] = Json::array();
    for (const ComparisonSet& set : findings.pooled())
        json["pooled"].push_back(
            {{"name", set.name}, {"comparisons", comparisons_json(findings.grid().variants(), set)}});
    // One problem at a time: the tree of a large sweep would outweigh its records.
    const std::string head = json.dump(2);
    out.print("{},\n  \"problems\": [", head.substr(0, head.rfind('\n')));
    for (std::size_t cell = 0; cell < findings.cells().size(); ++cell) {
        out.print("{}\n    {}", cell > 0 ? "," : "",
                  cell_json(findings, cell).dump(-1, ' ', false, Json::error_handler_t::replace));
    }
    out.write("\n  ]\n}\n");
}

}  // namespace dfga
