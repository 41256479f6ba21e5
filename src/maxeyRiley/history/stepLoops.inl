// Included once for each instruction set, in a struct that defines `width` and `Pack`, and with
// MAXEY_RILEY_TARGET set to the function attribute that enables the instructions.
//
// OpenFOAM traps overflow, division by zero and invalid operations, so no lane may raise one,
// even if its result is then discarded.

/// Fills a step's coefficients.
MAXEY_RILEY_TARGET static void coefficients(std::size_t modes, const double* rates, double dt,
                                            double* result)
{
    constexpr double log2OfE = 1.4426950408889634;
    constexpr double ln2High = 6.93147180369123816490e-01;
    constexpr double ln2Low = 1.90821492927058770002e-10;
    // Adding this rounds to an integer n, and leaves the exponent of 2^n in the low bits.
    constexpr double rounder = 0x1.8p52 + 1023;
    constexpr double fullyDecayed = 100;
    constexpr double seriesLimit = 0.34;
    const Pack zero{};

    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack x = load(rates + j) * dt;
        const Pack exponent = x < fullyDecayed ? -x : zero - fullyDecayed;
        const Pack shifted = exponent * log2OfE + rounder;
        const Pack n = shifted - rounder;
        const Pack r = (exponent - n * ln2High) - n * ln2Low;

        // (exp(r) - 1 - r)/r^2 by its series, in two chains that run side by side.
        const Pack r2 = r * r;
        Pack even = zero + inverseFactorial(12);
        Pack odd = zero + inverseFactorial(13);
#pragma GCC unroll 5
        for (int k = 10; k >= 2; k -= 2)
        {
            even = even * r2 + inverseFactorial(k);
            odd = odd * r2 + inverseFactorial(k + 1);
        }
        const Pack phi2Series = even + r * odd;
        const Pack phi1Series = 1 + r * phi2Series;
        const Pack twoToN = reinterpret_cast<Pack>(reinterpret_cast<PackBits>(shifted) << 52);
        const Pack decay = (1 + r * phi1Series) * twoToN;

        const Pack inverse = 1 / (x + notZero);
        const Pack phi1 = (1 - decay) * inverse;
        store(result + j, decay);
        store(result + modes + j, x < seriesLimit ? phi1Series : phi1);
        store(result + 2 * modes + j, x < seriesLimit ? phi2Series : (1 - phi1) * inverse);
    }
}

/// Fills the coefficients that follow from the others, for weights that never change.
MAXEY_RILEY_TARGET static void
bassetCoefficients(std::size_t modes, const WeightPolynomial& weights, double dt, double* result)
{
    Pack ramp{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack weight = weightAt<Pack>(weights, modes, j);
        store(result + 3 * modes + j, weight * load(result + modes + j));
        add(ramp, weight * load(result + 2 * modes + j), j);
    }
    const double rampSum = sum(ramp);
    result[4 * modes] = rampSum + deltaWeight(modes, weights) / (dt + notZero * notZero);
    result[4 * modes + 1] = rampSum;
}

/// The mean of Dq over a step with no jump, without the delta function's share. The spare lane
/// gets what a unit change in slip adds to it.
MAXEY_RILEY_TARGET static void mean(std::size_t modes, const double* coefficients,
                                    const WeightPolynomial& weights, const double* state,
                                    Quad& result)
{
    if (weights.degree == 0)
    {
        bassetMean(modes, coefficients, state, result);
        result[3] = coefficients[4 * modes + 1];
        return;
    }
    Pack x{};
    Pack y{};
    Pack z{};
    Pack ramp{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack weight = weightAt<Pack>(weights, modes, j);
        const Pack meanWeight = weight * load(coefficients + modes + j);
        add(x, meanWeight * load(state + j), j);
        add(y, meanWeight * load(state + modes + j), j);
        add(z, meanWeight * load(state + 2 * modes + j), j);
        add(ramp, weight * load(coefficients + 2 * modes + j), j);
    }
    sums(x, y, z, ramp, result);
}

/// As mean(), from bassetCoefficients(), and with nothing in the spare lane.
MAXEY_RILEY_TARGET static void bassetMean(std::size_t modes, const double* coefficients,
                                          const double* state, Quad& result)
{
    weightedSums(modes, {coefficients + 3 * modes, 0, 0}, state, result);
}

/// What mean() would have put there, with the delta function's share.
static double bassetImplicitWeight(std::size_t modes, const double* coefficients)
{
    return coefficients[4 * modes];
}

/// What a unit jump adds to that mean.
MAXEY_RILEY_TARGET static double meanOfJump(std::size_t modes, const double* coefficients,
                                            const WeightPolynomial& weights)
{
    Pack total{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        add(total, weightAt<Pack>(weights, modes, j) * load(coefficients + modes + j), j);
    }
    return sum(total);
}

MAXEY_RILEY_TARGET static double deltaWeight(std::size_t modes, const WeightPolynomial& weights)
{
    return weightAt<double>(weights, modes, modes);
}

