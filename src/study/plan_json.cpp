#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "dfga/error.hpp"
#include "study/plan.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Json = nlohmann::ordered_json;

/// The one list of a plan's fields, for writing, reading and comparing.
template <class AnyPlan, class Visit>
void for_each_field(AnyPlan& plan, Visit visit) {
    visit("seed", plan.seed);
    visit("sizes", plan.sizes);
    visit("instances", plan.instances);
    visit("family", plan.generator.family);
    visit("tardiness_factor", plan.generator.tardiness_factor);
    visit("due_date_range", plan.generator.due_date_range);
    visit("max_weight", plan.generator.max_weight);
    if (plan.generator.family == Family::release) {
        visit("spread", plan.generator.spread);
        visit("slack", plan.generator.slack);
    }
    if (plan.generator.family == Family::correlated) visit("weight_noise", plan.generator.weight_noise);
    if (plan.generator.family == Family::few_due_dates) visit("due_dates", plan.generator.due_dates);
    if (is_shop(plan.generator.family)) {
        visit("weights", plan.generator.weights);
        visit("waiting", plan.generator.waiting);
    }
    visit("files", plan.files);
    visit("file_machines", plan.file_machines);
    visit("methods", plan.methods);
    visit("replications", plan.replications);
    visit("population", plan.populations);
    visit("generations", plan.generations);
    visit("couples", plan.couples);
    visit("crossover_rate", plan.crossover_rates);
    visit("mutation_rate", plan.mutation_rates);
    visit("mating", plan.matings);
    visit("time_limit", plan.time_limit);
    visit("reference", plan.references);
    visit("reference_time_limit", plan.reference_time_limit);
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
    return {{"speed", machine.speed.to_string()},
            {"downtime", spans(machine.downtime)},
            {"shifts", spans(machine.shifts)},
            {"period", machine.period.to_string()}};
}

Machine machine_in(const Json& json) {
    const auto number = [](const Json& text) { return Decimal::parse(text.get<std::string>()); };
    const auto spans = [&](const Json& list) {
        std::vector<TimeSpan> all;
        for (const Json& span : list) all.push_back({number(span.at(0)), number(span.at(1))});
        return all;
    };
    return {number(json.at("speed")), 0, spans(json.at("downtime")), spans(json.at("shifts")),
            number(json.at("period"))};
}

Json encode(const PlanFile& file) {
    Json json = {{"name", file.name}, {"jobs", file.jobs}, {"digest", fmt::format("{:016x}", file.digest)}};
    if (file.release_dates) json["release_dates"] = true;
    if (file.alternatives) json["alternatives"] = true;
    for (const Machine& machine : file.machines) json["machines"].push_back(encode(machine));
    return json;
}

Json encode(const std::optional<double>& value) {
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
}

void decode(const Json& json, std::optional<double>& value) {
    if (!json.is_null()) decode(json, value.emplace());
}

template <class Value>
void decode(const Json& json, std::vector<Value>& values) {
    if (!json.is_array()) throw InputError("it is not a list");
    for (const Json& each : json) decode(each, values.emplace_back());
}

Json to_tree(const Plan& plan) {
    const bool wider = plan.generator.family > Family::tardiness ||
                       std::any_of(plan.files.begin(), plan.files.end(),
                                   [](const PlanFile& file) { return file.release_dates; });
    Json json = {{"format_version", wider ? kWiderPlanVersion : kSweepFormatVersion}};
    if (plan.generator.family >= Family::shop || plan.machines_differ())
        json["format_version"] = kShopPlanVersion;
    for_each_field(plan, [&](const char* name, const auto& value) { json[name] = encode(value); });
    json["cost_model"] = plan.cost_model;
    return json;
}

/// Long lists are shown from the first entry that differs.
std::string excerpt(const Json& value, const Json& other) {
    constexpr std::size_t kShown = 160;
    std::string text = value.dump();
    if (text.size() > kShown && value.is_array()) {
        const auto first = std::mismatch(value.begin(), value.end(), other.begin(), other.end()).first;
        text = fmt::format("{} entries{}", value.size(),
                           first == value.end() ? "" : ", among them " + first->dump());
    }
    return printable(text);
}

}  // namespace

std::string plan_to_json(const Plan& plan) {
    return to_tree(plan).dump(2) + '\n';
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
        if (json.at(field) != kSweepFormatVersion && json.at(field) != kWiderPlanVersion &&
            json.at(field) != kShopPlanVersion)
            throw InputError("this dfga reads only versions 1 to 3; a newer dfga may read it");
        Plan plan;
        for_each_field(plan, [&](const char* name, auto& value) { decode(json.at(field = name), value); });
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

std::vector<std::string> differences(const Plan& there, const Plan& here) {
    const Json theirs = to_tree(there);
    const Json ours = to_tree(here);
    std::vector<std::string> found;
    for (const auto& item : theirs.items()) {
        if (item.key() == "format_version" || item.key() == "cost_model" || !ours.contains(item.key()))
            continue;  // They are no settings.
        const Json& own = ours.at(item.key());
        if (own == item.value()) continue;
        found.push_back(fmt::format("{}: {} there, {} here", item.key(), excerpt(item.value(), own),
                                    excerpt(own, item.value())));
    }
    return found;
}

}  // namespace dfga
