#pragma once

// The shared library exports what is marked so, and nothing else.
#define DFGA_API __attribute__((visibility("default")))
