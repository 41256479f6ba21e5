#include "interpolation/PointFit.H"

#include <utility>

namespace Foam::basset
{
namespace
{

/// Solves (M + shift I) x = b, for an M that is positive semi-definite with a trace of about one.
/// That of a flat wall is singular, and an explicit inverse would spoil the other directions too.
class ShiftedSolver
{
public:
    explicit ShiftedSolver(const symmTensor& M)
    {
        const scalar shift = 100 * SMALL;
        pivots_.x() = M.xx() + shift;
        yx_ = M.xy() / pivots_.x();
        zx_ = M.xz() / pivots_.x();
        pivots_.y() = max(M.yy() - yx_ * M.xy(), scalar(0)) + shift;
        const scalar yz = M.yz() - zx_ * M.xy();
        zy_ = yz / pivots_.y();
        pivots_.z() = max(M.zz() - zx_ * M.xz() - zy_ * yz, scalar(0)) + shift;
    }

    vector solve(vector b) const
    {
        b.y() -= yx_ * b.x();
        b.z() -= zx_ * b.x() + zy_ * b.y();
        vector x = cmptDivide(b, pivots_);
        x.y() -= zy_ * x.z();
        x.x() -= yx_ * x.y() + zx_ * x.z();
        return x;
    }

private:
    /// M = L D L', where D has the pivots, and L has these below its diagonal of ones.
    vector pivots_;
    scalar yx_;
    scalar zx_;
    scalar zy_;
};

} // namespace

PointFit::PointFit(PointMean mean) : mean_(std::move(mean))
{
    const auto toCentroid = [this](const PointMean::Link& link)
    { return mean_.offsets()[link.point] - mean_.toSample(link); };

    symmTensorField moments(sampleCount(), Zero);
    scalarField scales(sampleCount(), ROOTVSMALL);
    for (const PointMean::Link& link : mean_.links())
    {
        moments[link.sample] += sqr(toCentroid(link));
        scales[link.sample] += magSqr(toCentroid(link)) + magSqr(mean_.toSample(link));
    }

    weights_.reserve(mean_.links().size());
    for (const PointMean::Link& link : mean_.links())
    {
        const scalar inverse = 1 / scales[link.sample];
        const ShiftedSolver solver(inverse * moments[link.sample]);
        const vector& offset = mean_.offsets()[link.point];
        const scalar gainSquared = inverse * (offset & solver.solve(offset));
        weights_.push_back({inverse * solver.solve(toCentroid(link)), 1 / sqr(1 + gainSquared)});
    }
}

} // namespace Foam::basset
