// The force's entry in the cloud's dictionary.
#pragma once

#include "settings/FluidSphereSettings.H"

#include "IOdictionary.H"

#include <optional>

namespace Foam::basset
{

struct HistorySettings
{
    /// `forceDict` is what OpenFOAM hands a force: its own dictionary, or else the list of forces.
    /// Stops the run on a bad entry, or on a neighbour in the list that the force cannot work with.
    HistorySettings(const IOdictionary& cloudProperties, const dictionary& forceDict);

    /// Null for `kernel none`. A fluid sphere's is replaced once the carrier's density is known.
    const maxeyRiley::HistoryKernel* kernel = &maxeyRiley::historyKernel();
    FluidSphereSettings fluidSphere;
    double tolerance = 1e-3;
    /// The order in use, and the model that keeps it below the one asked for, if any.
    label order = 2;
    word firstOrderModel;
    /// The coefficient of the virtualMass force, if that is in the list.
    std::optional<scalar> Cvm;
    /// The forces in the list add up to this times the displaced fluid's mass and acceleration.
    scalar pressureShare = 0;
    bool hasHeatTransfer = false;
    /// Whether a model adds to the velocity that is interpolated.
    bool perturbsCarrier = false;

private:
    void readKeywords(const dictionary& forceDict);
};

} // namespace Foam::basset
