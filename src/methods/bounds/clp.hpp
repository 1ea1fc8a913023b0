#pragma once

#include <memory>

#include "runtime/stop_rule.hpp"

class ClpSimplex;

namespace dfga {

/// A Clp model as a value, for headers that do without Clp's.
class Simplex {
public:
    Simplex();
    Simplex(const Simplex& other);
    Simplex& operator=(Simplex&& other) noexcept;
    ~Simplex();

    ClpSimplex& operator*() const { return *model_; }
    ClpSimplex* operator->() const { return model_.get(); }

private:
    std::unique_ptr<ClpSimplex> model_;
};

/// Makes a Clp model silent, ends its solves when the rule says so, and keeps it off the system's BLAS,
/// whose rounding depends on the CPU. A solve that was stopped may claim anything.
void configure_clp(ClpSimplex& lp, const StopRule& stop);

}  // namespace dfga
