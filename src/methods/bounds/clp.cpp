#include "methods/bounds/clp.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

namespace dfga {
namespace {

class StopHandler final : public ClpEventHandler {
public:
    explicit StopHandler(const StopRule& stop) : stop_(&stop) {}

    int event(Event which) override {
        constexpr int kGoOn = -1;
        return which == endOfIteration && stop_->reached() ? 0 : kGoOn;
    }

    [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

private:
    const StopRule* stop_;
};

}  // namespace

Simplex::Simplex() : model_(std::make_unique<ClpSimplex>()) {}
Simplex::Simplex(const Simplex& other) : model_(std::make_unique<ClpSimplex>(*other)) {}
Simplex& Simplex::operator=(Simplex&& other) noexcept = default;
Simplex::~Simplex() = default;

void configure_clp(ClpSimplex& lp, const StopRule& stop) {
    const StopHandler handler(stop);
    lp.passInEventHandler(&handler);
    lp.setLogLevel(0);
    lp.factorization()->setDenseThreshold(0);
}

}  // namespace dfga
