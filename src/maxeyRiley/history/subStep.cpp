#include "maxeyRiley/history/subStep.hpp"

#include "maxeyRiley/history/jump.hpp"
#include "maxeyRiley/history/stepLoops.hpp"
#include "maxeyRiley/history/wakeKernel.hpp"

#include <cmath>
#include <utility>

namespace maxeyRiley::detail
{

template<class Shape>
SubStep::Law SubStep::lawOf(const Conditions& at) const
{
    const double sqrD = at.d * at.d;
    double cutoffRate = 0;
    if (Shape::degree(*weights_) > 0)
    {
        cutoffRate = __builtin_expect(wake_ != nullptr, true)
                         ? wake_->cutoffRate(at.reynolds, at.mu, at.rho * sqrD)
                         : kernel_->cutoffRate(at.reynolds) * at.mu / (at.rho * sqrD);
    }
    return {1.5 * M_PI * sqrD * std::sqrt(at.rho * at.mu), cutoffRate};
}

template<class Loops>
void SubStep::load(const Motion& motion)
{
    Loops::widen(motion.velocity, velocity_);
    Loops::widen(motion.carrier, carrier_);
    hasJump_ = false;
}

template<class Shape>
WeightPolynomial SubStep::lookUp(double cutoffRate)
{
    const WeightPolynomial weights = weightsAt<Shape>(*weights_, cutoffRate);
    if (weights.degree > 0)
    {
        octave_ = weights.rows;
        octaveScale_ = weights.scale;
    }
    return weights;
}

inline void SubStep::setForce(const Quad& mean, double implicitWeight, double dt, Law law,
                              Halves carrier)
{
    Quad newCarrier;
    assign(newCarrier, carrier);
    const Quad change = newCarrier - carrier_;
    knownForce_ = law.coefficient * (implicitWeight * change - mean);
    addedMass_ = law.coefficient * (dt * implicitWeight);
    newCarrier_ = newCarrier;
    carrierChange_ = change;
    dt_ = dt;
    law_ = law;
}

template<class Loops, class Shape>
void SubStep::start(const double* rows, const WeightPolynomial& weights, double dt, Law law,
                    Halves carrier)
{
    const std::size_t count = Shape::count(count_);
    Quad mean;
    double implicitWeight = 0;
    if (weights.degree == 0)
    {
        Loops::bassetMean(count, rows, state_, mean);
        implicitWeight = Loops::bassetImplicitWeight(count, rows);
    }
    else
    {
        Loops::mean(count, rows, weights, state_, mean);
        implicitWeight = asMass(mean[3] + Loops::deltaWeight(count, weights) * (1 / dt));
    }
    rows_ = rows;
    setForce(mean, implicitWeight, dt, law, carrier);
}

struct SubStep::Force
{
    template<class Loops, class Shape>
    static Triple run(const SubStep& step, const double* state, Law law)
    {
        Quad force;
        Loops::halfDerivative(Shape::count(step.count_),
                              weightsAt<Shape>(*step.weights_, law.cutoffRate), state,
                              step.modes_.rates().back(), force);
        force *= -law.coefficient;
        return {force[0], force[1], force[2]};
    }
};

struct SubStep::Begin
{
    template<class Loops, class Shape>
    static void run(SubStep& step, const double* rows, double dt, double d, double reynolds,
                    double mu, double rho, Pair carrierXy, Pair carrierZ)
    {
        const Law law = step.lawOf<Shape>({d, rho, mu, reynolds});
        // The octave seldom changes within a step, and a branch lets its rows load early.
        WeightPolynomial weights{step.octave_, Shape::degree(*step.weights_),
                                 step.octaveScale_ * law.cutoffRate - 1.5};
        if (__builtin_expect(weights.degree > 0 && !(std::abs(weights.x) < 0.5), false))
        {
            weights = step.lookUp<Shape>(law.cutoffRate);
        }
        step.start<Loops, Shape>(rows, weights, dt, law, {carrierXy, carrierZ});
    }
};

struct SubStep::Open
{
    template<class Loops, class Shape>
    static void run(SubStep& step, const Motion& motion, const double* rows, double dt, double d,
                    double reynolds, double mu, double rho, Pair carrierXy, Pair carrierZ,
                    double length)
    {
        const Law law = step.lawOf<Shape>({d, rho, mu, reynolds});
        const WeightPolynomial weights = step.lookUp<Shape>(law.cutoffRate);
        step.load<Loops>(motion);
        Quad halfDerivative;
        Loops::halfDerivative(Shape::count(step.count_), weights, step.state_,
                              step.modes_.rates().back(), halfDerivative);
        step.start<Loops, Shape>(rows, weights, dt, law, {carrierXy, carrierZ});
        step.impulse_ = 0.5 * length * law.coefficient * halfDerivative;
    }
};

struct SubStep::GoOn
{
    template<class Loops, class Shape>
    static void run(SubStep& step, double dt, double d, double reynolds, double mu, double rho,
                    Pair carrierXy, Pair carrierZ)
    {
        if (Shape::degree(*step.weights_) > 0)
        {
            Begin::run<Loops, Shape>(step, step.rows_, dt, d, reynolds, mu, rho, carrierXy,
                                     carrierZ);
            return;
        }
        step.setForce(step.forecast_,
                      Loops::bassetImplicitWeight(Shape::count(step.count_), step.rows_), dt,
                      step.lawOf<Shape>({d, rho, mu, reynolds}), {carrierXy, carrierZ});
    }
};

/// The integral of Dq over the sub-step, after a unit jump.
struct SubStep::JumpWeight
{
    template<class Loops, class Shape>
    static double run(const SubStep& step, Law law)
    {
        const std::size_t count = Shape::count(step.count_);
        const WeightPolynomial weights = weightsAt<Shape>(*step.weights_, law.cutoffRate);
        return step.dt_ * Loops::meanOfJump(count, step.rows_, weights) +
               Loops::deltaWeight(count, weights);
    }
};

struct SubStep::End
{
    template<class Loops, class Shape>
    static void run(SubStep& step, Pair velocityXy, Pair velocityZ, double nextDt)
    {
        const std::size_t count = Shape::count(step.count_);
        if (__builtin_expect(step.hasJump_, false))
        {
            step.hasJump_ = false;
            Loops::addJump(count, step.state_, step.jump_);
        }
        Quad velocity;
        assign(velocity, {velocityXy, velocityZ});
        const Quad velocityChange = velocity - step.velocity_;
        step.velocity_ = velocity;
        step.carrier_ = step.newCarrier_;
        step.impulse_ =
            step.impulse_ + step.dt_ * step.knownForce_ - step.addedMass_ * velocityChange;
        Loops::advance(count, step.rows_, step.state_, velocityChange - step.carrierChange_);

        const double* nextRows = step.coefficients_.kept(nextDt);
        if (nextRows == nullptr)
        {
            step.forecastStep_ = noForecast;
            return;
        }
        step.forecastStep_ = StepCoefficients::rounded(nextDt);
        step.rows_ = nextRows;
        if (Shape::degree(*step.weights_) == 0)
        {
            Loops::bassetMean(count, nextRows, step.state_, step.forecast_);
        }
    }
};

SubStep::SubStep(HistoryModes modes, const HistoryKernel& kernel, InstructionSet instructions)
    : modes_(std::move(modes)),
      kernel_(&kernel),
      wake_(dynamic_cast<const WakeKernel*>(&kernel)),
      count_(modes_.rates().size()),
      weights_(modes_.weights_.get()),
      coefficients_(modes_.rates(), weights_->basset(), instructions),
      force_(compiled<Force>(instructions, *weights_)),
      begin_(compiled<Begin>(instructions, *weights_)),
      open_(compiled<Open>(instructions, *weights_)),
      goOnAsForecast_(compiled<GoOn>(instructions, *weights_)),
      jumpWeight_(compiled<JumpWeight>(instructions, *weights_)),
      end_(compiled<End>(instructions, *weights_))
{
}

void SubStep::begin(const Motion& motion, double* state, Halves carrier, double dt,
                    const Conditions& at)
{
    state_ = state;
    load<PortableLoops>(motion);
    PortableLoops::widen(motion.impulse, impulse_);
    goOnUnforeseen(*this, dt, at.d, at.reynolds, at.mu, at.rho, carrier.xy, carrier.z0);
}

void SubStep::goOnUnforeseen(SubStep& step, double dt, double d, double reynolds, double mu,
                             double rho, Pair carrierXy, Pair carrierZ)
{
    step.begin_(step, step.coefficients_.at(dt), dt, d, reynolds, mu, rho, carrierXy, carrierZ);
}

void SubStep::addJump(Halves velocity, const Conditions& at, double inertia)
{
    const auto [fraction, returnedMass] =
        jumpCorrection(inertia, addedMass_, 3 * M_PI * at.mu * at.d * dt_);
    const double resistance =
        fraction * law_.coefficient * jumpWeight_(*this, law_) + (1 - fraction) * addedMass_;
    Quad jumped;
    assign(jumped, velocity);
    const Quad jump = jumped - velocity_;
    velocity_ = jumped;
    hasJump_ = true;
    jump_ = fraction * jump;
    carrierChange_ -= (1 - fraction) * jump;
    knownForce_ += (returnedMass - resistance) / dt_ * jump;
    // What is returned is drag, and no part of this force's impulse.
    impulse_ -= returnedMass * jump;
}

Triple SubStep::force(const Motion& motion, const double* state) const
{
    return force_(*this, state, {motion.coefficient, motion.cutoffRate});
}

Triple SubStep::forceIn(const Conditions& at, const double* state) const
{
    return force_(*this, state, lawOf<AnyShape>(at));
}

} // namespace maxeyRiley::detail
