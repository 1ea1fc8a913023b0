#include "runtime/resources.hpp"

#include <fmt/format.h>

#include "helpers/catch.hpp"
#include "helpers/shell.hpp"

using namespace dfga;
using namespace dfga::test;

TEST_CASE("cgroup limits come from the tightest ancestor") {
    const Scratch root;
    SECTION("version 2") {
        root.write("proc/self/cgroup", "0::/job/step\n");
        root.write("sys/fs/cgroup/job/cpu.max", "250000 100000\n");
        root.write("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
        root.write("sys/fs/cgroup/job/step/memory.max", "1048576\n");
    }
    SECTION("with colons in its path") {
        root.write("proc/self/cgroup", "0::/pod.slice:cri:ab\n");
        root.write("sys/fs/cgroup/pod.slice:cri:ab/cpu.max", "250000 100000\n");
        root.write("sys/fs/cgroup/pod.slice:cri:ab/memory.max", "1048576\n");
    }
    SECTION("version 1, seen from a container") {
        root.write("proc/self/cgroup", "4:memory:/docker/x\n2:cpu,cpuacct:/docker/x\n");
        root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "125000\n");
        root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n");
        root.write("sys/fs/cgroup/memory/memory.limit_in_bytes", "1048576\n");
    }
    CHECK(cgroup_limits(root.path()).cpus == 2.5);
    CHECK(cgroup_limits(root.path()).memory_bytes == 1048576);
}
