// The numbers that trade time for quality in `hybrid`. None can make a result false: tolerances and limits
// that exactness rests on stand beside their code.
//
// Work is counted in rough nanoseconds or in moves of the annealer, and never timed. Judge a change with
// `./run bench --ablation` and `./run quality`, on fresh instances and several seeds.
#pragma once

#include "methods/hybrid/tuning/bounds.hpp"
#include "methods/hybrid/tuning/driver.hpp"
#include "methods/hybrid/tuning/schedules.hpp"
