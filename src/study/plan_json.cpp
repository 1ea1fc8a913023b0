#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>

#include "dfga/error.hpp"
#include "study/plan.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Json = nlohmann::ordered_json;

/// The one list of a plan's fields, for writing, reading, comparing and inheriting. `visit` gets a field's
/// name, and its value in each of the plans. The later settings are those of format version 4.
template <class Visit, class... AnySettings>
void for_each_later_setting(Visit visit, AnySettings&... settings) {
    visit("mates_per_parent", settings.mates...);
    visit("crossover", settings.crossovers...);
}

template <class Visit, class... AnySettings>
void for_each_setting(Visit visit, AnySettings&... settings) {
    visit("population", settings.populations...);
    visit("generations", settings.generations...);
    visit("couples", settings.couples...);
    visit("crossover_rate", settings.crossover_rates...);
    visit("mutation_rate", settings.mutation_rates...);
    visit("mating", settings.matings...);
    visit("time_limit", settings.time_limit...);
}

/// The fields of the families that the first plan has.
template <class Visit, class... AnyPlan>
void for_each_generator_field(Visit visit, AnyPlan&... plan) {
    const auto has = [&](Family family) {
        return std::ranges::count(std::get<0>(std::tie(plan...)).families, family) > 0;
    };
    visit("tardiness_factor", plan.generator.tardiness_factor...);
    visit("due_date_range", plan.generator.due_date_range...);
    visit("max_weight", plan.generator.max_weight...);
    if (has(Family::release)) {
        visit("spread", plan.generator.spread...);
        visit("slack", plan.generator.slack...);
    }
    if (has(Family::correlated)) visit("weight_noise", plan.generator.weight_noise...);
    if (has(Family::few_due_dates)) visit("due_dates", plan.generator.due_dates...);
    if (has(Family::shop) || has(Family::eligible) || has(Family::setups)) {
        visit("weights", plan.generator.weights...);
        visit("waiting", plan.generator.waiting...);
    }
}

template <class Visit, class... AnyPlan>
void for_each_field(int version, Visit visit, AnyPlan&... plan) {
    visit("seed", plan.seed...);
    visit("sizes", plan.sizes...);
    visit("instances", plan.instances...);
    visit("family", plan.families...);
    for_each_generator_field(visit, plan...);
    visit("files", plan.files...);
    visit("file_machines", plan.file_machines...);
    visit("methods", plan.methods...);
    visit("replications", plan.replications...);
    for_each_setting(visit, plan...);
    visit("reference", plan.references...);
    visit("reference_time_limit", plan.reference_time_limit...);
    if (version < kStudyVersion) return;
    for_each_later_setting(visit, plan...);
    visit("variants", plan.variants...);
}

template <class Visit, class AnyVariant>
void for_each_variant_field(Visit visit, AnyVariant& variant) {
    visit("name", variant.name);
    visit("method", variant.methods);
    visit("replications", variant.replications);
    for_each_setting(visit, variant);
    for_each_later_setting(visit, variant);
    visit("command", variant.code.command);
    visit("mating_function", variant.code.mating_function);
    visit("crossover_function", variant.code.crossover_function);
}

Json encode(const NamedVariant& variant);
void decode(const Json& json, NamedVariant& variant);

Json encode(const Couples& couples) {
    return couples.percent ? Json(couples.text()) : Json(couples.count);
}

Json encode(const Size& size) {
    return {{"jobs", size.jobs}, {"machines", size.machines}};
}

// Decimals are texts, since a double would change them.
Json encode(const Machine& machine) {
    const auto spans = [](const std::vector<TimeSpan>& all) {
        Json list = Json::array();
        for (const TimeSpan& span : all)
            list.push_back(Json::array({span.from.to_string(), span.to.to_string()}));
        return list;
    };
    Json json = {{"speed", machine.speed.to_string()},
                 {"downtime", spans(machine.downtime)},
                 {"shifts", spans(machine.shifts)},
                 {"period", machine.period.to_string()}};
    if (machine.ready != 0) json["ready"] = machine.ready.to_string();
    return json;
}

Machine machine_in(const Json& json) {
    const auto number = [](const Json& text) { return Decimal::parse(text.get<std::string>()); };
    const auto spans = [&](const Json& list) {
        std::vector<TimeSpan> all;
        for (const Json& span : list) all.push_back({number(span.at(0)), number(span.at(1))});
        return all;
    };
    return {number(json.at("speed")), number(json.value("ready", Json("0"))), spans(json.at("downtime")),
            spans(json.at("shifts")), number(json.at("period"))};
}

