#pragma once

#include <string>

#include "dfga/instance.hpp"

namespace dfga {

enum class ModelFormat { lp, mps };

/// The integer program in the user's own units, to the last decimal. Its optimum is the least tardy weight.
std::string model_text(const Instance& instance, ModelFormat format);

/// By the path's ending, .lp or .mps. Throws InputError for any other.
ModelFormat model_format_of(const std::string& path);

}  // namespace dfga
