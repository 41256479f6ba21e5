// The keywords that make a cloud's parcels clean bubbles or drops.
#pragma once

#include "maxeyRiley/history/fluidSphere.hpp"

#include "dictionary.H"

#include <memory>
#include <optional>

namespace Foam::basset
{

/// For 'StokesDrag 0.018;', of which openfoam.org hands the force nothing.
void warnOfValueAfterDrag(const dictionary& cloudProperties);

/// From what OpenFOAM hands StokesDrag: its own dictionary, or else the list of forces.
/// Stops the run on a bad entry.
std::optional<double> viscosityRatioOfDrag(const dictionary& dragDict);

/// Both ratios are the sphere's over the carrier's.
class FluidSphereSettings
{
public:
    /// False if the keyword is not one of these. Stops the run on a bad value.
    bool read(const dictionary& forceDict, const entry& setting);

    /// Stops the run unless the keywords and the kernel, which may be null, belong together.
    void require(const dictionary& cloudProperties, const dictionary& forceDict,
                 const maxeyRiley::HistoryKernel* kernel);

    /// Warns if the drag is that of another sphere than the kernel's.
    void compareWithDrag(const dictionary& forces, const maxeyRiley::HistoryKernel& kernel) const;

    bool isInUse() const { return viscosityRatio_.has_value(); }

    /// A cloud has one kernel: that of densityRatio, or else of rho0 over this density.
    const maxeyRiley::HistoryKernel& makeKernel(double carrierDensity);

    /// That of the kernel that was made.
    double densityRatio() const { return densityRatio_; }

    /// Whether the kernel of a parcel with this density ratio would be notably different.
    bool misfits(double densityRatio) const;

private:
    std::optional<double> viscosityRatio_;
    std::optional<double> givenDensityRatio_;
    double parcelDensity_ = 0;
    double densityRatio_ = 0;
    std::shared_ptr<const maxeyRiley::FluidSphereKernel> kernel_;
};

} // namespace Foam::basset
