#include "maxeyRiley/spectral/detail/progressFile.hpp"

#include "maxeyRiley/detail/savedState.hpp"
#include "maxeyRiley/spectral/detail/scheme.hpp"

#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

namespace saved = maxeyRiley::detail;

/// Version 2 adds the nodes' forces and a kink, which may be none, to version 1.
/// A state is written in the oldest version that holds it.
int versionOf(const Progress& progress)
{
    return progress.nodeForces.empty() ? 1 : 2;
}

/// Walks through every value in the order of the file.
template<class AnyProgress>
auto valuesOf(AnyProgress& p)
{
    return [&p](auto visit)
    {
        visit(p.fingerprint);
        for (auto* value : {&p.origin, &p.time, &p.stepStart, &p.stepLength, &p.gradient,
                            &p.lastError, &p.growBelow, &p.peakSlip})
        {
            visit(*value);
        }
        visit(p.level);
        visit(p.solver);
        for (auto* value :
             {&p.newtonRefusedAt, &p.steps, &p.rejectedSteps, &p.newtonSteps, &p.evaluations})
        {
            visit(*value);
        }
        saved::visitEach(visit, p.position, p.carry, p.carrier, p.force);
        for (auto* list : {&p.slip, &p.shift, &p.modes, &p.nodeForces})
        {
            for (auto& vector : *list)
            {
                saved::visitEach(visit, vector);
            }
        }
        if (!p.nodeForces.empty())
        {
            visit(p.kink.axis);
            visit(p.kink.place);
            visit(p.kink.gap);
        }
    };
}

} // namespace

void writeProgress(const Progress& progress, std::ostream& out)
{
    saved::writeWords(saved::Stepper::spectral, versionOf(progress),
                      saved::wordsOf(valuesOf(progress)), out);
}

void readProgress(std::istream& in, Progress& progress)
{
    Progress& p = progress;
    const std::int64_t highestLevel = p.level;
    const int version = saved::readVersion(saved::Stepper::spectral, in, 2);
    p.nodeForces.resize(version > 1 ? p.slip.size() : 0, Vector::Zero());
    saved::readValues(saved::Stepper::spectral, in, valuesOf(p));
    saved::requirePlausibleState(
        p.level >= Scheme::lowestLevel && p.level <= highestLevel && p.time >= p.origin &&
        std::isfinite(p.origin + p.time + p.stepStart + p.stepLength + p.gradient) &&
        (!p.kink || (p.kink.axis < 3 && p.steps > 1)) && p.stepStart >= 0 &&
        (p.steps == 0 ? p.stepLength == 0 : p.stepLength > 0) &&
        saved::areCounts(
            {p.newtonRefusedAt, p.steps, p.rejectedSteps, p.newtonSteps, p.evaluations}));
}

} // namespace maxeyRiley::spectral::detail
