// What the report says of a cloud. Each parcel counts by its mass.
#pragma once

#include "report/ModelLimits.H"

namespace Foam::basset
{

struct CloudSummary
{
    double mass = 0;
    /// The root mean square of each force on one particle.
    std::array<double, ParcelForces::kindCount> forces{};
    double medianReynolds = 0;
    double largestReynolds = 0;
    /// The mass outside the model, and the geometric mean of its error.
    std::array<double, ModelLimits::causeCount> shares{};
    std::array<double, ModelLimits::causeCount> errors{};

    /// Zero if there is no drag.
    double overDrag(int kind) const
    {
        return forces[ParcelForces::drag] > 0 ? forces[kind] / forces[ParcelForces::drag] : 0;
    }
};

/// Keeps sums only, so its size does not depend on the cloud's.
class CloudStatistics
{
public:
    void add(const ParcelSample& parcel, const ModelLimits::Errors& errors);

    /// Every rank must call this.
    CloudSummary overAllRanks() const;

private:
    /// The Reynolds numbers are sorted into bins that are 1% wide, from 2^-30 to 2^18.
    static constexpr int binsPerOctave = 70;
    static constexpr int lowestOctave = -30;
    static constexpr int binCount = 48 * binsPerOctave;

    /// Where each kind of sum starts.
    enum Place
    {
        mass = 0,
        squaredForces = 1,
        massOutside = squaredForces + int(ParcelForces::kindCount),
        logErrors = massOutside + int(ModelLimits::causeCount),
        massInBin = logErrors + int(ModelLimits::causeCount),
        reynoldsInBin = massInBin + binCount,
        placeCount = reynoldsInBin + binCount
    };

    static double quantile(const Field<double>& sums, double share);

    Field<double> sums_ = Field<double>(label(placeCount), 0.0);
    scalar largestReynolds_ = 0;
};

} // namespace Foam::basset
