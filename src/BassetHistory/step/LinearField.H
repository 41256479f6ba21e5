// A field as `cellPoint` interpolates it, for many samples in one tetrahedron.
#pragma once

#include "host.H"

#include "pointFields.H"
#include "volPointInterpolation.H"

#include <array>

namespace Foam::basset
{

class LinearField
{
public:
    /// Every rank must call this before each step. With null, the field is out of use.
    void reset(const volVectorField* field)
    {
        inCells_ = field;
        if (field != nullptr)
        {
            // Under this name cellPoint has cached the values already.
            const word name = "volPointInterpolate(" + field->name() + ')';
            const auto& interpolator = volPointInterpolation::New(field->mesh());
            atPoints_ = interpolator.interpolate(*field, name, true)().primitiveField();
        }
    }

    bool isInUse() const { return inCells_ != nullptr; }

    /// Takes the values at a tetrahedron's corners.
    void enter(label cell, const triFace& points)
    {
        if (isInUse())
        {
            atCentre_ = (*inCells_)[cell];
            forAll(points, i)
            {
                rises_[i] = atPoints_[points[i]] - atCentre_;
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
    vectorField atPoints_;
    vector atCentre_ = Zero;
    std::array<vector, 3> rises_{};
};

} // namespace Foam::basset
