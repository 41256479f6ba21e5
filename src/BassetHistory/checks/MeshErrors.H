// How wrong a cloud's view of a linear flow is on this mesh.
#pragma once

#include "store/HostCloud.H"

namespace Foam::basset
{

/// By cell, the errors as shares of the flow's gradient. They depend on the mesh and the schemes,
/// but not on the flow.
class MeshErrors
{
public:
    /// Of the interpolation of U or of DUcDt, whichever is worse. It is zero for a scheme that is
    /// not known here.
    scalarField interpolation;
    /// Of the gradient behind DUcDt. It is zero if no force uses DUcDt.
    scalarField gradient;

    /// For the mesh as it is now. Every rank must call this.
    MeshErrors(const HostCloud& cloud, bool usesDUcDt);

    /// Names the cure if the errors matter, and returns whether they do. Every rank must call this.
    bool warn() const;

    /// A larger error can cost a sphere in a vortex over 1% of its drift.
    static constexpr scalar notable = 0.01;

private:
    void warnOfInterpolation() const;
    bool warnOfGradient() const;

    const HostCloud& cloud_;
    /// The entries that interpolationSchemes should have, each after a space.
    std::string cure_;
    bool isPiecewiseConstant_ = false;
    /// The root mean square of cellPoint's error.
    scalar irregularity_ = 0;
};

} // namespace Foam::basset
