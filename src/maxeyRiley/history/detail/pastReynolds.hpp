// The step of a kernel in which each change in slip keeps its Reynolds number.
#pragma once

#include "maxeyRiley/history/detail/modeStep.hpp"

#include <cmath>

namespace maxeyRiley::detail
{

/// The modes' weights, averaged over a straight change in slip.
class MeanWeights
{
public:
    explicit MeanWeights(const ModeStep& core);

    /// They hold until the next call.
    WeightPolynomial along(const Vector3& from, const Vector3& change, const CutoffLaw& law)
    {
        const Vector3 middle = from + 0.5 * change;
        const double square = dot(middle, middle);
        return dot(change, change) <= onePointSquare_ * square
                   ? table_->at(law.at(std::sqrt(square)))
                   : byQuadrature(from, change, law);
    }

private:
    WeightPolynomial byQuadrature(const Vector3& from, const Vector3& change, const CutoffLaw& law);

    void add(const Vector3& slip, double share, const CutoffLaw& law);
    void addLargeChange(const Vector3& from, const Vector3& change, const CutoffLaw& law);
    double* mean();

    const WeightTable* table_;
    const ModeLoops* loops_;
    /// Up to these squares of the relative change, one of Gauss's points will do, or two.
    double onePointSquare_;
    double twoPointSquare_;
    double widestPanel_;
    /// A polynomial of the table's degree, which is constant.
    std::vector<Block> blocks_;
};

/// The weights act as a change enters the modes, and not as the modes are summed:
///
///     z' = -rate z + (w(Re)/w(0)) q',    Dq = sum w(0) z + m(Re) q'
///
/// The state is thus Basset's in creeping flow. A jump is the limit of a fast, straight ramp.
class PastReynolds
{
public:
    explicit PastReynolds(const ModeStep& core) : ofJump_(core), ofChange_(core) {}

    /// `slip` is that before the jump.
    void begin(const Vector3& slip, const Vector3& jump, const CutoffLaw& law)
    {
        slip_ = slip;
        law_ = law;
        jump_ = jump;
        if (jump != Vector3{})
        {
            jumpWeights_ = ofJump_.along(slip_, jump, law_);
        }
    }

    /// Whether the step's first Reynolds number is as good as this one for moments(). It weighs
    /// only the step's own change, so the scheme is second order with either.
    bool startsNear(double reynolds) const
    {
        const Vector3 first = law_.reynoldsPerSpeed * (slip_ + jump_);
        return std::abs(dot(first, first) - reynolds * reynolds) <= 0.1 * reynolds * reynolds;
    }

    /// With the jump in it. The cutoff rate is for the rest of the step.
    void moments(const ModeStep& core, const double* state, double cutoffRate,
                 HistoryMoments& sums) const
    {
        core.momentsOnEntry(state, core.weights().at(cutoffRate), sums);
        if (jump_ != Vector3{})
        {
            HistoryMoments ofJump;
            core.momentsOnEntry(state, jumpWeights_, ofJump);
            sums.first += ofJump.a1 * jump_;
            sums.second += ofJump.a2 * jump_;
        }
    }

    /// Known if the step has a jump.
    const WeightPolynomial& jumpWeights() const { return jumpWeights_; }

    void enterJump(const ModeStep& core, double* state) const
    {
        if (jump_ != Vector3{})
        {
            core.enter(state, jump_, jumpWeights_);
        }
    }

    /// Those with which this change in slip enters, after the jump.
    WeightPolynomial weightsAlong(const Vector3& change)
    {
        return ofChange_.along(slip_ + jump_, change, law_);
    }

private:
    MeanWeights ofJump_;
    MeanWeights ofChange_;
    Vector3 slip_;
    CutoffLaw law_{};
    Vector3 jump_;
    WeightPolynomial jumpWeights_{};
};

/// For a change of kernel: weighs a state as if all its past had had the present cutoff rate.
void weighPast(const WeightTable& table, double cutoffRate, double* state);

/// The reverse, as far as it can be known. It keeps the force, but lets no mode outgrow the slip.
void unweighPast(const WeightTable& table, double cutoffRate, double speed, double* state);

} // namespace maxeyRiley::detail
