// The loops of a ModeLoops for a sphere near a wall. See modeLoops.inl, which includes them.
//
// With a matrix of gains g for each mode, z' = -rate z + entry (g q)' and Dq = sum output g z.

MAXEY_RILEY_TARGET void fillWallGains(std::size_t count, const double* rates, double viscousTime,
                                      const double* lumpedShares, const WallSite& site,
                                      double* rows) const override
{
    const std::size_t modes = Shape::count(count);
    double* excess = rows + WeightTable::rowLength(modes);
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack rate = viscousTime * load(rates + j);
        const Pack along = root(filterAt(site.parallel().filter, rate));
        store(rows + j, along);
        store(excess + j, root(filterAt(site.normal().filter, rate)) - along);
    }
    Pack along{};
    Pack across{};
    for (std::size_t j = 0; j < lanes; j += width)
    {
        const Pack rate = viscousTime * load(rates + modes + j);
        along += load(lumpedShares + j) * filterAt(site.parallel().filter, rate);
        across += load(lumpedShares + j) * filterAt(site.normal().filter, rate);
    }
    const Pair lumped = totals(along, across);
    rows[modes] = std::sqrt(lumped[0]);
    excess[modes] = std::sqrt(lumped[1]) - rows[modes];
}

MAXEY_RILEY_TARGET HistoryMoments momentsNearWall(std::size_t count, const double* coefficients,
                                                  double dt, const WallInterval& interval,
                                                  double share, const double* state) const override
{
    const std::size_t modes = Shape::count(count);
    const Gained firstSlip(interval.from, interval.slip);
    const Gained lastSlip(interval.to, interval.slip);
    const Gained jump(interval.from, interval.jump);
    std::array<Pack, 3> first{};
    std::array<Pack, 3> second{};
    std::array<Pack, 3> a{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Gains<Pack> from{load(interval.from.along + j), load(interval.from.excess + j)};
        const Gains<Pack> to{load(interval.to.along + j), load(interval.to.excess + j)};
        const Pack last = to.along + share * to.excess;
        const Pack mean = 0.5 * (from.along + share * from.excess + last);
        const Pack phi1 = dt * mean * load(coefficients + modes + j);
        const Pack phi2 = dt * mean * load(coefficients + 2 * modes + j);
        const Pack phi3 = dt * mean * load(coefficients + 3 * modes + j);
        const Pack output = interval.sizeRatio * weightsAt(interval.output, modes, j);
        const Pack ofJump = interval.sizeRatio * weightsAt(interval.ofJump, modes, j);
        const Pack ofChange = weightsAt(interval.ofChange, modes, j);
        for (std::size_t i = 0; i < 3; ++i)
        {
            const Pack past = output * load(state + i * modes + j) + ofJump * jump.at(from, i);
            const Pack ramp =
                ofChange * (lastSlip.at(to, i) - interval.sizeRatio * firstSlip.at(from, i));
            first[i] += phi1 * past + phi2 * ramp;
            second[i] += phi2 * past + phi3 * ramp;
        }
        a[0] += ofChange * phi1 * mean;
        a[1] += ofChange * phi2 * last;
        a[2] += ofChange * phi3 * last;
    }

    // The lumped impulse is a mode with no state, whose phi1, phi2 and phi3 are as 1, 1 and 1/2.
    const Gains<double> from{interval.from.along[modes], interval.from.excess[modes]};
    const Gains<double> to{interval.to.along[modes], interval.to.excess[modes]};
    const double last = to.along + share * to.excess;
    const double mean = 0.5 * (from.along + share * from.excess + last);
    const double ofJump = mean * interval.sizeRatio * deltaWeight(interval.ofJump, modes);
    const double ofChange = mean * deltaWeight(interval.ofChange, modes);
    std::array<Pair, 3> moments{};
    for (std::size_t i = 0; i < 3; ++i)
    {
        const double ramp =
            ofChange * (lastSlip.at(to, i) - interval.sizeRatio * firstSlip.at(from, i));
        moments[i] = totals(first[i], second[i]) + ofJump * jump.at(from, i) + Pair{ramp, ramp / 2};
    }
    const Pair a12 = totals(a[0], a[1]) + ofChange * Pair{mean, last};
    return {{moments[0][0], moments[1][0], moments[2][0]},
            {moments[0][1], moments[1][1], moments[2][1]},
            a12[0],
            a12[1],
            totals(a[2], a[2])[0] + 0.5 * ofChange * last};
}

MAXEY_RILEY_TARGET void advanceNearWall(std::size_t count, const double* coefficients,
                                        const WallInterval& interval, const double* inverseOutput,
                                        const Vector3& lead, const Vector3& ramp,
                                        double* state) const override
{
    const std::size_t modes = Shape::count(count);
    const double sizeRatio = interval.sizeRatio;
    const Gained jump(interval.from, sizeRatio * interval.jump);
    const Gained early(interval.from, lead);
    const Gained firstSlip(interval.from, sizeRatio * interval.slip + lead);
    const Gained lastSlip(interval.to, interval.slip + lead + ramp);
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Gains<Pack> from{load(interval.from.along + j), load(interval.from.excess + j)};
        const Gains<Pack> to{load(interval.to.along + j), load(interval.to.excess + j)};
        Pack ofJump = Pack{} + 1;
        Pack ofChange = ofJump;
        if (inverseOutput != nullptr)
        {
            ofJump = weightsAt(interval.ofJump, modes, j) * load(inverseOutput + j);
            ofChange = weightsAt(interval.ofChange, modes, j) * load(inverseOutput + j);
        }
        const Pack decay = load(coefficients + j);
        const Pack phi1 = load(coefficients + modes + j);
        for (std::size_t i = 0; i < 3; ++i)
        {
            double* z = state + i * modes + j;
            store(z, decay * (sizeRatio * load(z) + ofJump * jump.at(from, i) +
                              ofChange * early.at(from, i)) +
                         phi1 * ofChange * (lastSlip.at(to, i) - firstSlip.at(from, i)));
        }
    }
}

template<class Number>
struct Gains
{
    Number along;
    Number excess;
};

/// A vector, to be multiplied by the gains of one mode after another.
struct Gained
{
    MAXEY_RILEY_TARGET Gained(const WallGains& gains, const Vector3& v) : whole{v.x, v.y, v.z}
    {
        const Vector3 part = gains.across * v;
        across = {part.x, part.y, part.z};
    }

    template<class Number>
    MAXEY_RILEY_TARGET Number at(const Gains<Number>& gains, std::size_t i) const
    {
        return gains.along * whole[i] + gains.excess * across[i];
    }

    std::array<double, 3> whole;
    std::array<double, 3> across;
};

MAXEY_RILEY_TARGET static Pack filterAt(const WallCoefficients::Filter& filter, Pack r)
{
    // Over one denominator, since a division takes as long as all the rest.
    const Pack first = r + filter.c[0];
    const Pack second = r + filter.c[1];
    const Pack third = r * (r - filter.e[0]) + filter.e[1];
    return r *
           ((filter.a[0] * second + filter.a[1] * first) * third +
            (filter.b[0] + filter.b[1] * r) * first * second) /
           (first * second * third);
}

MAXEY_RILEY_TARGET static Pack root(Pack square)
{
    for (std::size_t lane = 0; lane < width; ++lane)
    {
        square[lane] = std::sqrt(square[lane]);
    }
    return square;
}
