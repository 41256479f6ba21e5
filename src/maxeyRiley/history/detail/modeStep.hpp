// The modes over one step.
#pragma once

#include "maxeyRiley/history/detail/stepCoefficients.hpp"
#include "maxeyRiley/history/modes.hpp"

#include <utility>

namespace maxeyRiley::detail
{

/// z' = -rate z + q' and Dq = sum w z + m q', exactly, for a slip that jumps and is then straight.
class ModeStep
{
public:
    explicit ModeStep(HistoryModes modes,
                      InstructionSet instructions = availableInstructionSets().back())
        : modes_(std::move(modes)),
          weights_(modes_.weights_.get()),
          loops_(&ModeLoops::select(instructions, *weights_)),
          coefficients_(modes_.rates(), *loops_)
    {
    }

    const HistoryModes& modes() const { return modes_; }
    const WeightTable& weights() const { return *weights_; }
    const ModeLoops& loops() const { return *loops_; }

    /// Precedes moments() and advance(). Throws std::invalid_argument for a dt that is negative or
    /// not finite.
    void begin(double dt)
    {
        dt_ = dt;
        rows_ = coefficients_.at(dt);
    }

    /// As begin(), for a step that may have been begun already.
    void resume(double dt)
    {
        dt_ = dt;
        rows_ = coefficients_.again(dt);
    }

    void moments(const double* state, double cutoffRate, HistoryMoments& sums) const
    {
        loops_->moments(weights_->modes(), rows_, dt_, weights_->at(cutoffRate), state, sums);
        dropNegativeMass(sums);
    }

    void advance(double* state, const Vector3& jump, const Vector3& ramp) const
    {
        loops_->advance(weights_->modes(), rows_, jump, ramp, state);
    }

    /// These three are for entry gains. `entry` holds the weights at the Re of the change in slip.
    void momentsOnEntry(const double* state, const WeightPolynomial& entry,
                        HistoryMoments& sums) const
    {
        loops_->momentsOnEntry(weights_->modes(), rows_, dt_, entry, weights_->bassetRow(), state,
                               sums);
        dropNegativeMass(sums);
    }

    void advanceOnEntry(double* state, const Vector3& jump, const Vector3& ramp,
                        const WeightPolynomial& entry) const
    {
        loops_->advanceOnEntry(weights_->modes(), rows_, jump, ramp, entry,
                               weights_->inverseBasset(), state);
    }

    void enter(double* state, const Vector3& jump, const WeightPolynomial& entry) const
    {
        loops_->advanceOnEntry(weights_->modes(), coefficients_.ofInstant(), jump, {}, entry,
                               weights_->inverseBasset(), state);
    }

    void momentsNearWall(const double* state, const WallInterval& interval,
                         const WallPassage& passage, WallMoments& moments) const
    {
        loops_->momentsNearWall(weights_->modes(), rows_, dt_, interval, passage, state, moments);
        for (std::size_t i = 0; i < passage.size(); ++i)
        {
            dropNegativeMass(moments[i]);
        }
    }

    void advanceNearWall(double* state, const WallInterval& interval, bool weighsOnEntry,
                         const Vector3& lead, const Vector3& ramp) const
    {
        loops_->advanceNearWall(weights_->modes(), rows_, interval,
                                weighsOnEntry ? weights_->inverseBasset() : nullptr, lead, ramp,
                                state);
    }

    Vector3 halfDerivative(const double* state, double cutoffRate) const
    {
        const double rateOfState = weights_->gains() == ModeGains::pastReynolds ? 0 : cutoffRate;
        return loops_->halfDerivative(weights_->modes(), modes_.rates().back(),
                                      weights_->at(rateOfState), state);
    }

private:
    /// At a very high Re the kernel is next to zero, and its fit may give a negative added mass.
    static void dropNegativeMass(HistoryMoments& moments)
    {
        if (!(moments.a2 > 0))
        {
            moments.a1 = moments.a2 = moments.a3 = 0;
        }
    }

    HistoryModes modes_;
    const WeightTable* weights_;
    const ModeLoops* loops_;
    StepCoefficients coefficients_;
    double dt_ = 0;
    const double* rows_ = nullptr;
};

} // namespace maxeyRiley::detail
