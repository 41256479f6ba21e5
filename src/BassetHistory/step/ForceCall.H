// What OpenFOAM hands the force in a sub-step, whatever the type of cloud.
#pragma once

#include "walls/PatchRule.H"

#include "forceSuSp.H"
#include "interpolation.H"

#include <optional>

namespace Foam::basset
{

/// The sum of some forces, as OpenFOAM asks for it.
struct ForceSums
{
    forceSuSp coupled;
    vector nonCoupled;
    scalar addedMass;
};

/// The parcel has just moved for the time h, with the velocity that it still has.
struct ForceCall
{
    Parcel& p;
    scalar h;
    scalar mass;
    scalar rho;
    /// In thermo clouds these two are of the film around the particle.
    scalar mu;
    scalar Re;
    bool isFilm;
    const interpolation<vector>& carrier;
    /// The carrier's velocity as the other forces see it.
    vector& Uc;

    // Kept for the report.
    mutable vector wallForce = Zero;
    /// The first answer of roughForces(), which is the one that acts.
    mutable std::optional<ForceSums> rough;

    scalar reynoldsBySpeed() const
    {
        // Only OpenFOAM's Re tells the density of a film.
        const scalar filmSlip = isFilm ? mag(p.U() - Uc) : 0;
        return filmSlip > ROOTVSMALL ? Re / filmSlip : rho * p.d() / max(mu, ROOTVSMALL);
    }

    /// The cloud's other forces, at the place and the slip that OpenFOAM would give them.
    virtual void allForces(ForceSums& sums) const = 0;

    /// Those that are known to be smooth, where the parcel is now, and all added mass. The caller
    /// may see to those that go with the fluid's acceleration.
    virtual void smoothForces(scalar reynolds, ForceSums& sums, bool withPressure) const = 0;

    /// The rest, without their added mass. They may be noise, which each call draws afresh.
    virtual ForceSums roughForces(scalar reynolds) const = 0;

    /// With buoyancy.
    virtual vector weight() const = 0;

    /// Those that go with the fluid's acceleration, as DUcDt has it.
    virtual vector pressureForces() const = 0;

    /// Lets the patch's rule act on the parcel, whose surface touches this wall.
    virtual Outcome touch(const WallSearch& search, const WallPoint& wall,
                          const vector& velocity) const = 0;

protected:
    ForceCall(Parcel& p, scalar h, scalar mass, scalar rho, scalar mu, scalar Re, bool isFilm,
              const interpolation<vector>& carrier, vector& Uc)
        : p(p), h(h), mass(mass), rho(rho), mu(mu), Re(Re), isFilm(isFilm), carrier(carrier), Uc(Uc)
    {
    }
    ~ForceCall() = default;
};

} // namespace Foam::basset
