// The force jumps at a kink of the flow. Where it pushes back from both sides, a particle bounces
// across ever faster, and no number of steps gets past that. So once the bounces are faint, the
// steppers hold the particle on the kink, with the blend of the two sides' forces that keeps it
// there (Filippov's sliding motion). It is let go when no blend does.
//
// A lid holds a particle in the same way, with any force that points inwards.
#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/tracking/flowChecks.hpp"

namespace maxeyRiley::detail
{

/// The plane on which one coordinate is `place`, to within `gap`.
struct Kink
{
    std::int64_t axis = -1; ///< Negative for no kink.
    double place = 0;
    double gap = 0; ///< Zero for a lid.

    bool isLid() const { return axis >= 0 && gap == 0; }

    explicit operator bool() const { return axis >= 0; }
};

/// The force on a kink is force + share * push, with a share between the two bounds.
struct KinkForcing
{
    Vector carrier;
    Vector force;
    Vector push;
    double leastShare = -0.5;
    double mostShare = 0.5;

    bool allows(double share) const { return share >= leastShare && share <= mostShare; }
};

/// A kink that the particle bounces on, faintly, and is about to cross in a step of this length.
Kink findKink(const FlowChecks& checks, const Sample& at, const Vector& velocity, double length,
              double peakSlip);

/// The lid, if the particle is there to within the tolerance, and a step would pass it at `fault`.
Kink findLid(const FlowChecks& checks, const Sample& at, const Sample& fault);

KinkForcing forcingOn(const Kink& kink, const FlowChecks& checks, const Sample& at);

/// The jump in slip that ends the bouncing.
Vector arrestingJump(const Kink& kink, const KinkForcing& forcing, const Vector& slip);

/// As allForces, for a particle that is held.
Forces forcesOn(const Kink& kink, const Particle& particle, const Surroundings& surroundings,
                const Sample& at, const Vector& drag, const Vector& history);

} // namespace maxeyRiley::detail
