// The loops over the modes. Only they know of instruction sets.
#pragma once

#include "maxeyRiley/history/detail/moments.hpp"
#include "maxeyRiley/history/detail/wall.hpp"
#include "maxeyRiley/history/detail/weightTable.hpp"
#include "maxeyRiley/history/instructionSet.hpp"

namespace maxeyRiley::detail
{

/// A step's coefficients are this many rows of one number a mode. With x = rate dt they are
/// exp(-x), phi1 = (1 - exp(-x))/x, phi2 = (1 - phi1)/x and phi3 = (1/2 - phi2)/x.
constexpr std::size_t coefficientRows = 4;

/// Near a wall, mode j has the gains along[j] I + excess[j] across. The lumped impulse's follow.
struct WallGains
{
    const double* along;
    const double* excess;
    const Matrix3* across;
};

/// A step between two sets of gains.
struct WallInterval
{
    WallGains from;
    WallGains to;
    /// After the jump.
    Vector3 slip;
    Vector3 jump;
    /// The diameter at the start over that at the end.
    double sizeRatio;
    /// The kernel's weights on the state, and on what enters it.
    WeightPolynomial output;
    WeightPolynomial ofJump;
    WeightPolynomial ofChange;
};

/// A state is three such rows, of x, y and z.
class ModeLoops
{
public:
    /// The fastest for these weights. Throws std::invalid_argument if this processor lacks the set.
    static const ModeLoops& select(InstructionSet instructions, const WeightTable& table);

    virtual void fillCoefficients(std::size_t modes, const double* rates, double dt,
                                  double* coefficients) const = 0;

    /// The sums go straight to their user, since a copy of fresh numbers stalls the processor.
    virtual void moments(std::size_t modes, const double* coefficients, double dt,
                         const WeightPolynomial& weights, const double* state,
                         HistoryMoments& sums) const = 0;

    virtual void advance(std::size_t modes, const double* coefficients, const Vector3& jump,
                         const Vector3& ramp, double* state) const = 0;

    /// For a kernel that keeps past Reynolds numbers: `weights` act on the step's own change, and
    /// the row `basset` on the state.
    virtual void momentsOnEntry(std::size_t modes, const double* coefficients, double dt,
                                const WeightPolynomial& weights, const double* basset,
                                const double* state, HistoryMoments& sums) const = 0;

    virtual void advanceOnEntry(std::size_t modes, const double* coefficients, const Vector3& jump,
                                const Vector3& ramp, const WeightPolynomial& weights,
                                const double* inverseBasset, double* state) const = 0;

    /// Adds a share of the weights to a row of the weight table's length.
    virtual void addWeights(std::size_t modes, const WeightPolynomial& weights, double share,
                            double* row) const = 0;

    virtual Vector3 halfDerivative(std::size_t modes, double fastestRate,
                                   const WeightPolynomial& weights, const double* state) const = 0;

    /// `rates` has a row of the weight table's length: its last ones stand for the lumped impulse,
    /// in these shares. Fills two such rows, which are those of WallGains.
    virtual void fillWallGains(std::size_t modes, const double* rates, double viscousTime,
                               const double* lumpedShares, const WallSite& site,
                               double* rows) const = 0;

    virtual void momentsNearWall(std::size_t modes, const double* coefficients, double dt,
                                 const WallInterval& interval, const WallPassage& passage,
                                 const double* state, WallMoments& moments) const = 0;

    /// `gained` may be the state itself.
    virtual void applyWallGains(std::size_t modes, const WallGains& gains, const double* state,
                                double* gained) const = 0;

    /// `inverseOutput` is null unless the weights act on entry.
    virtual void advanceNearWall(std::size_t modes, const double* coefficients,
                                 const WallInterval& interval, const double* inverseOutput,
                                 const Vector3& lead, const Vector3& ramp, double* state) const = 0;

protected:
    ~ModeLoops() = default;
};

} // namespace maxeyRiley::detail