MAXEY_RILEY_TARGET static void addJump(std::size_t modes, double* state, const Quad& jump)
{
    for (std::size_t j = 0; j < modes; j += width)
    {
        double* x = state + j;
        double* y = x + modes;
        double* z = y + modes;
        store(x, load(x) + jump[0]);
        store(y, load(y) + jump[1]);
        store(z, load(z) + jump[2]);
    }
}

MAXEY_RILEY_TARGET static void advance(std::size_t modes, const double* coefficients, double* state,
                                       const Quad& slipChange)
{
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack decay = load(coefficients + j);
        const Pack mean = load(coefficients + modes + j);
        double* x = state + j;
        double* y = x + modes;
        double* z = y + modes;
        store(x, mean * slipChange[0] + decay * load(x));
        store(y, mean * slipChange[1] + decay * load(y));
        store(z, mean * slipChange[2] + decay * load(z));
    }
}

MAXEY_RILEY_TARGET static void halfDerivative(std::size_t modes, const WeightPolynomial& weights,
                                              const double* state, double fastestRate, Quad& result)
{
    weightedSums(modes, weights, state, result);
    // The delta function needs q', which the fastest mode holds: there z = q'/rate.
    result += deltaWeight(modes, weights) * fastestRate *
              Quad{state[modes - 1], state[2 * modes - 1], state[3 * modes - 1], 0};
}

/// As one store, which code for any processor would split.
MAXEY_RILEY_TARGET static void widen(const Triple& source, Quad& target)
{
    target = Quad{source[0], source[1], source[2], 0};
}

private:
/// Added to a divisor. Clang would move a division ahead of a test for zero.
static constexpr double notZero = 1e-100;

using PackBits [[gnu::vector_size(width * sizeof(double))]] = std::uint64_t;

template<class Number = Pack>
MAXEY_RILEY_TARGET static Number load(const double* source)
{
    using Unaligned [[gnu::aligned(sizeof(double))]] = Number;
    return *reinterpret_cast<const Unaligned*>(source);
}

/// Unlike memcpy, this lets the compiler keep pointers and flags in registers.
MAXEY_RILEY_TARGET static void store(double* target, Pack pack)
{
    using Unaligned [[gnu::aligned(sizeof(double))]] = Pack;
    *reinterpret_cast<Unaligned*>(target) = pack;
}

/// The compiler may not drop an addition to zero.
MAXEY_RILEY_TARGET static void add(Pack& total, Pack term, std::size_t index)
{
    total = index == 0 ? term : total + term;
}

/// Adds a pack's halves until the result's lanes are left.
template<std::size_t count, std::size_t left>
MAXEY_RILEY_TARGET static typename Lanes<left>::Type fold(const typename Lanes<count>::Type& pack)
{
    if constexpr (count == left)
    {
        return pack;
    }
    else
    {
        std::array<typename Lanes<count / 2>::Type, 2> parts;
        std::memcpy(parts.data(), &pack, sizeof pack);
        return fold<count / 2, left>(parts[0] + parts[1]);
    }
}

MAXEY_RILEY_TARGET static double sum(Pack pack)
{
    const Pair pair = fold<width, 2>(pack);
    return pair[0] + pair[1];
}

/// Even lanes get the sums of the first pack's neighbours, and odd lanes the second's.
template<std::size_t... lane>
MAXEY_RILEY_TARGET static Pack addNeighbours(Pack first, Pack second, std::index_sequence<lane...>)
{
    return Pack{(lane % 2 == 0 ? first : second)[lane / 2 * 2]...} +
           Pack{(lane % 2 == 0 ? first : second)[lane / 2 * 2 + 1]...};
}

/// The sum of the lanes of each of four packs.
template<std::size_t count = width>
MAXEY_RILEY_TARGET static void sums(Pack x, Pack y, Pack z, Pack spare, Quad& result)
{
    const auto front = addNeighbours(x, y, std::make_index_sequence<count>());
    const auto back = addNeighbours(z, spare, std::make_index_sequence<count>());
    if constexpr (count == 2)
    {
        result = Quad{front[0], front[1], back[0], back[1]};
    }
    else
    {
        const auto a = fold<count, 4>(front);
        const auto b = fold<count, 4>(back);
        result = Quad{a[0], a[1], b[0], b[1]} + Quad{a[2], a[3], b[2], b[3]};
    }
}

MAXEY_RILEY_TARGET static void weightedSums(std::size_t modes, const WeightPolynomial& weights,
                                            const double* state, Quad& result)
{
    Pack x{};
    Pack y{};
    Pack z{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack weight = weightAt<Pack>(weights, modes, j);
        add(x, weight * load(state + j), j);
        add(y, weight * load(state + modes + j), j);
        add(z, weight * load(state + 2 * modes + j), j);
    }
    sums(x, y, z, Pack{}, result);
}

/// A pack of the modes' weights, or as a double at `modes`, the delta function's.
template<class Number>
MAXEY_RILEY_TARGET static Number weightAt(const WeightPolynomial& weights, std::size_t modes,
                                          std::size_t first)
{
    const double* row = weights.rows + first;
    auto value = load<Number>(row);
    for (std::size_t power = 0; power < weights.degree; ++power)
    {
        row += WeightTable::rowLength(modes);
        value = value * weights.x + load<Number>(row);
    }
    return value;
}
