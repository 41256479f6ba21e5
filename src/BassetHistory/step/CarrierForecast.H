// The carrier's change over the coming step, for a cloud that moves before the flow.
#pragma once

#include "store/HostCloud.H"

#include <array>
#include <memory>
#include <optional>

namespace Foam::basset
{

/// Extrapolates along the parabola through the last three levels, so that the acceleration is
/// second order too. It does so only in cells where that would have foretold the last step.
/// Every rank must call each function.
class CarrierForecast
{
public:
    /// A fraction l into the step, u = U + l A + l^2 B.
    struct Change
    {
        tmp<volVectorField> A;
        tmp<volVectorField> B;
        /// The last level, and what the change since then counts for in the coming step.
        std::unique_ptr<volVectorField> last;
        tmp<volScalarField> repeats;
    };

    explicit CarrierForecast(const HostCloud& cloud);

    /// Takes in the present level. There is nothing to tell if the carrier has not changed.
    std::optional<Change> advance();

    void forget();
    void write() const;

private:
    /// U in the last step, its rate of change up to then, and the rate foretold from there on.
    enum Level
    {
        velocity,
        rate,
        foretoldRate,
        levelCount
    };

    IOobject file(int level, const word& time, IOobject::readOption option) const;
    void keep(int level, const volVectorField& values);
    void read();

    const HostCloud& cloud_;
    word startTime_;
    bool hasRead_ = false;
    std::array<std::unique_ptr<volVectorField>, levelCount> past_;
};

/// Every rank must call this.
bool differ(const volVectorField& a, const volVectorField& b);

} // namespace Foam::basset
