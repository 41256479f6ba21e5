// The history force over one sub-step of a tracker that integrates the velocity itself.
#pragma once

#include "maxeyRiley/history/modes.hpp"
#include "maxeyRiley/history/stepCoefficients.hpp"
#include "maxeyRiley/history/triple.hpp"

namespace maxeyRiley::detail
{

class WakeKernel;

/// A sphere's diameter, and the fluid around it.
struct Conditions
{
    double d;
    double rho;
    double mu;
    double reynolds;
};

/// What a particle's history holds beside its modes.
struct Motion
{
    /// The particle's and the carrier's velocity after the last sub-step.
    Triple velocity{};
    Triple carrier{};
    /// The force's impulse since openStep(), less half the step times the force then.
    Triple impulse{};
    /// The force is minus this times Dq, at this cutoff rate. Only the output uses them.
    float coefficient = 0;
    float cutoffRate = 0;
};

/// HistoryStep's loops in terms of velocities and forces, for one particle at a time.
///
/// The mean force over a sub-step is knownForce() less addedMass() times the particle's
/// acceleration. The modes take the sub-step in at end(), and the Motion at save().
class alignas(sizeof(Quad)) SubStep
{
public:
    /// The kernel is that of the modes.
    SubStep(HistoryModes modes, const HistoryKernel& kernel,
            InstructionSet instructions = availableInstructionSets().back());

    const HistoryModes& modes() const { return modes_; }

    /// Starts a sub-step of a particle. dt is positive, and `carrier` is the velocity at its end.
    void begin(const Motion& motion, double* state, Halves carrier, double dt,
               const Conditions& at);

    /// As begin(), for the first sub-step of a step of the given length.
    void openStep(const Motion& motion, double* state, Halves carrier, double dt,
                  const Conditions& at, double length)
    {
        state_ = state;
        open_(*this, motion, coefficients_.at(dt), dt, at.d, at.reynolds, at.mu, at.rho, carrier.xy,
              carrier.z0, length);
    }

    /// Follows one of those if the particle's velocity is not the motion's. What changed it was no
    /// force, so it is a jump in slip. The inertia is the particle's mass with its virtual mass.
    void addJump(Halves velocity, const Conditions& at, double inertia);

    /// As begin(), for the particle whose sub-step has just ended, if its velocity has not jumped.
    [[gnu::always_inline]] void goOn(Halves carrier, double dt, const Conditions& at)
    {
        (StepCoefficients::rounded(dt) == forecastStep_ ? goOnAsForecast_ : goOnUnforeseen)(
            *this, dt, at.d, at.reynolds, at.mu, at.rho, carrier.xy, carrier.z0);
    }

    Halves knownForce() const { return halves(knownForce_); }
    double addedMass() const { return addedMass_; }

    /// The momentum that the added mass takes up. It precedes end().
    Halves addedMomentum(Halves velocity) const
    {
        const Halves start = halves(velocity_);
        return {addedMass_ * (velocity.xy - start.xy), addedMass_ * (velocity.z0 - start.z0)};
    }

    /// Takes the particle's new velocity. A right guess of the next dt lets that sub-step's sums
    /// run while the tracker moves the particle, instead of holding it up.
    void end(Halves velocity, double nextDt) { end_(*this, velocity.xy, velocity.z0, nextDt); }

    /// Records the sub-steps that have ended. One that was only begun leaves no trace.
    /// The coefficient and the cutoff rate are not taken from a sub-step of negligible length.
    void save(Motion& motion, double negligibleDt = 0) const
    {
        assign(motion.velocity, halves(velocity_));
        assign(motion.carrier, halves(carrier_));
        assign(motion.impulse, halves(impulse_));
        if (dt_ > negligibleDt)
        {
            motion.coefficient = static_cast<float>(law_.coefficient);
            motion.cutoffRate = static_cast<float>(law_.cutoffRate);
        }
    }

    /// The particle's, at the last end().
    const double* velocity() const { return reinterpret_cast<const double*>(&velocity_); }

    /// The force after a particle's last sub-step, in the conditions of that or in others.
    Triple force(const Motion& motion, const double* state) const;
    Triple forceIn(const Conditions& at, const double* state) const;

private:
    /// No dt is rounded to this.
    static constexpr std::uint64_t noForecast = 1;

    struct Law
    {
        double coefficient;
        double cutoffRate;
    };
    struct Force;
    struct Begin;
    struct Open;
    struct GoOn;
    struct JumpWeight;
    struct End;

    template<class Shape>
    Law lawOf(const Conditions& at) const;
    template<class Shape>
    WeightPolynomial lookUp(double cutoffRate);
    template<class Loops>
    void load(const Motion& motion);
    template<class Loops, class Shape>
    void start(const double* rows, const WeightPolynomial& weights, double dt, Law law,
               Halves carrier);
    void setForce(const Quad& mean, double implicitWeight, double dt, Law law, Halves carrier);

    // The routines take structs in pieces, which stay in registers.
    using GoOnRoutine = void(SubStep&, double dt, double d, double reynolds, double mu, double rho,
                             Pair carrierXy, Pair carrierZ);
    static GoOnRoutine goOnUnforeseen;

    Quad velocity_{};
    Quad carrier_{};
    Quad impulse_{};
    Quad newCarrier_{};
    Quad carrierChange_{};
    Quad knownForce_{};
    /// The mean of Dq over the next sub-step, if that is of the forecast size.
    Quad forecast_{};
    Quad jump_{};
    std::uint64_t forecastStep_ = noForecast;
    double* state_ = nullptr;
    const double* rows_ = nullptr;
    /// Of the last weights that were looked up.
    const double* octave_ = nullptr;
    double octaveScale_ = 0;
    double dt_ = 0;
    double addedMass_ = 0;
    Law law_{};
    bool hasJump_ = false;

    HistoryModes modes_;
    const HistoryKernel* kernel_;
    /// The same, if it is of the kind that needs no virtual call.
    const WakeKernel* wake_;
    std::size_t count_;
    const WeightTable* weights_;
    StepCoefficients coefficients_;
    Triple (*force_)(const SubStep&, const double*, Law);
    void (*begin_)(SubStep&, const double*, double, double, double, double, double, Pair, Pair);
    void (*open_)(SubStep&, const Motion&, const double*, double, double, double, double, double,
                  Pair, Pair, double);
    GoOnRoutine* goOnAsForecast_;
    double (*jumpWeight_)(const SubStep&, Law);
    void (*end_)(SubStep&, Pair, Pair, double);
};

} // namespace maxeyRiley::detail