Json encode(const PlanFile& file) {
    Json json = {{"name", file.name}, {"jobs", file.jobs}, {"digest", fmt::format("{:016x}", file.digest)}};
    if (file.release_dates) json["release_dates"] = true;
    if (file.alternatives) json["alternatives"] = true;
    for (const Machine& machine : file.machines) json["machines"].push_back(encode(machine));
    if (file.rules) json["rules"] = true;
    if (file.side_constraints) json["side_constraints"] = true;
    if (file.setups)
        json["setups"] = {{"digest", fmt::format("{:016x}", *file.setups)},
                          {"machine_families", file.machine_families}};
    if (file.setup_time) json["setups"]["time"] = file.setup_time->to_string();
    return json;
}

template <class Value>
Json encode(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

template <class Value>
Json encode(const Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        return name_of(value);
    } else {
        return value;
    }
}

template <class Value>
Json encode(const std::vector<Value>& values) {
    Json list = Json::array();
    for (const Value& value : values) list.push_back(encode(value));
    return list;
}

Json encode(const std::vector<Family>& families) {
    return families.size() == 1 ? encode(families.front()) : encode<Family>(families);
}

/// Without what it leaves to the plan.
Json encode(const NamedVariant& variant) {
    Json json;
    for_each_variant_field(
        [&](const char* name, const auto& value) {
            if (value != std::decay_t<decltype(value)>()) json[name] = encode(value);
        },
        variant);
    return json;
}

template <class Value>
void decode(const Json& json, Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        const auto found = find_name<Value>(json.get<std::string>());
        if (!found) throw InputError("it is not one of " + all_names<Value>());
        value = *found;
    } else {
        if (std::is_integral_v<Value> && !json.is_number_unsigned())
            throw InputError("it is not a whole number from 0 up");
        json.get_to(value);
    }
}

void decode(const Json& json, Size& size) {
    decode(json.at("jobs"), size.jobs);
    decode(json.at("machines"), size.machines);
}

void decode(const Json& json, PlanFile& file) {
    decode(json.at("name"), file.name);
    decode(json.at("jobs"), file.jobs);
    file.digest = std::strtoull(json.at("digest").get<std::string>().c_str(), nullptr, 16);
    file.release_dates = json.value("release_dates", false);
    file.alternatives = json.value("alternatives", false);
    for (const Json& machine : json.value("machines", Json::array()))
        file.machines.push_back(machine_in(machine));
    file.rules = json.value("rules", false);
    file.side_constraints = json.value("side_constraints", false);
    if (!json.contains("setups")) return;
    const Json& setups = json.at("setups");
    file.setups = std::strtoull(setups.at("digest").get<std::string>().c_str(), nullptr, 16);
    setups.at("machine_families").get_to(file.machine_families);
    if (setups.contains("time")) file.setup_time = Decimal::parse(setups.at("time").get<std::string>());
}

void decode(const Json& json, Couples& couples) {
    if (!json.is_string()) return decode(json, couples.count);
    const auto text = json.get<std::string>();
    if (!text.ends_with('%')) throw InputError("it is neither a number nor a share");
    couples.percent = Decimal::parse(text.substr(0, text.size() - 1));
}

template <class Value>
void decode(const Json& json, std::optional<Value>& value) {
    if (!json.is_null()) decode(json, value.emplace());
}

template <class Value>
void decode(const Json& json, std::vector<Value>& values) {
    if (!json.is_array()) throw InputError("it is not a list");
    for (const Json& each : json) decode(each, values.emplace_back());
}

void decode(const Json& json, std::vector<Family>& families) {
    families.clear();
    decode<Family>(json.is_array() ? json : Json::array({json}), families);
}

void decode(const Json& json, NamedVariant& variant) {
    for_each_variant_field(
        [&](const char* name, auto& value) {
            if (json.contains(name)) decode(json.at(name), value);
        },
        variant);
}

/// A visitor that writes each field into the tree.
auto writer_of(Json& json) {
    return [&json](const char* name, const auto& value) { json[name] = encode(value); };
}

template <class Value>
void add_inherited(Value& own, const Value& base, bool given) {
    if (!given) own = base;
}

template <class Value>
void add_inherited(std::vector<Value>& own, const std::vector<Value>& base, bool /*given*/) {
    for (const Value& value : base) {
        if constexpr (std::is_same_v<Value, NamedVariant>) {
            if (std::ranges::count(own, value.name, &NamedVariant::name) > 0) continue;
        }
        own.push_back(value);
    }
}

