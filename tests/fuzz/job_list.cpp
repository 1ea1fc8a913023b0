// Any bytes give jobs or an InputError, and jobs survive the plain form unchanged.
#include "io/jobs/job_list.hpp"

#include <cstdint>
#include <cstdlib>

#include "dfga/error.hpp"
#include "io/jobs/plain_form.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    for (const char* columns : {"", "p,w,d", "job,p,d"}) {
        dfga::ListOptions options = {{columns, "", std::nullopt}};
        if (size % 2 == 1) {
            options.timekeeping.start = dfga::Day(std::chrono::year(2027) / 3 / 1);
            options.timekeeping.hours = dfga::parse_working_hours("Mon-Fri 22:00-06:00");
            options.keep_other_columns = true;
        }
        options.machines = 2;
        options.reading.alternatives = size % 3 == 0;
        if (size % 5 == 0) options.reading.machine_names = {"Lathe", "Mill"};
        std::vector<dfga::Job> jobs;
        try {
            jobs = dfga::parse_job_list(std::string(data, data + size), "input", options).jobs;
        } catch (const dfga::InputError&) {
            continue;
        }
        const dfga::Instance instance(jobs, options.machines);
        const std::string plain = dfga::to_csv(jobs);
        if (dfga::to_csv(dfga::parse_plain_job_list(plain, "plain form")) != plain) std::abort();
    }
    return 0;
}
