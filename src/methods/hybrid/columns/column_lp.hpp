// Set covering with one column for each one-machine schedule (van den Akker, Hoogeveen and van de Velde,
// 1999; Chen and Powell, 1999). For any prices 0 <= u[j] <= w[j] on the jobs,
//
//     tardy weight >= sum(u[j]) - sum(the most that machine k can collect of them : k).
//
// Machines of one type collect the same, so each type is priced once.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "methods/hybrid/columns/master.hpp"
#include "methods/hybrid/pricing/pricing.hpp"

namespace dfga {

/// Column generation. Prices are smoothed towards those with the best bound so far, and each round adds many
/// columns.
class ColumnLp final : public SelectionLp {
public:
    /// For a problem that Pricing suits. `costs` are by mode, and give the first prices.
    ColumnLp(const Problem& problem, const Kernels& kernels, const std::vector<double>& costs,
             const StopRule& stop);
    /// With the same columns, and pricing tables of its own.
    ColumnLp(const ColumnLp& other);
    ColumnLp& operator=(const ColumnLp&) = delete;
    ~ColumnLp() override = default;
    [[nodiscard]] std::unique_ptr<SelectionLp> copy() const override {
        return std::make_unique<ColumnLp>(*this);
    }

    void restrict(const Restrictions& restrictions) override {
        restrict(restrictions, problem_.machines_by_type());
    }
    /// `machines` are by type.
    void restrict(const Restrictions& restrictions, std::vector<std::size_t> machines);
    void add_columns(const Sequences& machines);
    /// One round.
    LpState solve(Weight enough) override;
    bool resolve() override;

    [[nodiscard]] Weight bound() const override { return bound_; }
    [[nodiscard]] const std::vector<double>& shares() const override { return shares_; }
    [[nodiscard]] double tardy_weight() const override {
        return master_.objective() - master_.machine_cost() * master_.machines_used();
    }
    [[nodiscard]] std::size_t work() const override { return master_.work() + pricing_work_; }
    [[nodiscard]] const Master& master() const { return master_; }
    /// The prices with the best bound.
    [[nodiscard]] const std::vector<double>& prices() const { return centre_.of_jobs; }

private:
    struct Prices {
        std::vector<double> of_jobs;
        double of_count = 0;
    };

    bool price(const Prices& prices);
    [[nodiscard]] bool close_enough(Weight enough) const;
    bool add_if_gainful(const std::vector<JobId>& sequence, const std::vector<double>& duals);
    std::size_t add_columns_by_last_job(const std::vector<double>& duals);
    void add_disjoint_columns(std::vector<double> prices, const std::vector<double>& duals, std::size_t work);

    const Problem& problem_;
    const Kernels& kernels_;
    Pricing pricing_;
    Master master_;
    Restrictions restrictions_;
    std::vector<std::size_t> machines_;
    Prices centre_;
    /// The centre's Lagrangian value, with the machines' cost. Empty until it is priced under the
    /// restrictions.
    std::optional<double> level_;
    Weight bound_ = 0;
    std::vector<double> shares_;
    std::size_t pricing_work_ = 0;
};

}  // namespace dfga
