// The body of a ModeLoops. It is included once for each instruction set, in a class that defines
// `width`, and with MAXEY_RILEY_TARGET set to the attribute that enables the instructions.
//
// OpenFOAM traps overflow, division by zero and invalid operations, so no lane may raise one,
// even if its result is then discarded.

using Pack = typename Lanes<width>::Type;
using Pair = typename Lanes<2>::Type;

MAXEY_RILEY_TARGET void fillCoefficients(std::size_t count, const double* rates, double dt,
                                         double* coefficients) const override
{
    constexpr double log2OfE = 1.4426950408889634;
    constexpr double ln2High = 6.93147180369123816490e-01;
    constexpr double ln2Low = 1.90821492927058770002e-10;
    // Adding this rounds to an integer n, and leaves the exponent of 2^n in the low bits.
    constexpr double rounder = 0x1.8p52 + 1023;
    constexpr double fullyDecayed = 100;
    constexpr double seriesLimit = 0.34;
    // Clang would move a division ahead of a test for zero.
    constexpr double notZero = 1e-100;
    using Bits = typename Lanes<width>::Bits;
    const Pack zero{};
    const std::size_t modes = Shape::count(count);

    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack x = load(rates + j) * dt;
        const Pack exponent = x < fullyDecayed ? -x : zero - fullyDecayed;
        const Pack shifted = exponent * log2OfE + rounder;
        const Pack n = shifted - rounder;
        const Pack r = (exponent - n * ln2High) - n * ln2Low;

        // phi3 of -r by its series, in two chains that run side by side.
        const Pack r2 = r * r;
        Pack even = zero + inverseFactorial(13);
        Pack odd = zero + inverseFactorial(14);
#pragma GCC unroll 5
        for (int k = 11; k >= 3; k -= 2)
        {
            even = even * r2 + inverseFactorial(k);
            odd = odd * r2 + inverseFactorial(k + 1);
        }
        const Pack phi3Series = even + r * odd;
        const Pack phi2Series = 0.5 + r * phi3Series;
        const Pack phi1Series = 1 + r * phi2Series;
        const Pack twoToN = reinterpret_cast<Pack>(reinterpret_cast<Bits>(shifted) << 52);
        const Pack decay = (1 + r * phi1Series) * twoToN;

        const Pack inverse = 1 / (x + notZero);
        const Pack phi1 = x < seriesLimit ? phi1Series : (1 - decay) * inverse;
        const Pack phi2 = x < seriesLimit ? phi2Series : (1 - phi1) * inverse;
        store(coefficients + j, decay);
        store(coefficients + modes + j, phi1);
        store(coefficients + 2 * modes + j, phi2);
        store(coefficients + 3 * modes + j, x < seriesLimit ? phi3Series : (0.5 - phi2) * inverse);
    }
}

MAXEY_RILEY_TARGET void moments(std::size_t count, const double* coefficients, double dt,
                                const WeightPolynomial& weights, const double* state,
                                HistoryMoments& sums) const override
{
    sums = sumMoments<false>(count, coefficients, dt, weights, nullptr, state);
}

MAXEY_RILEY_TARGET void momentsOnEntry(std::size_t count, const double* coefficients, double dt,
                                       const WeightPolynomial& weights, const double* basset,
                                       const double* state, HistoryMoments& sums) const override
{
    sums = sumMoments<true>(count, coefficients, dt, weights, basset, state);
}

template<bool onEntry>
MAXEY_RILEY_TARGET static HistoryMoments sumMoments(std::size_t count, const double* coefficients,
                                                    double dt, const WeightPolynomial& weights,
                                                    const double* basset, const double* state)
{
    const std::size_t modes = Shape::count(count);
    Sums first{};
    Sums second{};
    Pack third{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack weight = dt * weightsAt(weights, modes, j);
        const Pack ofState = onEntry ? dt * load(basset + j) : weight;
        const Pack phi1 = load(coefficients + modes + j);
        const Pack phi2 = load(coefficients + 2 * modes + j);
        add(first, ofState * phi1, state + j, modes);
        add(second, ofState * phi2, state + j, modes);
        first.weight += weight * phi1;
        second.weight += weight * phi2;
        third += weight * load(coefficients + 3 * modes + j);
    }
    const double delta = deltaWeight(weights, modes);
    const Pair firstXy = totals(first.x, first.y);
    const Pair firstZSecondX = totals(first.z, second.x);
    const Pair secondYz = totals(second.y, second.z);
    const Pair a12 = totals(first.weight, second.weight) + delta;
    return {{firstXy[0], firstXy[1], firstZSecondX[0]},
            {firstZSecondX[1], secondYz[0], secondYz[1]},
            a12[0],
            a12[1],
            totals(third, third)[0] + 0.5 * delta};
}

