#include "methods/hybrid/pricing/list_knapsack.hpp"

#include <algorithm>

namespace dfga {
bool ListKnapsack::tabulate(const Offer& offer) {
    options_[0] = {0, 0};
    used_ = 1;
    lists_.assign(1, {options_.data(), 1});
    for (std::size_t place = 0; place < offer.items.size(); ++place) {
        if (!extend(offer.items[place], offer.price(place))) return false;
    }
    count_work(5 * used_ + 10 * lists_.size());
    return true;
}

bool ListKnapsack::extend(const Item& item, Price gain) {
    const std::span<const Option> before = lists_.back();
    lists_.push_back(before);
    if (gain == 0) return true;
    if (used_ + 2 * before.size() > most_options_) return false;
    const Option* without = before.data();
    const Option* const end = without + before.size();
    Option* out = options_.data() + used_;
    const Time length = item.length;
    const Time latest_start = item.due - length;
    std::int64_t record = -1;
    // The merge has no branch on its data, which would be unpredictable. An equal load may stay twice.
    const auto keep = [&](Option option) {
        *out = option;
        out += option.profit > record ? 1 : 0;
        record = std::max(record, option.profit);
    };
    for (const Option* with = without; with != end && with->load <= latest_start;) {
        const bool old_first = without != end && without->load < with->load + length;
        keep(old_first ? *without : Option{with->load + length, with->profit + gain});
        without += old_first ? 1 : 0;
        with += old_first ? 0 : 1;
    }
    for (; without != end; ++without) keep(*without);
    lists_.back() = {options_.data() + used_, out};
    used_ += lists_.back().size();
    return true;
}

Knapsack::Price ListKnapsack::collectable(std::size_t count, Time limit) const {
    const Option* option = lists_[count].data();
    for (std::size_t left = lists_[count].size(); left > 1;) {
        const std::size_t half = left / 2;
        option += option[half].load <= limit ? half : 0;
        left -= half;
    }
    return option->profit;
}

}  // namespace dfga
