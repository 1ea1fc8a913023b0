#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace dfga {

/// Passes text on in blocks, so that a large result is never held whole.
class Sink {
public:
    explicit Sink(std::function<void(std::string_view)> drain) : drain_(std::move(drain)) {}

    template <class... Values>
    void print(fmt::format_string<Values...> pattern, Values&&... values) {
        fmt::format_to(fmt::appender(block_), pattern, std::forward<Values>(values)...);
        if (block_.size() >= kBlockBytes) flush();
    }

    void write(std::string_view text) {
        block_.append(text.data(), text.data() + text.size());
        if (block_.size() >= kBlockBytes) flush();
    }

    void flush() {
        drain_({block_.data(), block_.size()});
        block_.clear();
    }

private:
    static constexpr std::size_t kBlockBytes = std::size_t{1} << 18U;

    std::function<void(std::string_view)> drain_;
    fmt::memory_buffer block_;
};

using Writer = std::function<void(Sink&)>;

/// All that the writer writes.
inline std::string collect(const Writer& writer) {
    std::string text;
    Sink sink([&](std::string_view block) { text += block; });
    writer(sink);
    sink.flush();
    return text;
}

}  // namespace dfga
