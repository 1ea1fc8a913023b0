#pragma once

#include "dfga/decimal.hpp"
#include "dfga/error.hpp"
#include "dfga/instance.hpp"
#include "dfga/operators.hpp"
#include "dfga/options.hpp"
#include "dfga/planner.hpp"
#include "dfga/read.hpp"
#include "dfga/result.hpp"
#include "dfga/schedule.hpp"
#include "dfga/solve.hpp"
