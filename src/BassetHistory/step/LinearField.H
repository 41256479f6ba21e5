// A field as `cellPoint` or `cellPointCorrected` interpolates it, for many samples in a
// tetrahedron.
#pragma once

#include "store/HostCloud.H"

#include <array>
#include <memory>

namespace Foam::basset
{

/// A vector may straddle two cache lines.
inline void prefetch(const vector& v)
{
    __builtin_prefetch(&v.x());
    __builtin_prefetch(&v.z());
}

class LinearField
{
public:
    /// Every rank must call this before each step. The field is out of use if it is null, or if the
    /// cloud's scheme for it is not linear in each tetrahedron.
    void reset(const HostCloud& cloud, const volVectorField* field);

    bool isInUse() const { return inCells_ != nullptr; }

    /// Takes the values at a tetrahedron's corners.
    void enter(label cell, const triFace& points)
    {
        if (isInUse())
        {
            atCentre_ = (*inCells_)[cell];
            forAll(points, i)
            {
                rises_[i] = (*atPoints_)[points[i]] - atCentre_;
            }
        }
    }

    void prefetch(label cell, const triFace& points) const
    {
        if (isInUse())
        {
            basset::prefetch((*inCells_)[cell]);
            for (const label point : points)
            {
                basset::prefetch((*atPoints_)[point]);
            }
        }
    }

    vector changeOver(const barycentric& y) const
    {
        return y.b() * rises_[0] + y.c() * rises_[1] + y.d() * rises_[2];
    }

    vector at(const barycentric& y) const { return atCentre_ + changeOver(y); }

private:
    const vectorField* inCells_ = nullptr;
    std::shared_ptr<const vectorField> atPoints_;
    vector atCentre_ = Zero;
    std::array<vector, 3> rises_{};
};

} // namespace Foam::basset
