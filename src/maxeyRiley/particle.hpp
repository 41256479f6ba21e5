#pragma once

namespace maxeyRiley
{

class Particle;

namespace detail
{

/// After a million turns of a flow, an exact solution feels the rounding of a double.
struct Coefficients
{
    long double alpha = 0;
    long double gamma = 0;
    long double buoyancy = 0;
    double stokes = 0;
    bool sphere = true;
    double densityRatio = 0;
    double displacedShare = 0; ///< The displaced fluid's mass over the mass with added mass.

    static const Coefficients& of(const Particle& particle);

    /// Its drag and history alone, with 1/alpha as the unit of time. All sizes give the same.
    static Particle inRelaxationTimes(const Particle& particle);
};

} // namespace detail

/// The coefficients of the Maxey-Riley equation for the slip q,
///
///     q' + alpha q + gamma Dq = buoyancy (g - Du/Dt) - (q.grad) u + force,
///
/// where D is the half derivative. Spheroids move along their axis; see spheroidFactors.
class Particle
{
public:
    /// beta is the particle's density over the fluid's, and stokes is a^2/(3 nu T).
    static Particle dimensionless(double beta, double stokes, double aspectRatio = 1);

    /// In SI or any other consistent units. The diameter is the equatorial one, and the
    /// viscosity the dynamic one.
    static Particle physical(double density, double diameter, double fluidDensity, double viscosity,
                             double aspectRatio = 1);

    Particle withoutHistory() const;

    /// Gives a dimensionless particle its size in the flow's unit of length, which a Reynolds
    /// number needs.
    Particle withRadius(double radius) const;

    /// Adds Faxen's correction for a sphere whose radius is given in the flow's unit of length.
    /// The slip is then measured from u + (radius^2/6) laplacian(u).
    Particle withFaxen(double radius) const;

    double alpha() const { return alpha_; }
    double gamma() const { return gamma_; }

    /// The weight less buoyancy, over the mass with added mass: sigma = buoyancy g.
    double buoyancy() const { return buoyancy_; }

    /// Zero for a dimensionless particle that was given no radius.
    double diameter() const { return diameter_; }

    /// Zero without Faxen's correction.
    double faxenRadius() const { return faxenRadius_; }

private:
    friend struct detail::Coefficients;
    Particle() = default;

    detail::Coefficients precise_;

    double alpha_ = 0;
    double gamma_ = 0;
    double buoyancy_ = 0;
    double faxenRadius_ = 0;
    double diameter_ = 0;
};

} // namespace maxeyRiley
