// Takes one parcel's history through one of OpenFOAM's sub-steps.
#pragma once

#include "cloud/HistorySettings.H"
#include "maxeyRiley/history/subStep.hpp"
#include "store/ParcelStore.H"

#include "forceSuSp.H"

#include <cstring>

namespace Foam::basset
{

/// The largest values that this rank's parcels met in a step.
struct StepExtremes
{
    scalar reynolds = 0;
    /// Carrier over particle.
    scalar densityRatio = 0;
    /// The cells crossed, or collision sub-cycles made, in a second, if they cut the step up.
    scalar pace = 0;
};

/// OpenFOAM asks for the force (evaluate), then for the added mass (commit), then integrates the
/// velocity and calls its hooks (finish). A sub-step without the first two leaves the history
/// alone, as MPPIC's correction passes must.
class ParcelStepper
{
public:
    ParcelStepper(const HostCloud& cloud, ParcelStore& store, const HistorySettings& settings,
                  const maxeyRiley::HistoryModes& modes);

    const maxeyRiley::HistoryModes& modes() const { return subStep_.modes(); }

    /// Carries every history over to other modes. `duration` is how far back they reach.
    void changeModes(const maxeyRiley::HistoryModes& modes, double duration);

    void beginStep();

    const StepExtremes& extremes() const { return extremes_; }

    /// The mean force over the sub-step, without the part that goes with the added mass.
    [[gnu::always_inline]] forceSuSp evaluate(const Parcel& p, const vector& Uc, scalar dt,
                                              scalar rho, scalar Re, scalar mu)
    {
        if (__builtin_expect(stage_ == Stage::moved && record_->key == parcelKey(p) &&
                                 !isStuck(p) && dt > roundOff_ &&
                                 !differs(p.U(), subStep_.velocity()),
                             true))
        {
            noteParcel(p);
            subStep_.goOn(toHalves(Uc), dt, {p.d(), rho, mu, Re});
        }
        else if (!beginAfresh(p, Uc, dt, rho, Re, mu))
        {
            return forceSuSp(vector::zero, 0);
        }
        return explicitForce(subStep_.knownForce());
    }

    scalar commit()
    {
        if (__builtin_expect(stage_ != Stage::evaluated, false))
        {
            return 0;
        }
        stage_ = Stage::committed;
        return subStep_.addedMass();
    }

    void finish(const Parcel& p)
    {
        if (stage_ == Stage::committed)
        {
            stage_ = Stage::finished;
            end(p);
        }
    }

    void afterMove(const Parcel& p)
    {
        if (__builtin_expect(stage_ == Stage::committed, true))
        {
            stage_ = Stage::moved;
            end(p);
        }
        else if (stage_ == Stage::finished)
        {
            stage_ = Stage::moved;
        }
        else
        {
            passWithoutForce(p);
        }
    }

    /// Brings the last parcel's history up to date. This must precede any other use of the store.
    void settle()
    {
        if (isUnsaved_)
        {
            isUnsaved_ = false;
            subStep_.save(*record_, roundOff_);
        }
        stage_ = Stage::idle;
    }

    void beforePatch(const Parcel& p, const polyPatch& patch);
    void afterPatch(const Parcel& p, const polyPatch& patch);

    /// The force on one particle at the end of the last step.
    vector force(const Parcel& p);

private:
    enum class Stage
    {
        idle,
        evaluated,
        committed,
        finished,
        /// The sub-step is over, and its parcel's next one needs no look-up.
        moved
    };

    static forceSuSp explicitForce(Halves force)
    {
        forceSuSp result(toVector(force), 0);
        if constexpr (sizeof result == 2 * sizeof force.xy)
        {
            // OpenFOAM loads z and Sp together, which stalls if they were stored apart.
            std::memcpy(reinterpret_cast<char*>(&result) + sizeof force.xy, &force.z0,
                        sizeof force.z0);
        }
        return result;
    }

    /// Comparing bits takes the fewest instructions. A zero that changes sign is a jump of zero.
    static bool differs(const vector& U, const double* last)
    {
        if constexpr (sizeof U == sizeof(Triple))
        {
            // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
            return std::memcmp(U.v_, last, sizeof U) != 0;
        }
        return toTriple(U) != Triple{last[0], last[1], last[2]};
    }

    void noteParcel(const Parcel& p)
    {
        nParticle_ = p.nParticle();
        std::memcpy(place_.v_, p.coordinates().v_, sizeof place_.v_);
        parcelCount_ = parcelCounter();
        stage_ = Stage::evaluated;
    }

    void end(const Parcel& p)
    {
        if (momentumSource_ != nullptr)
        {
            // OpenFOAM charges the carrier for the added mass's momentum as if it were the
            // parcel's.
            (*momentumSource_)[p.cell()] +=
                nParticle_ * toVector(subStep_.addedMomentum(toHalves(p.U())));
        }
        isUnsaved_ = true;
        subStep_.end(toHalves(p.U()), min(1 - p.stepFraction(), maxCo_) * time_.deltaTValue());
        if (__builtin_expect(parcelCounter() != parcelCount_, false))
        {
            adoptChild(p);
        }
    }

    /// Looks the history up. False if no force acts.
    bool beginAfresh(const Parcel& p, const vector& Uc, scalar dt, scalar rho, scalar Re,
                     scalar mu);
    void openRecord(const Parcel& p, const vector& Uc);
    void noteExtremes(const Parcel& p, scalar dt, scalar rho, scalar Re);
    void adoptChild(const Parcel& p);
    void passWithoutForce(const Parcel& p);

    const HostCloud& cloud_;
    ParcelStore& store_;
    const maxeyRiley::HistoryKernel& kernel_;
    const Time& time_;
    scalar Cvm_;
    scalar maxCo_;
    maxeyRiley::detail::SubStep subStep_;

    Stage stage_ = Stage::idle;
    /// Whether the record lacks sub-steps that its modes have taken in.
    bool isUnsaved_ = false;
    /// As they were when the force was evaluated.
    ParcelRecord* record_ = nullptr;
    scalar nParticle_ = 0;
    barycentric place_;
    label parcelCount_ = 0;

    std::uint16_t stepIndex_ = 0;
    double trackTime_ = 0;
    /// Rounding leaves some parcels a last sub-step this short. The one before it is saved first.
    double roundOff_ = 0;
    /// Null unless the cloud acts on the carrier.
    Field<vector>* momentumSource_ = nullptr;
    StepExtremes extremes_;
};

} // namespace Foam::basset
