// CoinUtils' writers go through doubles and straight to a path; these keep the decimals exact.
#include "methods/ip/model_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "dfga/error.hpp"
#include "methods/ip/linear_model.hpp"
#include "methods/presolve/presolve.hpp"
#include "model/modes.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr const char* kLegend =
    "x_i_j: job i (in input order) is on time on machine j. u_i: it is tardy. one: carries the weight of "
    "hopeless jobs. wait_i: its start less its release. y_i_j: i runs before j. busy: a machine's ready "
    "time.";

constexpr const char* kLegendOfSuccessions =
    "x_i_k: job i (in input order) runs on machine k. u_i: it is tardy. out_i: it runs after all due dates. "
    "a_j_i_k: j follows i, or for 0 the start. end_i: its end on its machine's clock. one: carries the "
    "weight of "
    "hopeless jobs.";

struct NamedModel {
    const char* legend;
    const LinearModel& model;
    std::vector<std::string> names;
    Decimal settled_weight;
};

/// "x_3_1", with jobs and machines numbered as the user knows them.
std::string name_of(const LinearModel::Column& column, const Presolved& presolved) {
    using Kind = LinearModel::Kind;
    constexpr std::array kLetters = {"u", "x", "load", "wait", "y", "a", "end", "rank", "out", "broken"};
    const auto machine = [&](std::size_t number) {
        return std::to_string(presolved.original_machine(number) + 1);
    };
    const auto job = [&](JobId number) {
        const auto original = presolved.original(number);
        return original ? std::to_string(*original + 1)
                        : "busy" + machine(presolved.machine_of_dummy(number));
    };
    std::string name =
        fmt::format("{}_{}", kLetters.at(static_cast<std::size_t>(column.kind)), job(column.job));
    if (column.kind == Kind::tardy) return name;
    if (column.kind == Kind::follows)
        return fmt::format("{}_{}_{}", name, column.after == kNoJob ? "0" : job(column.after),
                           machine(column.other));
    if (column.kind == Kind::placed || column.kind == Kind::load) return name + '_' + machine(column.other);
    if (column.kind == Kind::before) name += '_' + job(static_cast<JobId>(column.other));
    // A type goes by its first machine.
    const auto& modes = presolved.problem().modes;
    return modes ? name + "_on" + machine(modes->types[modes->type[column.job]].first_machine) : name;
}

/// A wait may be in no row, and readers refuse a bound on a column that they have not met.
bool is_in_objective(const LinearModel::Column& column) {
    return column.cost != 0 || column.kind == LinearModel::Kind::wait;
}

std::string lp_term(Decimal coefficient, const std::string& name) {
    const std::string number = coefficient.to_string();
    return number.starts_with('-') ? fmt::format(" - {} {}", number.substr(1), name)
                                   : fmt::format(" + {} {}", number, name);
}

std::string lp_text(const NamedModel& named) {
    constexpr std::size_t kTermsPerLine = 6;
    const LinearModel& model = named.model;
    std::string text =
        fmt::format("\\ {}\nMinimize\n tardy: {} one\n", named.legend, named.settled_weight.to_string());
    std::string bounds;
    std::string binaries;
    for (std::size_t at = 0; at < model.columns.size(); ++at) {
        const LinearModel::Column& column = model.columns[at];
        if (is_in_objective(column)) text += lp_term(column.cost, named.names[at]) + '\n';
        if (column.binary()) {
            binaries += ' ' + named.names[at] + '\n';
        } else {
            bounds += fmt::format(" {} <= {}\n", named.names[at], column.upper.to_string());
        }
    }
    text += "Subject To\n unit: one = 1\n";
    for (std::size_t row = 0, term = 0; row < model.rows.size(); ++row) {
        text += fmt::format(" r{}:", row + 1);
        for (std::size_t count = 1; term < model.rows[row].end; ++term, ++count) {
            text += lp_term(model.terms[term].coefficient, named.names[model.terms[term].column]);
            if (count % kTermsPerLine == 0) text += "\n ";
        }
        text +=
            fmt::format(" {} {}\n", model.rows[row].equality ? "=" : "<=", model.rows[row].limit.to_string());
    }
    return text + "Bounds\n one <= 1\n" + bounds + (binaries.empty() ? "" : "Binaries\n") + binaries +
           "End\n";
}

/// Free MPS, since names and numbers outgrow the fixed fields.
std::string mps_text(const NamedModel& named) {
    const LinearModel& model = named.model;
    std::string rows = " N tardy\n E unit\n";
    std::string limits = " rhs unit 1\n";
    std::vector<std::string> entries(model.columns.size());
    for (std::size_t row = 0, term = 0; row < model.rows.size(); ++row) {
        rows += fmt::format(" {} r{}\n", model.rows[row].equality ? 'E' : 'L', row + 1);
        if (model.rows[row].limit != 0)
            limits += fmt::format(" rhs r{} {}\n", row + 1, model.rows[row].limit.to_string());
        for (; term < model.rows[row].end; ++term) {
            const int column = model.terms[term].column;
            entries[column] += fmt::format(" {} r{} {}\n", named.names[column], row + 1,
                                           model.terms[term].coefficient.to_string());
        }
    }
    std::string columns = fmt::format(" one tardy {}\n one unit 1\n", named.settled_weight.to_string());
    std::string bounds = " UP bnd one 1\n";
    for (std::size_t at = 0; at < model.columns.size(); ++at) {
        const LinearModel::Column& column = model.columns[at];
        if (is_in_objective(column))
            columns += fmt::format(" {} tardy {}\n", named.names[at], column.cost.to_string());
        columns += entries[at];
        bounds += fmt::format(" {} bnd {} {}\n", column.binary() ? "BV" : "UP", named.names[at],
                              column.upper.to_string());
    }
    return fmt::format("* {}\nNAME dfga FREE\nROWS\n{}COLUMNS\n{}RHS\n{}BOUNDS\n{}ENDATA\n", named.legend,
                       rows, columns, limits, bounds);
}

}  // namespace

std::string model_text(const Instance& instance, ModelFormat format) {
    Scale scale = scale_of(instance);
    const Problem whole = to_problem(instance, scale);
    // Finer than a Decimal, times are written in a smaller unit.
    scale.time_places = std::min(scale.time_places, Decimal::kMaxPlaces);
    const Presolved presolved(whole);
    const LinearModel model(presolved, presolved.problem(), scale);
    NamedModel named = {
        whole.side ? kLegendOfSuccessions : kLegend, model, {}, scale.weight(presolved.settled_weight())};
    for (const LinearModel::Column& column : model.columns) named.names.push_back(name_of(column, presolved));
    return format == ModelFormat::lp ? lp_text(named) : mps_text(named);
}

ModelFormat model_format_of(const std::string& path) {
    const std::string name = lower_case(path);
    if (name.ends_with(".lp")) return ModelFormat::lp;
    if (name.ends_with(".mps")) return ModelFormat::mps;
    throw InputError(fmt::format("--write-model: {} must end in .lp or .mps", quote(path)));
}

}  // namespace dfga
