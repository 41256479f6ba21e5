#pragma once

#include <string>
#include <vector>

namespace bassetVerify
{

/// One run of a method on a case.
struct Run
{
    double work;
    double error;
    double bound;
};

/// One row of the table.
struct Check
{
    std::string method;
    std::string name;
    std::string workUnit;
    std::vector<Run> runs;  ///< From coarse to fine.
    double lowestOrder = 0; ///< Zero if no order is promised.

    /// The finest run that breaks its bound, or else the finest.
    const Run& decisiveRun() const;

    bool hasOrder() const { return runs.size() > 1; }

    /// The power of the work by which the error falls, fitted to all the runs.
    double order() const;

    bool passed() const;
};

} // namespace bassetVerify
