#include "ip/linear_model.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"
#include "runtime/resources.hpp"

namespace dfga {
namespace {

/// Up to here the rows are written out, since Cbc finds cover cuts only in that form.
constexpr std::size_t kMostWrittenOut = 100'000;
/// Past this, merely loading the model would overrun a time limit.
constexpr std::size_t kMostBinaries = 1'000'000;
constexpr double kBytesPerBinary = 1500;

void require_buildable(std::size_t jobs, std::size_t machines) {
    const std::size_t binaries = jobs * machines;
    const std::string size = fmt::format("the integer program, with {} assignment variables and {} rows,",
                                         binaries, binaries + jobs);
    if (binaries > kMostBinaries) {
        throw InputError(fmt::format("{} is too large: the limit is {} variables; use --method hybrid", size,
                                     kMostBinaries));
    }
    require_memory(static_cast<double>(binaries) * kBytesPerBinary, size, "use --method hybrid");
}

}  // namespace

LinearModel::LinearModel(const Problem& problem, const Scale& scale)
    : jobs_(problem.size()), machines_(problem.machines) {
    require_buildable(jobs_, machines_);
    for (const Weight weight : problem.weight) columns.push_back({scale.weight(weight), 1, true});
    columns.resize(jobs_ + jobs_ * machines_, {0, 1, true});
    for (std::size_t job = 0; job < jobs_; ++job) {
        terms.push_back({tardy(job), 1});
        for (std::size_t machine = 0; machine < machines_; ++machine)
            terms.push_back({placed(job, machine), 1});
        rows.push_back({terms.size(), true, 1});
    }
    for (std::size_t machine = 0; machine < machines_; ++machine) {
        add_machine(problem, scale, machine, jobs_ * jobs_ * machines_ / 2 > kMostWrittenOut);
    }
}

void LinearModel::add_machine(const Problem& problem, const Scale& scale, std::size_t machine,
                              bool running_loads) {
    for (std::size_t last = 0; last < jobs_; ++last) {
        for (std::size_t job = running_loads ? last : 0; job <= last; ++job) {
            if (problem.processing[job] > 0)
                terms.push_back({placed(job, machine), scale.time(problem.processing[job])});
        }
        const Decimal due = scale.time(problem.due[last]);
        if (running_loads) {
            const auto load = static_cast<int>(columns.size());
            columns.push_back({0, due, false});
            if (last > 0) terms.push_back({load - 1, 1});
            terms.push_back({load, -1});
        }
        rows.push_back({terms.size(), running_loads, running_loads ? 0 : due});
    }
}

std::string LinearModel::column_name(std::size_t column, const std::vector<std::size_t>& number) const {
    const std::size_t job = number[column % jobs_];
    const std::size_t block = column / jobs_;
    if (block == 0) return fmt::format("u_{}", job);
    return block <= machines_ ? fmt::format("x_{}_{}", job, block)
                              : fmt::format("load_{}_{}", job, block - machines_);
}

}  // namespace dfga