MAXEY_RILEY_TARGET void advance(std::size_t count, const double* coefficients, const Vector3& jump,
                                const Vector3& ramp, double* state) const override
{
    const std::size_t modes = Shape::count(count);
    // As copies, which the stores cannot change.
    const Vector3 p = jump;
    const Vector3 r = ramp;
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack decay = load(coefficients + j);
        const Pack phi1 = load(coefficients + modes + j);
        double* x = state + j;
        double* y = x + modes;
        double* z = y + modes;
        store(x, decay * (load(x) + p.x) + phi1 * r.x);
        store(y, decay * (load(y) + p.y) + phi1 * r.y);
        store(z, decay * (load(z) + p.z) + phi1 * r.z);
    }
}

MAXEY_RILEY_TARGET void advanceOnEntry(std::size_t count, const double* coefficients,
                                       const Vector3& jump, const Vector3& ramp,
                                       const WeightPolynomial& weights, const double* inverseBasset,
                                       double* state) const override
{
    const std::size_t modes = Shape::count(count);
    const Vector3 p = jump;
    const Vector3 r = ramp;
    const WeightPolynomial polynomial = weights;
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack gain = weightsAt(polynomial, modes, j) * load(inverseBasset + j);
        const Pack decay = load(coefficients + j);
        const Pack phi1 = load(coefficients + modes + j);
        double* x = state + j;
        double* y = x + modes;
        double* z = y + modes;
        store(x, decay * load(x) + gain * (decay * p.x + phi1 * r.x));
        store(y, decay * load(y) + gain * (decay * p.y + phi1 * r.y));
        store(z, decay * load(z) + gain * (decay * p.z + phi1 * r.z));
    }
}

MAXEY_RILEY_TARGET void addWeights(std::size_t count, const WeightPolynomial& weights, double share,
                                   double* row) const override
{
    const std::size_t modes = Shape::count(count);
    const WeightPolynomial polynomial = weights;
    for (std::size_t j = 0; j <= modes; j += width)
    {
        store(row + j, load(row + j) + share * weightsAt(polynomial, modes, j));
    }
}

MAXEY_RILEY_TARGET Vector3 halfDerivative(std::size_t count, double fastestRate,
                                          const WeightPolynomial& weights,
                                          const double* state) const override
{
    const std::size_t modes = Shape::count(count);
    Sums sums{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        add(sums, weightsAt(weights, modes, j), state + j, modes);
    }
    const Pair xy = totals(sums.x, sums.y);
    // The delta function needs q', which the fastest mode holds: there z = q'/rate.
    const Vector3 fastest{state[modes - 1], state[2 * modes - 1], state[3 * modes - 1]};
    return Vector3{xy[0], xy[1], totals(sums.z, sums.z)[0]} +
           deltaWeight(weights, modes) * fastestRate * fastest;
}

MAXEY_RILEY_TARGET static Pack load(const double* source)
{
    return *reinterpret_cast<const typename Lanes<width>::Unaligned*>(source);
}

MAXEY_RILEY_TARGET static void store(double* target, Pack pack)
{
    *reinterpret_cast<typename Lanes<width>::Unaligned*>(target) = pack;
}

/// Of weights times the modes, and of the weights alone.
struct Sums
{
    Pack x;
    Pack y;
    Pack z;
    Pack weight;
};

MAXEY_RILEY_TARGET static void add(Sums& sums, Pack weight, const double* state, std::size_t modes)
{
    sums.x += weight * load(state);
    sums.y += weight * load(state + modes);
    sums.z += weight * load(state + 2 * modes);
}

/// Adds a pack's halves until two lanes are left.
template<std::size_t count>
MAXEY_RILEY_TARGET static Pair fold(const typename Lanes<count>::Type& pack)
{
    if constexpr (count == 2)
    {
        return pack;
    }
    else
    {
        std::array<typename Lanes<count / 2>::Type, 2> halves;
        std::memcpy(halves.data(), &pack, sizeof pack);
        return fold<count / 2>(halves[0] + halves[1]);
    }
}

template<std::size_t... lane>
MAXEY_RILEY_TARGET static Pair totals(Pack a, Pack b, std::index_sequence<lane...> /*lanes*/)
{
    // Even lanes get the sums of a's neighbours, and odd lanes those of b's.
    return fold<width>(Pack{(lane % 2 == 0 ? a : b)[lane / 2 * 2]...} +
                       Pack{(lane % 2 == 0 ? a : b)[lane / 2 * 2 + 1]...});
}

/// The sum of the lanes of each pack.
MAXEY_RILEY_TARGET static Pair totals(Pack a, Pack b)
{
    return totals(a, b, std::make_index_sequence<width>());
}

MAXEY_RILEY_TARGET static Pack weightsAt(const WeightPolynomial& weights, std::size_t modes,
                                         std::size_t first)
{
    const double* row = weights.rows + first;
    Pack value = load(row);
    for (std::size_t power = 0; power < Shape::degree(weights); ++power)
    {
        row += WeightTable::rowLength(modes);
        value = value * weights.x + load(row);
    }
    return value;
}

/// It follows the modes' weights in each row.
MAXEY_RILEY_TARGET static double deltaWeight(const WeightPolynomial& weights, std::size_t modes)
{
    return weightsAt(weights, modes, modes)[0];
}

#include "maxeyRiley/history/detail/wallLoops.inl"
