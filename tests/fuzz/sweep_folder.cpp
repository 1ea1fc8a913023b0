// The input is a plan, then a results file. Any bytes give all four reports or an InputError.
#include <cstdint>
#include <sstream>

#include "dfga/error.hpp"
#include "io/report/format.hpp"
#include "study/report/sweep_report.hpp"
#include "support/text.hpp"

namespace {

/// Mutations would never get past the checksums, so each line also goes in with a true one.
std::string with_true_checksums(std::string_view results) {
    std::string text;
    for (const std::string_view line : dfga::split(results, '\n'))
        text += dfga::with_checksum(line.substr(0, line.rfind(',')));
    return text.append(results);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace dfga;
    const std::string text(data, data + size);
    const std::size_t plan_end = std::min(text.find('#'), text.size());
    try {
        Grid grid(plan_from_json(text.substr(0, plan_end), "plan"));
        if (grid.groups() > 200) return 0;  // Slow, and no different.
        std::istringstream results(with_true_checksums(text.substr(plan_end)));
        std::vector<Record> records;
        Warnings warnings;
        std::map<std::uint64_t, std::string> failures;
        read_results(results, "results", std::array{RunMap(grid, grid)},
                     {[&](Record record) { records.push_back(std::move(record)); },
                      [&](Failure failure) { failures[failure.run] = std::move(failure.reason); }},
                     warnings);
        ShardRuns(grid, {1, 3}, grid.plan().cost_model).next();
        Findings findings(std::move(grid), std::move(records));
        findings.failures = std::move(failures);
        for (const Format format : {Format::text, Format::json, Format::csv, Format::html}) {
            collect([&](Sink& out) { write_as(format, findings, out); });
        }
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
