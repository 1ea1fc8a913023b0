#include "io/roles/directions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/roles/heading.hpp"
#include "io/table/rows.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

std::pair<std::string, std::string_view> sides_of(std::string_view text, const char* example) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || trim(text.substr(equals + 1)).empty())
        throw InputError(fmt::format("{} is not like {}", quote(text), example));
    return {lower_case(trim(text.substr(0, equals))), trim(text.substr(equals + 1))};
}

}  // namespace

std::optional<Role> role_named(std::string_view name) {
    if (const auto rule = rule_named(name)) return rule;
    const Heading heading = read_heading(name);
    const bool sure = heading.certainty <= Certainty::name || heading.role == Role::quantity;
    return sure && heading.role <= Role::setup_time ? heading.role : std::nullopt;
}

Directions::Directions() {
    for (std::size_t at = 0; at < forms_.size(); ++at) forms_.at(at).role = static_cast<Role>(at);
}

Directions::Directions(const ReadOptions& options, MachineNames machines, bool has_setups) : Directions() {
    machines_ = std::move(machines);
    has_setups_ = has_setups;
    order_ = options.columns;
    const char* flag = "--column";
    try {
        for (const std::string& text : options.column) add_column(text);
        flag = "--read-as";
        for (const std::string& text : options.read_as) add_form(text);
    } catch (const InputError& error) {
        refuse(flag, error.what());
    }
}

void Directions::add_column(std::string_view text) {
    const auto [name, header] = sides_of(text, "due_date=Finish");
    const NamedColumn column = {role_named(name), std::string(header)};
    if (!column.role && name != "ignore")
        throw InputError(
            fmt::format("{} is not one of {} or ignore", quote(name), fmt::join(kRoleFlags, ", ")));
    std::erase_if(columns_,
                  [&](const NamedColumn& earlier) { return column.role && earlier.role == column.role; });
    columns_.push_back(column);
}

void Directions::add_form(std::string_view text) {
    const auto [name, words] = sides_of(text, "processing_time=minutes");
    const auto role = role_named(name);
    if (!role) throw InputError(fmt::format("{} is not one of {}", quote(name), fmt::join(kRoleFlags, ", ")));
    for (const std::string_view word : split(words, ','))
        forms_.at(static_cast<std::size_t>(*role)).add(lower_case(trim(word)));
}

}  // namespace dfga
