#pragma once

#include <functional>
#include <string>

namespace dfga {

/// Where a command's words go. The program writes them to standard error.
struct Messages {
    using Listener = std::function<void(const std::string&)>;

    /// Told of input that is used, but may not be what was meant.
    Listener warn;
    /// Told of what went wrong without ending the work. It may be called from another thread.
    Listener fail;
    /// Told of what a list has that its plan does not use.
    Listener note;

    static Messages unheard() {
        const Listener nobody = [](const std::string&) {};
        return {nobody, nobody, nobody};
    }
};

}  // namespace dfga
