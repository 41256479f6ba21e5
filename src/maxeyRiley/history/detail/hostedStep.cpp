#include "maxeyRiley/history/detail/hostedStep.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxeyRiley::detail
{

/// Where sqrt(rho mu) rises abruptly, the particle has entered fluid that it never disturbed. Only
/// the returned share of its memory holds, and to the rest its slip is new.
///
/// "Abruptly" is against a running mean over the time d^2/nu, which a slow or small change follows.
double History::HostedStep::followFluid(double h)
{
    constexpr double band = 1.5;
    float& mean = particle_.record->fluid;
    const double before = mean;
    const double now = at_.fluid;
    if (now < band * before && before < band * now)
    {
        mean =
            static_cast<float>(before + (now - before) * std::min(h * at_.cutoff.viscousRate, 1.0));
        return 1;
    }
    mean = static_cast<float>(now);
    isInNewFluid_ = before > 0 && now > before;
    if (!isInNewFluid_)
    {
        return 1;
    }
    history_->scale(particle_.modes, before / now);
    return before / now;
}

double History::HostedStep::sizeRatio(const Vector3& velocity) const
{
    const HistoryRecord& record = *particle_.record;
    // Rounded like the record's, so that the ratios of many sub-steps multiply to the true one.
    const double diameter = static_cast<float>(at_.diameter);
    if (record.phase != Phase::running || !(record.diameter > 0 && diameter > 0))
    {
        return 1;
    }
    // Growth that comes with a jump in velocity is a coalescence, and no slow change.
    const Vector3 jump = velocity - record.velocity;
    const bool hasMerged =
        diameter > record.diameter && dot(jump, jump) > 1e-24 * dot(velocity, velocity);
    return hasMerged ? 1 : record.diameter / diameter;
}

void History::HostedStep::openHostStep() const
{
    HistoryRecord& record = *particle_.record;
    const int index = history_->stepIndex_;
    record.step = static_cast<std::int16_t>(record.phase == Phase::injected ? -index : index);
    const double firstCoefficient = at_.coefficient() * interval_.sizeRatio * interval_.sizeRatio;
    record.impulse = 0.5 * history_->stepDuration_ * firstCoefficient *
                     history_->halfDerivative(particle_.modes, cutoffRate_, at_);
}

void History::HostedStep::refuseLateCall()
{
    throw std::logic_error("a sub-step of the history was used after its end");
}

void History::Step::takeReynolds(double reynolds)
{
    requireOpen();
    if (history_->past_ && history_->past_->startsNear(reynolds))
    {
        return;
    }
    at_.reynolds = reynolds;
    if (const double rate = history_->cutoffRate(at_); rate != cutoffRate_)
    {
        cutoffRate_ = rate;
        history_->sumModes(particle_.modes, interval_, rate, moments_);
    }
}

History::Step::Outcome History::Step::endInPieces(double dragRate, double inertia,
                                                  const SubStep::Drive& drive,
                                                  const Vector3& carrier) &&
{
    requireOpen();
    constexpr double share = 0.25;
    const auto sizeAt = [this](double done) { return 1 + (1 - done) * (interval_.sizeRatio - 1); };
    Vector3 impulse;
    Vector3 atEnd;
    Vector3 mean;
    for (const double done : {0.0, share, 2 * share, 3 * share})
    {
        const Vector3 jump = done == 0 ? interval_.jump : Vector3{};
        const double size = sizeAt(done + share);
        const Interval piece{share * interval_.h, slip_ + atEnd - jump, jump, sizeAt(done) / size};
        coefficient_ = size * size * meanCoefficient(piece, at_);
        takeMoments(piece);
        const SubStep::Drive part{share * (drive.mean + (done + share / 2 - 0.5) * drive.change),
                                  share * share * drive.change};
        const SubStep::Shape change =
            SubStep(slip_ + atEnd, dragRate * piece.h, coefficient_ / inertia, moments_)
                .solve(part);
        impulse += takeIn(piece, change);
        mean += share * (atEnd + change.mean());
        atEnd += change.atEnd();
    }
    return finish({2 * mean - atEnd, 2 * (atEnd - mean)}, impulse, carrier);
}

void History::FirstOrderStep::shapeJump(const Vector3& jump, double inertia, double drag)
{
    // A free particle sheds a jump as sqrt(t), far from a straight line. Moving a part of the
    // jump into the ramp puts the area under the slip right, on which the later motion depends.
    // This is -3 zeta(-1/2), from the area that the trapezoidal rule misses in all steps.
    constexpr double squareRootShare = 0.62366;
    // The drag alone gives an exponential, for which the limits are 1 + x^2/6 and x/2.
    const double x = drag * interval_.h / inertia;
    const double dragShare = 1 + x * x / (6 + 2 * x);
    const double fraction = 1 / (dragShare + squareRootShare * addedMass() / inertia);
    change_.jump = fraction * jump;
    change_.ramp += (1 - fraction) * jump;
    // The host's drag acts on the part of that area which is not there, so that is given back.
    impulse_ = 0.5 * drag * interval_.h * (1 / dragShare - fraction) * jump;
}

} // namespace maxeyRiley::detail
