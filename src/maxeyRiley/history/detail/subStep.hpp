// One second-order sub-step of a particle's slip, in the order of docs/method.md.
#pragma once

#include "maxeyRiley/history/detail/moments.hpp"

#include <cmath>

namespace maxeyRiley::detail
{

/// Over a sub-step of length h, the slip q = v - u of a particle of inertia M obeys
///
///     q' = -(Sp/M) q - (c/M) Dq + F/M - u'
///
/// The history and the drive, F/M - u', count by two moments each, as if they were straight lines
/// in time, and the drag is then integrated exactly. The modes take in the jump and the ramp that
/// have the same end and the same mean as that solution.
class SubStep
{
public:
    /// The drive times h, as its mean over the sub-step and its change from start to end.
    struct Drive
    {
        Vector3 mean;
        Vector3 change;
    };

    /// The change in slip.
    struct Shape
    {
        Vector3 jump;
        Vector3 ramp;

        Vector3 atEnd() const { return jump + ramp; }
        Vector3 mean() const { return jump + 0.5 * ramp; }
    };

    /// x is Sp h/M, and k is c/M.
    SubStep(const Vector3& slip, double x, double k, const HistoryMoments& moments)
        : known0_(-x * slip - k * moments.first), known1_(-0.5 * x * slip - k * moments.second)
    {
        // 1. A straight force with the moments N0 and N1 changes the slip, against the drag, by
        //    end0 N0 + end1 N1 at the end, and by mean0 N0 + mean1 N1 on average.
        const auto [phi1, phi2, phi3] = phi(x);
        const double end0 = 6 * phi2 - 2 * phi1;
        const double end1 = 6 * phi1 - 12 * phi2;
        const double mean0 = 6 * phi3 - 2 * phi2;
        const double mean1 = 6 * phi2 - 12 * phi3;

        // 2. The jump p and the ramp r add to the history's moments, so that
        //    endP p + endR r = end0 N0 + end1 N1, and meanP p + meanR r = mean0 N0 + mean1 N1.
        const double endP = 1 + k * (end0 * moments.a1 + end1 * moments.a2);
        const double endR = 1 + k * (end0 * moments.a2 + end1 * moments.a3);
        const double meanP = 1 + k * (mean0 * moments.a1 + mean1 * moments.a2);
        const double meanR = 0.5 + k * (mean0 * moments.a2 + mean1 * moments.a3);

        // 3. Cramer's rule gives p and r in terms of the moments that are known.
        const double inverse = 1 / (endP * meanR - endR * meanP);
        jump0_ = inverse * (meanR * end0 - endR * mean0);
        jump1_ = inverse * (meanR * end1 - endR * mean1);
        ramp0_ = inverse * (endP * mean0 - meanP * end0);
        ramp1_ = inverse * (endP * mean1 - meanP * end1);
    }

    Shape solve(const Drive& drive) const
    {
        const Vector3 n0 = known0_ + drive.mean;
        const Vector3 n1 = known1_ + 0.5 * drive.mean - (1.0 / 12) * drive.change;
        return {jump0_ * n0 + jump1_ * n1, ramp0_ * n0 + ramp1_ * n1};
    }

    /// A cheaper guess, by the theta method: it tells where and at what slip to take the forces.
    static Shape guess(const Vector3& slip, double x, double k, const HistoryMoments& moments,
                       const Vector3& meanDrive)
    {
        // The mean change is theta = (1 + x)/(2 + x) times the whole.
        const double inverse = 1 / ((2 + x) * (1 + k * moments.a2) + x * (1 + x));
        const Vector3 known = inverse * (meanDrive - x * slip - k * moments.first);
        return {x * known, 2 * known};
    }

    /// How far the particle ends from where its first velocity would take it.
    static Vector3 departure(double h, const Vector3& carrierChange, const Shape& slipChange)
    {
        return h * (0.5 * carrierChange + slipChange.mean());
    }

private:
    struct Phi
    {
        double phi1;
        double phi2;
        double phi3;
    };

    /// phi1 = (1 - exp(-x))/x, phi2 = (1 - phi1)/x and phi3 = (1/2 - phi2)/x.
    static Phi phi(double x)
    {
        if (x < 0.05)
        {
            const double x2 = x * x;
            const double phi3 = (1.0 / 6 - x * (1.0 / 24)) + x2 * (1.0 / 120 - x * (1.0 / 720)) +
                                x2 * x2 * (1.0 / 5040 - x * (1.0 / 40320) + x2 * (1.0 / 362880));
            const double phi2 = 0.5 - x * phi3;
            return {1 - x * phi2, phi2, phi3};
        }
        // The addition only keeps a compiler that divides early from dividing by zero.
        const double inverse = 1 / (x + 1e-100);
        const double phi1 = (1 - std::exp(-x)) * inverse;
        const double phi2 = (1 - phi1) * inverse;
        return {phi1, phi2, (0.5 - phi2) * inverse};
    }

    /// The moments of the drag on the first slip, and of the history up to now.
    Vector3 known0_;
    Vector3 known1_;
    double jump0_;
    double jump1_;
    double ramp0_;
    double ramp1_;
};

} // namespace maxeyRiley::detail
