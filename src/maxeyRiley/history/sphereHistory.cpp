#include "maxeyRiley/history/sphereHistory.hpp"

namespace maxeyRiley::detail
{

void SphereHistory::adoptStateOfOtherKind(double* state, const Law& law, const Vector3& slip) const
{
    if (core_ && past_)
    {
        weighPast(core_->weights(), law.cutoffRate, state);
    }
    // A kernel of creeping flow will not fade the past a second time.
    else if (core_ && followsReynolds_)
    {
        unweighPast(core_->weights(), law.cutoffRate, std::sqrt(dot(slip, slip)), state);
    }
}

bool SphereHistory::needsPieces(const Vector3& slip, const SubStep::Shape& change) const
{
    constexpr double notableBend = 0.01;
    const Vector3 last = slip + change.atEnd();
    return law_.coefficient > 0 &&
           dot(change.jump, change.jump) >
               notableBend * notableBend * (dot(slip, slip) + dot(last, last));
}

Vector3 SphereHistory::endInPieces(const Vector3& slip, double x, double inertia,
                                   const SubStep::Drive& drive, SubStep::Shape& change)
{
    const double h = h_;
    Vector3 impulse;
    Vector3 atEnd;
    Vector3 mean;
    constexpr double share = 0.25;
    for (const double done : {0.0, share, 2 * share, 3 * share})
    {
        begin(state_, share * h, law_, done == 0 ? jump_ : Vector3{});
        const SubStep::Drive part{share * (drive.mean + (done + share / 2 - 0.5) * drive.change),
                                  share * share * drive.change};
        const SubStep::Shape piece =
            SubStep(slip + atEnd, share * x, law_.coefficient / inertia, memory_).solve(part);
        impulse += end(piece);
        mean += share * (atEnd + piece.mean());
        atEnd += piece.atEnd();
    }
    change = {2 * mean - atEnd, 2 * (atEnd - mean)};
    return impulse;
}

} // namespace maxeyRiley::detail
