// The force's entry in the cloud's dictionary.
#pragma once

#include "settings/FluidSphereSettings.H"
#include "settings/ForceTraits.H"
#include "settings/WallSettings.H"

#include "IOdictionary.H"

namespace Foam::basset
{

struct HistorySettings
{
    /// `forceDict` is what OpenFOAM hands a force: its own dictionary, or else the list of forces.
    /// Stops the run on a bad entry, or on a neighbour in the list that the force cannot work with.
    HistorySettings(const IOdictionary& cloudProperties, const dictionary& forceDict);

    /// A cloud has one kernel. If that takes a density ratio and none was given, this remakes it
    /// for the cloud's rho0 over the carrier's density.
    void useCarrierDensity(double carrierDensity);

    /// That of the kernel, if it takes one.
    std::optional<double> densityRatio() const;

    bool isFluidSphere() const;

    /// Null for `kernel none`.
    std::shared_ptr<const maxeyRiley::HistoryKernel> kernel;
    double tolerance = 1e-3;
    /// The order in use, and the model that keeps it below the one asked for, if any.
    label order = 2;
    word firstOrderModel;
    bool writeForces = false;
    /// Known from the first step on, when all forces have been made.
    ForceTraits otherForces;
    WallSettings walls;
    bool hasFunctions = false;
    bool hasDispersion = false;
    bool hasHeatTransfer = false;
    /// Whether a model adds to the velocity that is interpolated.
    bool perturbsCarrier = false;

private:
    void readKeywords(const dictionary& forceDict);
    void makeKernel(const IOdictionary& cloudProperties, const dictionary& forceDict);

    std::string kernelName_ = "Basset";
    maxeyRiley::KernelValues kernelValues_;
    double parcelDensity_ = 0;
};

} // namespace Foam::basset