/// Long lists are shown from the first entry that differs.
std::string excerpt(const Json& value, const Json& other) {
    constexpr std::size_t kShown = 160;
    std::string text = value.dump();
    if (text.size() > kShown && value.is_array() && other.is_array()) {
        const auto first = std::mismatch(value.begin(), value.end(), other.begin(), other.end()).first;
        text = fmt::format("{} entries{}", value.size(),
                           first == value.end() ? "" : ", among them " + first->dump());
    }
    return printable(text);
}

}  // namespace

int format_version(const Plan& plan) {
    const auto has_rules = [](const PlanFile& file) {
        return file.rules || file.setups ||
               std::ranges::any_of(file.machines, [](const Machine& each) { return each.ready != 0; });
    };
    if (std::ranges::max(plan.families) >= Family::setups || std::ranges::any_of(plan.files, has_rules))
        return kRulesPlanVersion;
    if (plan.families.size() > 1 || !plan.variants.empty() || !plan.mates.empty() ||
        !plan.crossovers.empty() || std::ranges::count(plan.methods, Method::ga) > 0 ||
        std::ranges::any_of(plan.matings, [](Mating rule) { return rule > Mating::gift; }) ||
        std::ranges::any_of(plan.couples, [](const Couples& each) { return each.percent.has_value(); }))
        return kStudyVersion;
    if (plan.families.front() >= Family::shop || plan.machines_differ()) return kShopPlanVersion;
    const bool wider = plan.families.front() > Family::tardiness ||
                       std::ranges::any_of(plan.files, &PlanFile::release_dates);
    return wider ? kWiderPlanVersion : kSweepFormatVersion;
}

std::string plan_to_json(const Plan& plan) {
    Json json = {{"format_version", format_version(plan)}};
    for_each_field(format_version(plan), writer_of(json), plan);
    json["cost_model"] = plan.cost_model;
    return json.dump(2) + '\n';
}

Plan plan_from_json(std::string_view text, const std::string& source) {
    std::string field;
    try {
        // Copying a tree recurses, so a deep one must not be built.
        const Json json = Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
            if (depth > 8) throw InputError("it is nested too deeply to be a plan");
            return true;
        });
        field = "format_version";
        const Json& version = json.at(field);
        if (!version.is_number_unsigned() || version < kSweepFormatVersion || version > kRulesPlanVersion)
            throw InputError(fmt::format("this dfga reads only versions 1 to {}; a newer dfga may read it",
                                         kRulesPlanVersion));
        Plan plan;
        for_each_field(
            version.get<int>(), [&](const char* name, auto& value) { decode(json.at(field = name), value); },
            plan);
        plan.cost_model = json.value(field = "cost_model", CostModel::release_1_1);
        if (plan.cost_model < CostModel::release_1_1 || plan.cost_model > kLatestCosts)
            throw InputError("this dfga does not know it; a newer dfga may");
        field.clear();
        normalise(plan);
        return plan;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError(fmt::format("{}: {}{}{}", source, field, field.empty() ? "" : ": ",
                                     printable(std::string_view(error.what()).substr(0, 300))));
    }
}

std::vector<std::string> differences(const Plan& there, const Plan& here, bool fixed_only) {
    const auto tree_of = [&](const Plan& plan) {
        Json json = {{"seed", plan.seed}};
        if (!fixed_only) for_each_field(kStudyVersion, writer_of(json), plan);
        if (!there.sizes.empty()) for_each_generator_field(writer_of(json), plan);
        return json;
    };
    const Json theirs = tree_of(there);
    const Json ours = tree_of(here);
    std::vector<std::string> found;
    for (const auto& item : theirs.items()) {
        if (!ours.contains(item.key())) continue;  // It is of a family that only one has.
        const Json& own = ours.at(item.key());
        if (own == item.value()) continue;
        found.push_back(fmt::format("{}: {} there, {} here", item.key(), excerpt(item.value(), own),
                                    excerpt(own, item.value())));
    }
    return found;
}

void inherit(Plan& plan, const Plan& base, const std::set<std::string>& given) {
    const std::vector<Family> families = plan.families;
    for_each_field(
        kStudyVersion,
        [&](const char* name, auto& own, const auto& theirs) {
            add_inherited(own, theirs, given.contains(name));
        },
        plan, base);
    if (base.sizes.empty() && !families.empty()) plan.families = families;
    plan.cost_model = base.cost_model;
}

}  // namespace dfga
