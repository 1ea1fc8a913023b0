#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "io/bytes/file.hpp"
#include "io/report/solved.hpp"
#include "programs/planner/messages.hpp"
#include "runtime/background.hpp"

namespace dfga {

/// --checkpoint. The file is written beside the search, and a failure to write it does not end the search.
class Checkpoint {
public:
    /// Does nothing for an empty path. Throws InputError for one that cannot be written.
    Checkpoint(const std::string& path, Messages::Listener fail);

    explicit operator bool() const { return writer_.has_value(); }
    /// Copies the result; all else that `solved` refers to must outlive this object.
    void update(const Solved& solved);
    /// Waits for the writing in the background to end. Then finish() writes the last plan.
    void stop();
    void finish(const Solved& solved);
    [[nodiscard]] bool failed() const { return failed_; }

private:
    void write(const Solved& solved);

    Destination file_;
    Messages::Listener fail_;
    std::atomic<bool> failed_ = false;
    std::optional<Background> writer_;
};

}  // namespace dfga
