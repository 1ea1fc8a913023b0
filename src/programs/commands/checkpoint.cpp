#include "programs/commands/checkpoint.hpp"

#include <memory>
#include <system_error>

#include "dfga/error.hpp"

namespace dfga {

Checkpoint::Checkpoint(const std::string& path, Messages::Listener fail)
    : file_(path), fail_(std::move(fail)) {
    if (path == "-") throw InputError("--checkpoint needs a file");
    if (!path.empty()) writer_.emplace(std::chrono::seconds(1));
}

void Checkpoint::update(const Solved& solved) {
    if (!writer_) return;
    const auto result = std::make_shared<const Result>(solved.result);
    const Solved copy = {solved.instance, solved.options,  *result, solved.source,
                         solved.columns,  solved.warnings, true,    solved.shop};
    writer_->post([this, result, copy] { write(copy); });
}

void Checkpoint::stop() {
    if (writer_) writer_->stop();
}

void Checkpoint::finish(const Solved& solved) {
    if (writer_) write(solved);
}

void Checkpoint::write(const Solved& solved) {
    try {
        file_.write([&](Sink& out) { write_json(solved, out); });
        failed_ = false;
    } catch (const std::system_error& error) {
        if (!failed_.exchange(true)) fail_(std::string("--checkpoint: ") + error.what());
    }
}

}  // namespace dfga
