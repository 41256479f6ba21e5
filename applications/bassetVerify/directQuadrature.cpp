#include "directQuadrature.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace bassetVerify
{
namespace
{

using maxeyRiley::Vector;

/// Time runs as duration s^4, which smooths the start. The rates are derivatives by s, and are
/// linear between the points.
struct PastPoint
{
    SphereSample value;
    Vector positionRate = Vector::Zero();
    Vector slipRate = Vector::Zero();
    double diameterRate = 0;
};

/// K as published: the history force is -3 pi mu d times the integral of K dq.
class PublishedKernel
{
public:
    PublishedKernel(const SphereProblem& problem, const SphereSample& now)
        : isBasset_(problem.kernel == "Basset"),
          takesPastReynolds_(problem.kernel == "Parmar"),
          c1_(problem.kernel == "DorganLoth" ? 2.5 : 2),
          c2_(problem.kernel == "DorganLoth" ? 0.2 : 0.105),
          reynoldsPerSpeed_(problem.fluidDensity * now.diameter / problem.viscosity),
          viscousTime_(reynoldsPerSpeed_ * now.diameter),
          presentSlip_(now.sample.slip)
    {
    }

    /// For a change in slip of this age, made when the slip was `then`.
    double operator()(double age, const Vector& then) const
    {
        const double tau = age / viscousTime_;
        if (isBasset_)
        {
            return 1 / std::sqrt(4 * M_PI * tau);
        }
        const double reynolds =
            reynoldsPerSpeed_ * (takesPastReynolds_ ? then : presentSlip_).norm();
        const double ratio = reynolds / (0.75 + c2_ * reynolds);
        const double wake = M_PI * ratio * ratio * ratio * tau * tau;
        return std::pow(std::pow(4 * M_PI * tau, 0.5 / c1_) + std::pow(wake, 1 / c1_), -c1_);
    }

    /// For the initial slip, as a fast ramp from zero: Simpson's rule in the share's fourth root.
    double ofStart(double age, const Vector& slip) const
    {
        if (!takesPastReynolds_)
        {
            return (*this)(age, slip);
        }
        constexpr int panels = 200;
        double sum = 0;
        for (int i = 1; i <= panels; ++i)
        {
            const double root = static_cast<double>(i) / panels;
            const double weight = i == panels ? 1 : 2 + 2 * (i % 2);
            sum += weight * 4 * std::pow(root, 3) * (*this)(age, std::pow(root, 4) * slip);
        }
        return sum / (3 * panels);
    }

private:
    bool isBasset_;
    bool takesPastReynolds_;
    double c1_;
    double c2_;
    double reynoldsPerSpeed_;
    double viscousTime_;
    Vector presentSlip_;
};

double publishedDrag(const std::string& name, double reynolds)
{
    if (name == "sphereDrag")
    {
        return reynolds > 1000 ? 0.424 * reynolds / 24 : 1 + std::cbrt(reynolds * reynolds) / 6;
    }
    return name == "SchillerNaumann"
               ? std::max(1 + 0.15 * std::pow(reynolds, 0.687), 0.44 * reynolds / 24)
               : 1;
}

/// The integral of K d(d q)/d up to the last point, with d the diameter.
/// In v = sqrt(s_last - s) it has no singularity.
Vector historyIntegral(const std::vector<PastPoint>& past, const PublishedKernel& kernel,
                       double duration, double ds)
{
    const std::size_t last = past.size() - 1;
    const double now = static_cast<double>(last) * ds;
    const Vector& initial = past.front().value.sample.slip;
    Vector sum = kernel.ofStart(duration * std::pow(now, 4), initial) *
                 past.front().value.diameter * initial;
    for (std::size_t back = 0; back < last; ++back)
    {
        const double near = static_cast<double>(back) * ds;
        const PastPoint& newer = past[last - back];
        const PastPoint& older = past[last - back - 1];
        const int parts = back == 0 ? 32 : back < 8 ? 4 : 1;
        const double width = (std::sqrt(near + ds) - std::sqrt(near)) / parts;
        for (int part = 0; part < parts; ++part)
        {
            for (const double gaussPoint : {0.5 - 0.5 / std::sqrt(3), 0.5 + 0.5 / std::sqrt(3)})
            {
                const double v = std::sqrt(near) + (part + gaussPoint) * width;
                const double s = now - v * v;
                const double age = duration * v * v * (now + s) * (now * now + s * s);
                const double share = (v * v - near) / ds;
                const Vector rate = (1 - share) * newer.slipRate + share * older.slipRate;
                const Vector slip =
                    newer.value.sample.slip - share * ds / 2 * (newer.slipRate + rate);
                const double growth = (1 - share) * newer.diameterRate + share * older.diameterRate;
                const double d =
                    newer.value.diameter - share * ds / 2 * (newer.diameterRate + growth);
                sum += v * width * kernel(age, slip) * (d * rate + growth * slip);
            }
        }
    }
    return sum / past.back().value.diameter;
}

/// Improves the last point's rates by the force balance at its values.
void balanceForces(const SphereProblem& p, std::vector<PastPoint>& past, double ds)
{
    PastPoint& point = past.back();
    const auto& [sample, d] = point.value;
    const double reynolds = p.fluidDensity * sample.slip.norm() * d / p.viscosity;
    const double timeRate = 4 * p.duration * std::pow(static_cast<double>(past.size() - 1) * ds, 3);
    const double dt = timeRate * ds;
    const double drag = publishedDrag(p.drag, reynolds);
    Vector resisted = drag * sample.slip;
    double ownWeight = drag * dt / 2;
    if (p.kernel != "none")
    {
        const PublishedKernel kernel(p, point.value);
        resisted += historyIntegral(past, kernel, p.duration, ds);
        ownWeight += 4 * dt * kernel(dt, sample.slip) / 3;
    }

    const double friction = 18 * p.viscosity / (d * d);
    const double inertia = p.density + p.fluidDensity / 2;
    const maxeyRiley::FlowSample fluid = p.flow(sample.position, sample.time);
    const Vector velocity = fluid.velocity + sample.slip;
    const Vector forceByVolume =
        1.5 * p.fluidDensity * (fluid.timeDerivative + fluid.gradient * fluid.velocity) +
        (p.density - p.fluidDensity) * p.gravity - friction * resisted;
    const Vector slipRate =
        timeRate * (forceByVolume / inertia - fluid.timeDerivative - fluid.gradient * velocity);

    point.positionRate = timeRate * velocity;
    // The new rate resists itself, so taking all of it would overshoot.
    point.slipRate += (slipRate - point.slipRate) / (1 + friction * ownWeight / inertia);
    point.diameterRate = timeRate * p.dropletFraction * sample.slip.norm() / 2;
}

void integrateRates(const PastPoint& before, PastPoint& point, double ds)
{
    SphereSample& value = point.value;
    value.sample.position =
        before.value.sample.position + ds / 2 * (before.positionRate + point.positionRate);
    value.sample.slip = before.value.sample.slip + ds / 2 * (before.slipRate + point.slipRate);
    value.diameter = before.value.diameter + ds / 2 * (before.diameterRate + point.diameterRate);
}

void addPoint(const SphereProblem& problem, std::vector<PastPoint>& past, double ds)
{
    const std::size_t n = past.size();
    past.push_back(past.back());
    PastPoint& point = past.back();
    point.value.sample.time =
        problem.start.time + problem.duration * std::pow(static_cast<double>(n) * ds, 4);
    if (n >= 3)
    {
        point.slipRate = 3 * (past[n - 1].slipRate - past[n - 2].slipRate) + past[n - 3].slipRate;
    }
    integrateRates(past[n - 1], point, ds);
    for (int iteration = 0; iteration < 100; ++iteration)
    {
        const maxeyRiley::Sample guess = point.value.sample;
        balanceForces(problem, past, ds);
        integrateRates(past[n - 1], point, ds);
        if (iteration > 0 &&
            (point.value.sample.slip - guess.slip).norm() <= 1e-10 * guess.slip.norm())
        {
            return;
        }
    }
    throw std::runtime_error("the direct quadrature's steps are too long for this sphere");
}

std::vector<SphereSample> solveInSteps(const SphereProblem& problem, int steps)
{
    std::vector<PastPoint> past{{{problem.start, problem.diameter}}};
    std::vector<SphereSample> samples{past.back().value};
    for (int n = 1; n <= steps; ++n)
    {
        addPoint(problem, past, 1.0 / steps);
        if (n % (steps / 20) == 0)
        {
            samples.push_back(past.back().value);
        }
    }
    return samples;
}

/// Richardson's extrapolation, from twice the steps.
std::vector<SphereSample> removeError(double order, const std::vector<SphereSample>& coarse,
                                      std::vector<SphereSample> fine)
{
    const double share = 1 / (std::pow(2, order) - 1);
    for (std::size_t n = 0; n < fine.size(); ++n)
    {
        fine[n].sample.position += share * (fine[n].sample.position - coarse[n].sample.position);
        fine[n].sample.slip += share * (fine[n].sample.slip - coarse[n].sample.slip);
        fine[n].diameter += share * (fine[n].diameter - coarse[n].diameter);
    }
    return fine;
}

} // namespace

std::vector<SphereSample> solveByDirectQuadrature(const SphereProblem& problem)
{
    const std::vector<SphereSample> middle = solveInSteps(problem, 200);
    return removeError(2.5, removeError(2, solveInSteps(problem, 100), middle),
                       removeError(2, middle, solveInSteps(problem, 400)));
}

} // namespace bassetVerify
