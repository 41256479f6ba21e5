// The modes' weights as a function of the kernel's cutoff rate.
#pragma once

#include "maxeyRiley/history/kernel.hpp"
#include "maxeyRiley/history/timeRange.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

namespace maxeyRiley::detail
{

/// Mode counts are multiples of this, the widest vector that the step uses.
constexpr std::size_t lanes = 8;

struct alignas(lanes * sizeof(double)) Block
{
    std::array<double, lanes> values;
};

/// Weights as a polynomial in x. Each row holds one weight a mode, then the delta function's.
struct WeightPolynomial
{
    /// The highest power comes first.
    const double* rows;
    std::size_t degree;
    double x;
    /// For every cutoff rate of this octave, x = scale * rate - 1.5. It is zero beyond the table.
    double scale = 0;
};

/// A kernel whose cutoff rate will never change, so that its table needs one row.
class KernelAtOneRate final : public HistoryKernel
{
public:
    /// The rate is in the units of the modes' rates. `kernel` must outlive this.
    KernelAtOneRate(const HistoryKernel& kernel, double rate) : kernel_(kernel), rate_(rate) {}

    std::string name() const override { return kernel_.name(); }
    double cutoffRate(double /*reynolds*/) const override { return rate_; }
    double attenuation(double scaledTime) const override { return kernel_.attenuation(scaledTime); }
    double reynoldsLimit() const override { return kernel_.reynoldsLimit(); }
    ModeGains modeGains() const override { return ModeGains::fixed; }

private:
    const HistoryKernel& kernel_;
    double rate_;
};

/// One polynomial for each octave of the cutoff rate, so that a look-up needs no logarithm.
class WeightTable
{
public:
    WeightTable(const std::vector<double>& rates, TimeRange range, const HistoryKernel& kernel,
                double tolerance, double highestRate = HUGE_VAL);

    /// False if a sample shows that the table's error would exceed the tolerance. It is quick.
    static bool mayHold(const std::vector<double>& rates, TimeRange range,
                        const HistoryKernel& kernel, double tolerance,
                        double highestRate = HUGE_VAL);

    /// Rows are padded, so that none of their packs straddles a cache line.
    static constexpr std::size_t rowLength(std::size_t modes) { return modes + lanes; }

    /// The largest error of the kernel, at any cutoff rate, relative to Basset's kernel.
    double error() const { return error_; }

    std::size_t modes() const { return modes_; }

    ModeGains gains() const { return gains_; }

    /// That of every polynomial.
    std::size_t degree() const { return degree_; }

    WeightPolynomial basset() const { return {numbers(), degree_, 0}; }

    /// Those weights as a plain row, and their inverses, for a kernel that starts as Basset's.
    const double* bassetRow() const { return numbers() + degree_ * rowLength(modes_); }
    const double* inverseBasset() const { return inverseBasset_.data(); }

    WeightPolynomial at(double cutoffRate) const
    {
        // Positive doubles ascend with their bits: the octave is the exponent, and x the mantissa.
        std::uint64_t bits = 0;
        std::memcpy(&bits, &cutoffRate, sizeof bits);
        bits -= firstBits_;
        if (bits >= spanBits_)
        {
            if (!(cutoffRate >= endRate_) || spanBits_ == 0)
            {
                return basset();
            }
            return {numbers() + (spanBits_ >> mantissaBits) * octaveLength_, degree_, 0.5};
        }
        const std::uint64_t octave = bits >> mantissaBits;
        const double mantissa = fromBits(bits + ((exponentOfOne - octave) << mantissaBits));
        const double scale = fromBits(((2 * exponentOfOne - octave) << mantissaBits) - firstBits_);
        return {numbers() + (octave + 1) * octaveLength_, degree_, mantissa - 1.5, scale};
    }

    /// The row of weights at one cutoff rate.
    std::vector<double> weights(double cutoffRate) const;

private:
    static constexpr int mantissaBits = 52;
    static constexpr std::uint64_t exponentOfOne = 1023;

    static double fromBits(std::uint64_t bits)
    {
        double value = 0;
        std::memcpy(&value, &bits, sizeof bits);
        return value;
    }

    const double* numbers() const { return reinterpret_cast<const double*>(blocks_.data()); }

    void appendRow(const std::vector<double>& weights);

    std::size_t modes_;
    ModeGains gains_;
    /// The polynomial of Basset's kernel, then that of each octave.
    std::vector<Block> blocks_;
    std::vector<double> inverseBasset_;
    std::size_t degree_ = 0;
    std::size_t octaveLength_ = 0;
    /// The table covers the rates whose bits lie in a span. It is empty for Basset's kernel.
    std::uint64_t firstBits_ = 0;
    std::uint64_t spanBits_ = 0;
    double endRate_ = 0;
    double error_ = 0;
};

} // namespace maxeyRiley::detail
