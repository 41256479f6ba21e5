#include "report/ForceSampler.H"

namespace Foam::basset
{

ForceSampler::ForceSampler(const HostCloud& cloud, const HistorySettings& settings,
                           const CarrierChange& carrierChange, Receiver receive)
    : cloud_(cloud),
      settings_(settings),
      carrierChange_(carrierChange),
      receive_(std::move(receive))
{
}

bool ForceSampler::wants(const ForceCall& call) const
{
    if (!cloud_.solution.transient())
    {
        return true;
    }
    // Round-off may add one more sub-step, of almost no length.
    constexpr scalar nearlyAll = 1 - 100 * roundOffShare;
    const scalar done = timeFraction(call.p);
    return done > nearlyAll && done - call.h / cloud_.mesh.time().deltaTValue() <= nearlyAll &&
           !isBeingInjected(call.p);
}

vector ForceSampler::inPlane(const vector& v) const
{
    const Vector<label>& solved = cloud_.mesh.solutionD();
    return vector(solved.x() > 0 ? v.x() : 0, solved.y() > 0 ? v.y() : 0,
                  solved.z() > 0 ? v.z() : 0);
}

void ForceSampler::begin(const ForceCall& call, const ForceSums& others)
{
    const Parcel& p = call.p;
    key_ = parcelKey(p);
    particleMass_ = call.mass;
    addedMass_ = others.addedMass;
    reynoldsBySpeed_ = call.mu > 0 ? call.reynoldsBySpeed() : 0;
    outOfPlane_ = call.Uc - inPlane(call.Uc);

    sample_.mass = p.nParticle() * call.mass * (cloud_.solution.transient() ? 1 : call.h);
    sample_.nParticle = p.nParticle();
    sample_.d = p.d();
    sample_.position = tetCorners(p, cloud_.mesh) & p.coordinates();
    sample_.cell = p.cell();
    sample_.velocity = p.U();
    sample_.dragCoefficient = others.coupled.Sp();
    sample_.rho = call.rho;
    sample_.mu = call.mu;

    const vector weight = call.weight();
    const vector pressure = call.pressureForces();
    const vector rest = others.coupled.Su() + others.nonCoupled - weight - pressure;
    const bool isRoundOff = mag(rest) < roundOffShare * (mag(weight) + mag(pressure));

    // Of the forces that go with the fluid's acceleration, the share Cvm is the virtual mass's.
    const ForceTraits& traits = settings_.otherForces;
    const scalar Cvm = traits.Cvm.value_or(0);
    const vector perShare = traits.pressureShare == 0
                                ? vector::zero
                                : pressure / traits.pressureShare +
                                      p.volume() * call.rho * carrierChange_.addedToDUcDt(p);

    auto& force = sample_.forces.of;
    force[ParcelForces::gravity] = inPlane(weight);
    force[ParcelForces::pressureGradient] = inPlane((traits.pressureShare - Cvm) * perShare);
    force[ParcelForces::addedMass] = inPlane(Cvm * perShare);
    force[ParcelForces::wall] = inPlane(call.wallForce);
    force[ParcelForces::other] = isRoundOff ? vector::zero : inPlane(rest);
}

void ForceSampler::end(const vector& slip, const vector& historyForce)
{
    auto& force = sample_.forces.of;
    force[ParcelForces::drag] = -sample_.dragCoefficient * inPlane(slip);
    force[ParcelForces::history] = inPlane(historyForce);

    // (m + added mass) a = the sum so far, which lacks only the added mass's own inertia.
    vector sum = Zero;
    for (const vector& part : force)
    {
        sum += part;
    }
    force[ParcelForces::addedMass] -= addedMass_ / (particleMass_ + addedMass_) * sum;

    sample_.slipSpeed = mag(inPlane(slip) - outOfPlane_);
    sample_.forces.reynolds = reynoldsBySpeed_ * sample_.slipSpeed;
    receive_(key_, sample_);
}

} // namespace Foam::basset
