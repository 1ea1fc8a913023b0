#pragma once

#include <optional>
#include <vector>

#include "dfga/instance.hpp"
#include "dfga/schedule.hpp"

namespace dfga {

/// An instance without the machines that no schedule needs. Of those that are alike and that nothing names,
/// it keeps one for each job, the first to be free.
class FewerMachines {
public:
    /// Empty unless machines differ and far outnumber the jobs. Those that `initial` uses stay.
    static std::optional<FewerMachines> of(const Instance& instance, const Schedule& initial);

    [[nodiscard]] const Instance& instance() const { return instance_; }
    /// Renumbers the machines of a schedule that uses only those that stay, and back.
    [[nodiscard]] Schedule narrowed(Schedule schedule) const;
    [[nodiscard]] Schedule widened(Schedule schedule) const;

private:
    FewerMachines(const Instance& all, std::vector<std::size_t> kept);

    /// Counted from 0, and ascending.
    std::vector<std::size_t> kept_;
    Instance instance_;
};

}  // namespace dfga
