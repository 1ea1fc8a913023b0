#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "methods/ip/linear_model.hpp"
#include "runtime/stop_rule.hpp"

class OsiClpSolverInterface;

namespace dfga {

/// A LinearModel with small whole coefficients, solved by Cbc. Each object is independent of all others.
class BranchAndCut {
public:
    /// Told of each new solution (or null) and the bound so far. Returns whether to go on.
    using Listener = std::function<bool(const double* solution, Weight bound)>;

    struct Answer {
        /// Whether the search ran to its end: `solution` is then optimal, or empty if there is none.
        bool complete = false;
        std::vector<double> solution;
    };

    BranchAndCut(const LinearModel& model, std::uint64_t seed, const StopRule& stop);
    ~BranchAndCut();
    BranchAndCut(const BranchAndCut&) = delete;
    BranchAndCut& operator=(const BranchAndCut&) = delete;

    /// Lets at most `most` of these binaries be 1.
    void add_cover(const std::vector<int>& columns, std::size_t most);
    /// Looks only for solutions that cost at most `ceiling`.
    Answer solve(Weight ceiling, const Listener& listener);

private:
    std::unique_ptr<OsiClpSolverInterface> solver_;
    std::uint64_t seed_;
    const StopRule& stop_;
    bool has_waits_ = false;
};

}  // namespace dfga
