#include "report/CloudStatistics.H"

#include "compat/reductions.H"

#include <algorithm>
#include <cmath>

namespace Foam::basset
{

void CloudStatistics::add(const ParcelSample& parcel, const ModelLimits::Errors& errors)
{
    const double weight = parcel.mass;
    sums_[mass] += weight;
    for (int kind = 0; kind < ParcelForces::kindCount; ++kind)
    {
        const vector& force = parcel.forces.of[kind];
        sums_[squaredForces + kind] +=
            weight * magSqr(Vector<double>(force.x(), force.y(), force.z()));
    }
    for (int cause = 0; cause < ModelLimits::causeCount; ++cause)
    {
        if (errors[cause] > 0)
        {
            sums_[massOutside + cause] += weight;
            sums_[logErrors + cause] += weight * std::log(errors[cause]);
        }
    }
    const double reynolds = parcel.forces.reynolds;
    const double octave = std::log2(reynolds + 1e-30) - lowestOctave;
    // A run that has diverged must still get a bin.
    const int bin = octave > 0 ? int(std::min(binsPerOctave * octave, binCount - 1.0)) : 0;
    sums_[massInBin + bin] += weight;
    sums_[reynoldsInBin + bin] += weight * reynolds;
    largestReynolds_ = max(largestReynolds_, parcel.forces.reynolds);
}

/// The mean Reynolds number of the bin in which this share of the mass is reached.
double CloudStatistics::quantile(const Field<double>& sums, double share)
{
    double below = 0;
    for (int bin = 0; bin < binCount; ++bin)
    {
        below += sums[massInBin + bin];
        if (below > share * sums[mass])
        {
            return sums[reynoldsInBin + bin] / sums[massInBin + bin];
        }
    }
    return 0;
}

CloudSummary CloudStatistics::overAllRanks() const
{
    // Clang finds v1912's sumOp ambiguous for fields.
    const auto add = [](Field<double> first, const Field<double>& second)
    {
        first += second;
        return first;
    };
    const Field<double> sums(returnReduce(sums_, add));
    CloudSummary summary;
    summary.largestReynolds = maxOverRanks(largestReynolds_);
    summary.mass = sums[mass];
    if (!(summary.mass > 0))
    {
        return summary;
    }
    for (int kind = 0; kind < ParcelForces::kindCount; ++kind)
    {
        summary.forces[kind] = std::sqrt(sums[squaredForces + kind] / summary.mass);
    }
    for (int cause = 0; cause < ModelLimits::causeCount; ++cause)
    {
        if (const double outside = sums[massOutside + cause]; outside > 0)
        {
            summary.shares[cause] = outside / summary.mass;
            summary.errors[cause] = std::exp(sums[logErrors + cause] / outside);
        }
    }
    // With an even number of equal parcels, round-off would choose between the two in the middle.
    summary.medianReynolds = 0.5 * (quantile(sums, 0.5 - 1e-9) + quantile(sums, 0.5 + 1e-9));
    return summary;
}

} // namespace Foam::basset
