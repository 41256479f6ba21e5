#include "maxeyRiley/history/subStep.hpp"

#include "maxeyRiley/history/jump.hpp"
#include "maxeyRiley/history/stepLoops.hpp"

#include <cmath>
#include <utility>

namespace maxeyRiley::detail
{

template<class Shape>
SubStep::Law SubStep::lawOf(const Setting& at) const
{
    const double sqrD = at.d * at.d;
    const double cutoffRate = Shape::isBasset(*weights_)
                                  ? 0
                                  : kernel_->cutoffRate(at.reynolds) * (at.mu / (at.rho * sqrD));
    return {1.5 * M_PI * sqrD * std::sqrt(at.rho * at.mu), cutoffRate};
}

inline void SubStep::load(const Motion& motion)
{
    assign(velocity_, halves(motion.velocity));
    assign(carrier_, halves(motion.carrier));
    assign(impulse_, halves(motion.impulse));
    hasJump_ = false;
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

struct SubStep::Force
{
    template<class Loops, class Shape>
    static Triple run(const SubStep& step, const double* state, Law law)
    {
        Quad force;
        into<Loops, Shape>(force, step, state, law);
        return {force[0], force[1], force[2]};
    }

    template<class Loops, class Shape>
    static void into(Quad& force, const SubStep& step, const double* state, Law law)
    {
        Quad value;
        Loops::halfDerivative(Shape::count(step.count_),
                              Shape::weights(*step.weights_, law.cutoffRate), state,
                              step.modes_.rates().back(), value);
        force = -law.coefficient * value;
    }
};

struct SubStep::Begin
{
    template<class Loops, class Shape>
    static void run(SubStep& step, const double* rows, double dt, double d, double reynolds,
                    double mu, double rho, Pair carrierXy, Pair carrierZ)
    {
        const std::size_t count = Shape::count(step.count_);
        const Law law = step.lawOf<Shape>({d, rho, mu, reynolds});
        Quad mean;
        double implicitWeight = 0;
        if (Shape::isBasset(*step.weights_))
        {
            Loops::bassetMean(count, rows, step.state_, mean);
            implicitWeight = Loops::bassetImplicitWeight(count, rows);
        }
        else
        {
            const WeightPolynomial weights = Shape::weights(*step.weights_, law.cutoffRate);
            Loops::mean(count, rows, weights, step.state_, mean);
            implicitWeight = asMass(mean[3] + Loops::deltaWeight(count, weights) * (1 / dt));
        }
        step.rows_ = rows;
        step.setForce(mean, implicitWeight, dt, law, {carrierXy, carrierZ});
    }
};

struct SubStep::Open
{
    template<class Loops, class Shape>
    static void run(SubStep& step, const Motion& motion, const double* rows, double dt, double d,
                    double reynolds, double mu, double rho, Pair carrierXy, Pair carrierZ,
                    double length)
    {
        step.load(motion);
        Begin::run<Loops, Shape>(step, rows, dt, d, reynolds, mu, rho, carrierXy, carrierZ);
        Force::into<Loops, Shape>(step.impulse_, step, step.state_,
                                  {-0.5 * length * step.law_.coefficient, step.law_.cutoffRate});
    }
};

struct SubStep::GoOn
{
    template<class Loops, class Shape>
    static void run(SubStep& step, double dt, double d, double reynolds, double mu, double rho,
                    Pair carrierXy, Pair carrierZ)
    {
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
        const WeightPolynomial weights = Shape::weights(*step.weights_, law.cutoffRate);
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

        const double* nextRows =
            Shape::isBasset(*step.weights_) ? step.coefficients_.kept(nextDt) : nullptr;
        if (nextRows == nullptr)
        {
            step.forecastStep_ = noForecast;
            return;
        }
        step.forecastStep_ = StepCoefficients::rounded(nextDt);
        step.rows_ = nextRows;
        Loops::bassetMean(count, nextRows, step.state_, step.forecast_);
    }
};

SubStep::SubStep(HistoryModes modes, const HistoryKernel& kernel, InstructionSet instructions)
    : modes_(std::move(modes)),
      kernel_(&kernel),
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
                    const Setting& at)
{
    state_ = state;
    load(motion);
    goOnUnforeseen(*this, dt, at.d, at.reynolds, at.mu, at.rho, carrier.xy, carrier.z0);
}

void SubStep::goOnUnforeseen(SubStep& step, double dt, double d, double reynolds, double mu,
                             double rho, Pair carrierXy, Pair carrierZ)
{
    step.begin_(step, step.coefficients_.at(dt), dt, d, reynolds, mu, rho, carrierXy, carrierZ);
}

void SubStep::addJump(Halves velocity, const Setting& at, double inertia)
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

Triple SubStep::forceIn(const Setting& at, const double* state) const
{
    return force_(*this, state, lawOf<AnyShape>(at));
}

} // namespace maxeyRiley::detail
