#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "methods/hybrid/part.hpp"
#include "methods/hybrid/search_state.hpp"

namespace dfga {

/// A search whose work is split evenly among ever more replicas, which can run at once. The work stays the
/// same, so few cores lose little by it.
///
/// `Search::replica(number)` makes another from the first, or null if it cannot now. The number is for its
/// random stream. If there is a `Search::share_out`, it gets all replicas before each generation.
template <class Search>
class Replicated final : public Part {
public:
    explicit Replicated(std::unique_ptr<Search> first) { all_.push_back(std::move(first)); }

    [[nodiscard]] const Search& first() const { return *all_.front(); }
    [[nodiscard]] Shape shape() const override { return first().shape(); }

    void prepare(SearchState& state) override {
        if ((all_.size() + 1) * first().width() <= state.width) {
            if (auto another = first().replica(all_.size())) all_.push_back(std::move(another));
        }
        for (const auto& search : all_) search->prepare(state);
        if constexpr (requires { Search::share_out(all_); }) Search::share_out(all_);
        const auto working =
            std::ranges::count_if(all_, [](const auto& search) { return !search->finished(); });
        for (const auto& search : all_) search->set_replicas(std::max<std::size_t>(working, 1));
    }

    void work(const SearchState& state, Task task) override {
        state.setting.execution.workers().fork(
            all_.size(), [&](Task own) { all_[own.number]->work(state, task); },
            Workers::Waiting::on_any_task);
    }

    void publish(SearchState& state) override {
        for (const auto& search : all_) search->publish(state);
    }

private:
    std::vector<std::unique_ptr<Search>> all_;
};

template <class Search>
auto replicated(std::unique_ptr<Search> first) {
    return std::make_unique<Replicated<Search>>(std::move(first));
}

}  // namespace dfga
