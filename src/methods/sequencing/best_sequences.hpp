#pragma once

#include "methods/sequencing/timed_sequences.hpp"

namespace dfga {

/// A copy of timed sequences as they once were. To renew it takes only the machines that have changed since.
class BestSequences {
public:
    explicit BestSequences(std::size_t machines) : sequences_(machines), is_changed_(machines) {}

    /// Commits their trial, and takes the result if it `is_better`.
    void commit(TimedSequences& timed, bool is_better) {
        for (const MachineId machine : timed.touched()) {
            if (!is_changed_[machine]) changed_.push_back(machine);
            is_changed_[machine] = true;
        }
        timed.commit();
        if (!is_better) return;
        for (const MachineId machine : changed_) {
            sequences_[machine] = timed.jobs_on(machine);
            is_changed_[machine] = false;
        }
        changed_.clear();
    }
    [[nodiscard]] const Sequences& sequences() const { return sequences_; }

private:
    Sequences sequences_;
    std::vector<MachineId> changed_;
    std::vector<bool> is_changed_;
};

}  // namespace dfga
