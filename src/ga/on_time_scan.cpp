#include "ga/on_time_scan.hpp"

namespace dfga {

OnTimeScan::OnTimeScan(const Problem& problem)
    : per_machine_(Layout(problem).per_machine),
      all_late_from_(static_cast<std::uint64_t>(problem.horizon() + 1)),
      total_weight_(problem.total_weight()),
      ready_(problem.ready.begin(), problem.ready.end()) {
    ready_.resize(problem.machines);
    const auto with_dummy = [](auto& column, const auto& values) {
        column.reserve(values.size() + 1);
        column.assign(values.begin(), values.end());
        column.push_back(0);
    };
    with_dummy(processing_, problem.processing);
    with_dummy(late_from_, problem.due);
    for (JobId job = 0; job < problem.size(); ++job) ++late_from_[job];
    if (!problem.unit_weights()) with_dummy(weight_, problem.weight);
    if (problem.has_releases()) with_dummy(release_, problem.release);
    if (release_.empty()) {
        scan_ = weight_.empty() ? scan<false, false> : scan<true, false>;
    } else {
        scan_ = weight_.empty() ? scan<false, true> : scan<true, true>;
    }
}

template <bool Weighted, bool Waits>
Weight OnTimeScan::scan(const OnTimeScan& self, const Gene* genes, std::size_t first_machine,
                        std::size_t machines) {
    const std::uint64_t* const processing = self.processing_.data();
    const std::uint64_t* const late_from = self.late_from_.data();
    const std::size_t length = self.per_machine_;
    const std::uint64_t all_late_from = self.all_late_from_;
    const std::uint64_t* ready = &self.ready_[first_machine];
    Weight on_time = 0;
    for (const std::uint64_t* const last = ready + machines; ready != last; ++ready) {
        // Unsigned, so that counting a job is one add with carry.
        std::uint64_t clock = *ready;
        const Gene* const end = genes + length;
        const auto run = [&](std::size_t count) {
#pragma GCC unroll 8
            for (std::size_t step = 0; step < count; ++step) {
                const Gene job = genes[step];
                if constexpr (Waits) clock = std::max(clock, self.release_[job]);
                clock += processing[job];
                // No branch: it would be unpredictable.
                const Weight in_time = clock < late_from[job] ? 1 : 0;
                on_time += Weighted ? self.weight_[job] & -in_time : in_time;
                asm("" : "+r"(on_time));  // Or GCC puts all additions last, and runs out of registers.
            }
            genes += count;
        };
        if ((length & 1U) != 0) run(1);
        if ((length & 2U) != 0) run(2);
        if ((length & 4U) != 0) run(4);
        while (genes != end && clock < all_late_from) run(8);
        genes = end;
    }
    return on_time;
}

}  // namespace dfga
