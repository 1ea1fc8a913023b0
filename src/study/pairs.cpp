#include "study/pairs.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace dfga {
namespace {

bool share_all_but_mating(const Variant& a, const Variant& b) {
    return a.choices[Variant::kMates] == b.choices[Variant::kMates] &&
           a.choices[Variant::kCrossover] == b.choices[Variant::kCrossover];
}

bool agree_where_both_vary(const Variant& a, const Variant& b) {
    return std::ranges::equal(a.choices, b.choices, [](const std::string& one, const std::string& other) {
        return one.empty() || other.empty() || one == other;
    });
}

bool is_textbook_rule(const Variant& variant) {
    return variant.options.mating == Mating::roulette || variant.options.mating == Mating::tournament;
}

}  // namespace

std::vector<std::pair<std::size_t, std::size_t>> pairs_to_compare(const std::vector<Variant>& variants) {
    // One that has no list of settings stands beside the others' first.
    std::string first_setting;
    std::set<std::string> with_control;
    for (const Variant& variant : variants) {
        if (first_setting.empty()) first_setting = variant.setting;
        if (variant.options.mating == Mating::random) with_control.insert(variant.base);
    }
    std::map<std::string, std::vector<std::size_t>> by_setting;
    std::map<std::pair<std::string, std::string>, std::size_t> first_of_kind;
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t at = 0; at < variants.size() && !variants[at].reference; ++at) {
        const Variant& variant = variants[at];
        const std::string rule =
            variant.options.method == Method::ga ? variant.choices[Variant::kMating] : "";
        const std::size_t first = first_of_kind.try_emplace({variant.base, rule}, at).first->second;
        if (variants[first].setting != variant.setting || !share_all_but_mating(variants[first], variant))
            pairs.emplace_back(at, first);
        std::vector<std::size_t>& alike =
            by_setting[variant.setting.empty() ? first_setting : variant.setting];
        for (const std::size_t earlier : alike) {
            const Variant& other = variants[earlier];
            if (other.base != variant.base ? !agree_where_both_vary(other, variant)
                                           : !share_all_but_mating(other, variant))
                continue;
            // Fewer tests lose less to the correction, so these rules meet only the control, if there is one.
            if (other.base != variant.base || !is_textbook_rule(variant) ||
                !with_control.contains(variant.base)) {
                pairs.emplace_back(earlier, at);
            } else if (other.options.mating == Mating::random) {
                pairs.emplace_back(at, earlier);
            }
        }
        alike.push_back(at);
    }
    std::sort(pairs.begin(), pairs.end());
    return pairs;
}

}  // namespace dfga
