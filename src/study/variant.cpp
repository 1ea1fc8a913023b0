#include "study/variant.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostGroups = 200'000;

std::string limit_text(std::int64_t limit) {
    return limit == kUnlimited ? "unlimited" : std::to_string(limit);
}

/// Makes all variants of one base.
class Variation {
public:
    Variation(Variant first, const MethodSettings& own, const Plan& plan)
        : variants_{std::move(first)}, own_(own), plan_(plan) {
        Variant& variant = variants_.front();
        variant.options.time_limit = own.time_limit ? own.time_limit : plan.time_limit;
        const Method method = variant.options.method;
        if (method == Method::ip || variant.is_command()) return;
        const bool own_mating = !variant.code.mating_function.empty();
        const bool own_crossover = !variant.code.crossover_function.empty();
        vary(&MethodSettings::populations, "S",
             [](Options& o, auto value) { return o.genetic.population.emplace(value); });
        vary(&MethodSettings::generations, "G",
             [](Options& o, auto value) { return limit_text(o.genetic.generations.emplace(value)); });
        vary(&MethodSettings::couples, "couples", [](Options& o, const Couples& value) {
            value.apply_to(o.genetic);
            return value.text();
        });
        vary(&MethodSettings::crossover_rates, "crossover",
             [](Options& o, auto value) { return o.genetic.crossover_rate = value; });
        vary(&MethodSettings::mutation_rates, "mutation",
             [](Options& o, auto value) { return o.genetic.mutation_rate = value; });
        if (!has_choice_of_mating(method)) return;
        if (!own_mating)
            vary(
                &MethodSettings::matings, "mating",
                [](Options& o, auto value) { return name_of(o.mating = value); }, Variant::kMating);
        vary(
            &MethodSettings::mates, "mates",
            [](Options& o, auto value) { return limit_text(o.genetic.mates_per_parent.emplace(value)); },
            Variant::kMates);
        if (method == Method::ga && !own_crossover)
            vary(
                &MethodSettings::crossovers, "crossover",
                [](Options& o, auto value) { return name_of(o.genetic.crossover = value); },
                Variant::kCrossover);
    }

    void add_to(std::vector<Variant>& all) const {
        require_groups(all.size() + variants_.size());
        all.insert(all.end(), variants_.begin(), variants_.end());
    }

private:
    /// Replaces each variant with one for each value. `set` returns the value as a name shows it.
    template <class Value, class Set>
    void vary(std::vector<Value> MethodSettings::*list, const char* label, Set set,
              std::optional<Variant::Choice> choice = std::nullopt) {
        const std::vector<Value>& values = (own_.*list).empty() ? plan_.*list : own_.*list;
        if (values.empty()) return;
        require_groups(variants_.size() * values.size());
        std::vector<Variant> varied;
        for (const Variant& variant : variants_) {
            for (const Value& value : values) {
                Variant& copy = varied.emplace_back(variant);
                const auto shown = set(copy.options, value);
                if (values.size() == 1) continue;
                const std::string part = fmt::format(" {}={}", label, shown);
                copy.name += part;
                (choice ? copy.choices.at(*choice) : copy.setting) += part;
            }
        }
        variants_ = std::move(varied);
    }

    std::vector<Variant> variants_;
    const MethodSettings& own_;
    const Plan& plan_;
};

Variant plain_variant(Method method, std::int64_t replications, const std::string& name) {
    Variant variant = {{}, replications, false, name, name};
    variant.options.method = method;
    return variant;
}

}  // namespace

void require_groups(std::size_t groups) {
    if (groups > kMostGroups) {
        throw InputError(fmt::format(
            "the plan is past the limit of {} combinations of size, method and parameters", kMostGroups));
    }
}

std::vector<Variant> variants_of(const Plan& plan) {
    std::vector<Variant> all;
    for (const Method method : plan.methods)
        Variation(plain_variant(method, plan.replications, name_of(method)), plan, plan).add_to(all);
    for (const NamedVariant& named : plan.variants) {
        // A command has the default time limit of `ip`.
        Variant first = plain_variant(named.code.command.empty() ? named.methods.at(0) : Method::ip,
                                      named.replications.value_or(plan.replications), named.name);
        first.code = named.code;
        Variation(std::move(first), named, plan).add_to(all);
    }
    for (const Method method : plan.references) {
        Variant& variant =
            all.emplace_back(plain_variant(method, 1, name_of(method) + std::string(" (reference)")));
        variant.options.time_limit = plan.reference_time_limit;
        variant.reference = true;
    }
    return all;
}

}  // namespace dfga
