#include "cloud/ModeChoice.H"

#include "compat/fatalErrors.H"
#include "compat/reductions.H"

#include <algorithm>
#include <stdexcept>

namespace Foam::basset
{
namespace
{

/// New modes resolve this fraction of a step, and are kept until they resolve less than half.
constexpr double resolvedFraction = 0.125;
constexpr double coarsestFraction = 0.5;

/// Every run gets this horizon or a power of ten times it. The modes of a run are then the same
/// whether it is done in one go or its end time is put off again and again.
constexpr double leastHorizonInSteps = 1.25e5;

/// An end time farther off than this stands for "never". The range grows if it must.
constexpr double farthestEndInSteps = 1e8;

/// A steady cloud's one step is its whole track, and its sub-steps are cell crossings.
constexpr double steadyFraction = 1e-8;

/// In m/s. A steady cloud's modes are chosen before any parcel's speed is known.
constexpr double fastestParcel = 1e3;

} // namespace

scalar ModeChoice::carrierCrossingRate() const
{
    const scalar least = cloud_.solution.transient() ? 0 : fastestParcel;
    scalar crossingRate = 0;
    forAll(cloud_.cellLength, cell)
    {
        const scalar speed = max(mag(cloud_.U[cell]), least);
        crossingRate = max(crossingRate, speed / cloud_.cellLength[cell]);
    }
    return maxOverRanks(crossingRate);
}

double ModeChoice::step() const
{
    return cloud_.solution.transient() ? cloud_.mesh.time().deltaTValue()
                                       : cloud_.solution.maxTrackTime();
}

double ModeChoice::shortestStep(double crossingRate) const
{
    if (!cloud_.solution.transient())
    {
        return step() / std::max(1 / steadyFraction, crossingRate * step());
    }
    // A few cuts to the step are no reason for more modes.
    const double cuts = crossingRate * step();
    return cuts * resolvedFraction > coarsestFraction ? step() / cuts : step();
}

double ModeChoice::longestAge(double duration) const
{
    if (!cloud_.solution.transient())
    {
        return step();
    }
    const Time& time = cloud_.mesh.time();
    const double remaining = time.endTime().value() - time.value();
    const double farthest = farthestEndInSteps * step();
    return std::max(duration + std::clamp(remaining, 0.0, farthest) + step(),
                    std::min(wallTime_, farthest));
}

bool ModeChoice::covers(const maxeyRiley::HistoryModes& modes, double duration,
                        double crossingRate) const
{
    return modes.range().shortest <= coarsestFraction * shortestStep(crossingRate) &&
           modes.range().longest >= longestAge(duration) && modes.error() <= settings_.tolerance;
}

maxeyRiley::HistoryModes ModeChoice::choose(double duration, double crossingRate) const
{
    double longest = cloud_.solution.transient() ? leastHorizonInSteps * step() : step();
    while (longest < longestAge(duration))
    {
        longest *= 10;
    }
    try
    {
        return {{resolvedFraction * shortestStep(crossingRate), longest},
                settings_.tolerance,
                *settings_.kernel};
    }
    catch (const std::invalid_argument& problem)
    {
        makeErrorsFatal();
        FatalErrorInFunction << "BassetHistory: " << problem.what()
                             << ". Check deltaT, endTime and the velocities, or loosen 'tolerance'."
                             << exit(FatalError);
        throw;
    }
}

} // namespace Foam::basset
