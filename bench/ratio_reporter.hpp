#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/report/table.hpp"
#include "workload.hpp"

namespace dfga::bench {

/// Shows results as Google Benchmark's flags ask, and keeps the rates for the closing table.
class RatioReporter final : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override { return display_->ReportContext(context); }
    void ReportRuns(const std::vector<Run>& runs) override;
    void Finalize() override { display_->Finalize(); }

    /// The ratios of which both sides ran. With repetitions, those of the medians.
    [[nodiscard]] Table table(const std::vector<Ratio>& ratios) const;
    [[nodiscard]] bool failed() const { return failed_; }
    /// Whether standard output holds JSON or CSV, which the table must stay out of.
    [[nodiscard]] bool machine_readable() const {
        return dynamic_cast<benchmark::ConsoleReporter*>(display_) == nullptr;
    }

private:
    struct Rate {
        std::string unit;
        double per_second;
    };

    /// Google Benchmark owns it.
    benchmark::BenchmarkReporter* display_ = benchmark::CreateDefaultDisplayReporter();
    std::map<std::string, Rate> rates_;
    bool failed_ = false;
};

}  // namespace dfga::bench
