#include "methods/ip/model_file.hpp"

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

/// Read by COIN-OR's own parsers, which the writer does not use.
double optimum_of_file(const Instance& instance, ModelFormat format) {
    const Scratch scratch;
    const std::string name = format == ModelFormat::lp ? "model.lp" : "model.mps";
    scratch.write(name, model_text(instance, format));
    const auto path = scratch.path() / name;
    OsiClpSolverInterface solver;
    solver.messageHandler()->setLogLevel(0);
    REQUIRE((format == ModelFormat::lp ? solver.readLp(path.c_str()) : solver.readMps(path.c_str(), "")) ==
            0);
    CbcModel cbc(solver);
    cbc.setLogLevel(0);
    cbc.branchAndBound();
    REQUIRE(cbc.isProvenOptimal());
    return cbc.getObjValue();
}

}  // namespace

TEST_CASE("a saved model has the instance's optimum") {
    const ModelFormat format = GENERATE(ModelFormat::lp, ModelFormat::mps);
    for (const std::uint64_t seed : {1, 3, 6, 7, 8, 13, 16, 19, 21, 22, 30, 31}) {
        const Instance instance = awkward_instance(seed);
        CAPTURE(seed);
        CHECK(optimum_of_file(instance, format) == Approx(brute_force(instance).to_double()).margin(1e-6));
    }
}

TEST_CASE("a saved model with release dates and busy machines has the instance's optimum") {
    const ModelFormat format = GENERATE(ModelFormat::lp, ModelFormat::mps);
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Instance instance = awkward_windows(seed);
        const Problem problem = problem_of(instance);
        // The file is exact for any times, but the solver that reads it here is not.
        if (*std::max_element(problem.due.begin(), problem.due.end()) > 100'000 ||
            problem.total_weight() > 100'000)
            continue;
        CAPTURE(seed);
        CHECK(optimum_of_file(instance, format) == Approx(brute_force(instance).to_double()).margin(1e-6));
    }
}

TEST_CASE("a model with running loads has the instance's optimum") {
    // 460 jobs of length 1, due at 1 or 2, on one machine: two can be on time.
    std::vector<Job> jobs(460);
    for (std::size_t at = 0; at < jobs.size(); ++at) jobs[at] = {std::to_string(at), 1, at % 2 == 0 ? 1 : 2};
    const Instance instance(jobs, 1);
    const ModelFormat format = GENERATE(ModelFormat::lp, ModelFormat::mps);
    REQUIRE_THAT(model_text(instance, format), Contains("load_1_1"));
    CHECK(optimum_of_file(instance, format) == Approx(458));
}
