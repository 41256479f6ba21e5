// Lets a patch's own rule act on a sphere whose surface touches it.
#pragma once

#include "compat/wallContact.H"
#include "walls/WallSearch.H"
#include "walls/WrittenRule.H"

#include "transform.H"

namespace Foam::basset
{

struct Outcome
{
    enum Fate
    {
        rebounds,
        sticks,
        escapes
    };

    Fate fate;
    vector velocity;
};

/// A patch with no rule only stops the approach.
inline Outcome rebound(const WallPoint& wall, const vector& velocity, scalar restitution = 0,
                       scalar friction = 0)
{
    const vector relative = velocity - wall.velocity;
    const scalar approach = relative & wall.normal;
    return {Outcome::rebounds, velocity -
                                   (1 + restitution) * max(approach, scalar(0)) * wall.normal -
                                   friction * (relative - approach * wall.normal)};
}

/// The face may be an image, or another of the patch. So the copy meets it at the speed and the
/// angle at which the sphere meets the wall.
template<class CloudType, class ParcelType>
Outcome hitFace(CloudType& cloud, ParcelType& copy, typename ParcelType::trackingData& td,
                const WallPoint& wall, const vector& velocity)
{
    vector faceNormal;
    vector faceVelocity;
    cloud.patchData(copy, patchesOf(cloud.mesh())[wall.patch], faceNormal, faceVelocity);

    // A reflection in the plane between the normals, and one in the face, never lose accuracy.
    const bool isOpposed = (wall.normal & faceNormal) < 0;
    const vector between = isOpposed ? wall.normal - faceNormal : wall.normal + faceNormal;
    const tensor mirror = tensor::I - 2 * (between * between) / magSqr(between);
    const tensor toFace = isOpposed ? mirror : (tensor::I - 2 * (faceNormal * faceNormal)) & mirror;
    const vector relative = toFace & (velocity - wall.velocity);

    // A rebound is linear, so a gentle touch can be made firm enough to survive.
    const scalar firm = mag(faceVelocity) > 0 ? 2 * removalSpeed(cloud.patchInteraction(), 0) : 0;
    const scalar speed = mag(relative);
    const bool isGentle = speed < firm;
    const vector heading = speed > VSMALL ? relative / speed : faceNormal;
    copy.U() = faceVelocity + (isGentle ? firm * heading : relative);

    td.keepParticle = true;
    const bool hasRule = copy.hitPatch(cloud, td);
    if (!td.keepParticle || isStuck(copy))
    {
        return {td.keepParticle ? Outcome::sticks : Outcome::escapes, copy.U()};
    }
    const vector after = (isGentle ? speed / firm : 1) * (copy.U() - faceVelocity);
    return hasRule ? Outcome{Outcome::rebounds, wall.velocity + (toFace.T() & after)}
                   : rebound(wall, velocity);
}

/// OpenFOAM's models need a face for a rebound, but none to count a parcel that sticks or escapes.
template<class CloudType, class ParcelType>
Outcome hitWithoutFace(CloudType& cloud, ParcelType& copy, const WallPoint& wall,
                       const vector& velocity)
{
    auto& model = cloud.patchInteraction();
    const polyPatch& patch = patchesOf(cloud.mesh())[wall.patch];
    const WrittenRule rule(model.type(), model.coeffDict(), patch);
    if (rule.type == "none")
    {
        return rebound(wall, velocity);
    }
    if (rule.type == "rebound")
    {
        return rebound(wall, velocity, rule.restitution, rule.friction);
    }
    bool keep = true;
    model.correct(copy, patch, keep);
    return {keep ? Outcome::sticks : Outcome::escapes, copy.U()};
}

/// The cloud's functions, film and patch interaction act once, on a copy of the parcel.
/// Call this only where hasPatchRules.
template<class CloudType>
Outcome applyPatchRule([[maybe_unused]] CloudType& cloud,
                       [[maybe_unused]] const typename CloudType::parcelType& p,
                       [[maybe_unused]] const typename CloudType::parcelType::trackingData& td,
                       [[maybe_unused]] const WallSearch& search, const WallPoint& wall,
                       const vector& velocity)
{
    if constexpr (hasPatchRules)
    {
        typename CloudType::parcelType copy(p);
        const std::optional<LocalFace> face = search.localFace(wall, timeFraction(p));
        if (!face)
        {
            return hitWithoutFace(cloud, copy, wall, velocity);
        }
        placeOnFace(copy, face->face, face->position);

        // The tracking data own their interpolators, and cannot be copied.
        auto& data = const_cast<typename CloudType::parcelType::trackingData&>(td);
        const bool keep = data.keepParticle;
        Outcome outcome = hitFace(cloud, copy, data, wall, velocity);
        data.keepParticle = keep;
        return outcome;
    }
    else
    {
        return rebound(wall, velocity);
    }
}

} // namespace Foam::basset
