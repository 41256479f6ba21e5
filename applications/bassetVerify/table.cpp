#include "report.hpp"

#include <cstdio>

namespace bassetVerify
{

bool printTable(const std::vector<Check>& checks)
{
    std::printf("%-13s %-24s %9s %9s %6s  %s\n", "method", "case", "error", "bound", "order",
                "result");
    std::size_t passed = 0;
    for (const Check& check : checks)
    {
        const Run& run = check.decisiveRun();
        const char* failure = run.error <= run.bound ? "FAIL (order)" : "FAIL";
        std::printf("%-13s %-24s %9.1e %9.1e ", check.method.c_str(), check.name.c_str(), run.error,
                    run.bound);
        if (check.hasOrder())
        {
            std::printf("%6.1f", check.order());
        }
        else
        {
            std::printf("%6s", "-");
        }
        std::printf("  %s\n", check.passed() ? "pass" : failure);
        passed += check.passed() ? 1 : 0;
    }
    std::printf("%zu of %zu checks passed\n", passed, checks.size());
    std::fflush(stdout);
    return passed == checks.size();
}

} // namespace bassetVerify
