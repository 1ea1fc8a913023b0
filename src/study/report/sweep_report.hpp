#pragma once

#include "io/report/table.hpp"
#include "study/findings.hpp"

namespace dfga {

void write_text(const Findings& findings, Sink& out);
void write_json(const Findings& findings, Sink& out);
void write_csv(const Findings& findings, Sink& out);
void write_html(const Findings& findings, Sink& out);
/// CSV: each run's best value where it has changed, and at its end.
void write_convergence(const Findings& findings, Sink& out);

/// What the text and the page share.
std::vector<std::string> sweep_summary(const Findings& findings);
/// Empty for a finished sweep.
Table missing_table(const Findings& findings);
/// The paper's Tables VI to X, those that have rows.
std::vector<Table> result_tables(const Findings& findings);
/// A test's outcome in plain words.
std::string finding_words(const MeanTest& test);

}  // namespace dfga
