// What a parcel keeps of the walls around it, if the force heeds them.
#pragma once

#include "maxeyRiley/history/detail/wall.hpp"

#include "symmTensor.H"
#include "transform.H"
#include "vector.H"

#include <cstdint>

namespace Foam::basset
{

/// The site at which the modes took in the last sub-step. They see it as it is rounded here.
struct WallRecord
{
    /// In radii.
    double gap = maxeyRiley::detail::wallReach;
    SymmTensor<float> across = Zero;
    Vector<float> velocity = Zero;
    /// One bit for each wall that the sphere touches.
    std::uint32_t contacts = 0;
    /// No wall is nearer to the centre than this. It only spares a search.
    float clearance = 0;

    bool isOpen() const { return gap >= maxeyRiley::detail::wallReach - 1; }

    symmTensor acrossAsScalars() const
    {
        return {across.xx(), across.xy(), across.xz(), across.yy(), across.yz(), across.zz()};
    }

    vector velocityAsScalars() const { return {velocity.x(), velocity.y(), velocity.z()}; }

    void orient(const symmTensor& n, const vector& u)
    {
        across = {float(n.xx()), float(n.xy()), float(n.xz()),
                  float(n.yy()), float(n.yz()), float(n.zz())};
        velocity = {float(u.x()), float(u.y()), float(u.z())};
    }

    void turn(const tensor& by)
    {
        orient(transform(by, acrossAsScalars()), by & velocityAsScalars());
    }

    void describe(maxeyRiley::detail::WallSite& site) const
    {
        site.moveTo(gap,
                    {{across.xx(), across.xy(), across.xz()},
                     {across.xy(), across.yy(), across.yz()},
                     {across.xz(), across.yz(), across.zz()}},
                    {velocity.x(), velocity.y(), velocity.z()});
    }
};

} // namespace Foam::basset
