#include "ratio_reporter.hpp"

#include "support/text.hpp"

namespace dfga::bench {
namespace {

std::string rate_words(double rate) {
    if (rate >= 1e6) return fmt::format("{:.1f} M", rate / 1e6);
    return rate >= 1e3 ? fmt::format("{:.1f} k", rate / 1e3) : fmt::format("{:.3g}", rate);
}

}  // namespace

void RatioReporter::ReportRuns(const std::vector<Run>& runs) {
    display_->ReportRuns(runs);
    for (const Run& run : runs) {
        if (run.run_type == Run::RT_Aggregate && run.aggregate_name != "median") continue;
        failed_ = failed_ || run.counters.empty();
        for (const auto& [unit, counter] : run.counters)
            rates_[run.run_name.function_name] = {unit, counter.value};
    }
}

Table RatioReporter::table(const std::vector<Ratio>& ratios) const {
    Table table = {"Ratios, both sides measured in this run",
                   "",
                   {"Size", "Measure", ">Ratio", ">Rate", ">Baseline", "Per second"},
                   {}};
    for (const Ratio& ratio : ratios) {
        const auto measured = rates_.find(ratio.measured);
        const auto baseline = rates_.find(ratio.baseline);
        if (measured == rates_.end() || baseline == rates_.end() || baseline->second.per_second <= 0)
            continue;
        std::string size;
        for (const std::string_view part : split(ratio.measured, '/')) {
            if (part.size() > 1 && part[1] == ':') size.append(size.empty() ? "" : " ").append(part);
        }
        table.rows.push_back(
            {size, ratio.label,
             fmt::format("{:.2f}x", measured->second.per_second / baseline->second.per_second),
             rate_words(measured->second.per_second), rate_words(baseline->second.per_second),
             measured->second.unit});
    }
    return table;
}

}  // namespace dfga::bench
