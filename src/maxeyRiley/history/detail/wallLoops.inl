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

MAXEY_RILEY_TARGET void momentsNearWall(std::size_t count, const double* coefficients, double dt,
                                        const WallInterval& interval, const WallPassage& passage,
                                        const double* state, WallMoments& moments) const override
{
    const std::size_t modes = Shape::count(count);
    const Gained firstSlip(interval.from, interval.sizeRatio * interval.slip);
    const Gained lastSlip(interval.to, interval.slip);
    const Gained jump(interval.from, interval.sizeRatio * interval.jump);

    // A direction's gain is along + share excess, so one sum for each of the two serves them all.
    std::array<Gains<Pack>, 3> first{};
    std::array<Gains<Pack>, 3> second{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Gains<Pack> from = gainsAt(interval.from, j);
        const Gains<Pack> to = gainsAt(interval.to, j);
        const Pack phi1 = load(coefficients + modes + j);
        const Pack phi2 = load(coefficients + 2 * modes + j);
        const Pack phi3 = load(coefficients + 3 * modes + j);
        const Pack output = interval.sizeRatio * weightsAt(interval.output, modes, j);
        const Pack ofJump = weightsAt(interval.ofJump, modes, j);
        const Pack ofChange = weightsAt(interval.ofChange, modes, j);
        const Gains<Pack> mean{0.5 * dt * (from.along + to.along),
                               0.5 * dt * (from.excess + to.excess)};
        for (std::size_t i = 0; i < 3; ++i)
        {
            const Pack past = output * load(state + i * modes + j) + ofJump * jump.at(from, i);
            const Pack ramp = ofChange * (lastSlip.at(to, i) - firstSlip.at(from, i));
            first[i].add(mean, phi1 * past + phi2 * ramp);
            second[i].add(mean, phi2 * past + phi3 * ramp);
        }
    }

    // The lumped impulse is a mode with no state, whose phi1, phi2 and phi3 are as 1, 1 and 1/2.
    const Gains<double> from{interval.from.along[modes], interval.from.excess[modes]};
    const Gains<double> to{interval.to.along[modes], interval.to.excess[modes]};
    const Pair mean{0.5 * (from.along + to.along), 0.5 * (from.excess + to.excess)};
    const double ofJump = deltaWeight(interval.ofJump, modes);
    const double ofChange = deltaWeight(interval.ofChange, modes);
    std::array<Pair, 3> firstSums{};
    std::array<Pair, 3> secondSums{};
    for (std::size_t i = 0; i < 3; ++i)
    {
        const double past = ofJump * jump.at(from, i);
        const double ramp = ofChange * (lastSlip.at(to, i) - firstSlip.at(from, i));
        firstSums[i] = totals(first[i].along, first[i].excess) + (past + ramp) * mean;
        secondSums[i] = totals(second[i].along, second[i].excess) + (past + 0.5 * ramp) * mean;
    }
    for (std::size_t i = 0; i < passage.size(); ++i)
    {
        moments[i].first = partIn(passage[i], firstSums);
        moments[i].second = partIn(passage[i], secondSums);
        sumOwnChange(modes, coefficients, dt, interval, passage[i].share, moments[i]);
    }
}

/// Of a vector whose components are each a pair of sums, over `along` and over `excess`.
MAXEY_RILEY_TARGET static Vector3 partIn(const WallPassage::Direction& direction,
                                         const std::array<Pair, 3>& sums)
{
    return direction.projector * (Vector3{sums[0][0], sums[1][0], sums[2][0]} +
                                  direction.share * Vector3{sums[0][1], sums[1][1], sums[2][1]});
}

/// Sets a1, a2 and a3, for the direction that is across the wall by this share.
MAXEY_RILEY_TARGET static void sumOwnChange(std::size_t modes, const double* coefficients,
                                            double dt, const WallInterval& interval, double share,
                                            HistoryMoments& moments)
{
    std::array<Pack, 3> a{};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Pack last = gainsAt(interval.to, j).in(share);
        const Pack mean = 0.5 * (gainsAt(interval.from, j).in(share) + last);
        const Pack weight = dt * weightsAt(interval.ofChange, modes, j) * mean;
        a[0] += weight * mean * load(coefficients + modes + j);
        a[1] += weight * last * load(coefficients + 2 * modes + j);
        a[2] += weight * last * load(coefficients + 3 * modes + j);
    }
    const double last = interval.to.along[modes] + share * interval.to.excess[modes];
    const double mean =
        0.5 * (interval.from.along[modes] + share * interval.from.excess[modes] + last);
    const double lumped = mean * deltaWeight(interval.ofChange, modes);
    const Pair a12 = totals(a[0], a[1]) + lumped * Pair{mean, last};
    moments.a1 = a12[0];
    moments.a2 = a12[1];
    moments.a3 = totals(a[2], a[2])[0] + 0.5 * lumped * last;
}

MAXEY_RILEY_TARGET void applyWallGains(std::size_t count, const WallGains& gains,
                                       const double* state, double* gained) const override
{
    const std::size_t modes = Shape::count(count);
    const std::array<Vector3, 3> rows{gains.across->x, gains.across->y, gains.across->z};
    for (std::size_t j = 0; j < modes; j += width)
    {
        const Gains<Pack> own = gainsAt(gains, j);
        const std::array<Pack, 3> z{load(state + j), load(state + modes + j),
                                    load(state + 2 * modes + j)};
        for (std::size_t i = 0; i < 3; ++i)
        {
            const Pack across = rows[i].x * z[0] + rows[i].y * z[1] + rows[i].z * z[2];
            store(gained + i * modes + j, own.along * z[i] + own.excess * across);
        }
    }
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
        const Gains<Pack> from = gainsAt(interval.from, j);
        const Gains<Pack> to = gainsAt(interval.to, j);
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

    MAXEY_RILEY_TARGET Number in(double share) const { return along + share * excess; }

    MAXEY_RILEY_TARGET void add(const Gains& gains, Number factor)
    {
        along += gains.along * factor;
        excess += gains.excess * factor;
    }
};

MAXEY_RILEY_TARGET static Gains<Pack> gainsAt(const WallGains& gains, std::size_t first)
{
    return {load(gains.along + first), load(gains.excess + first)};
}

/// A vector, to be multiplied by the gains of one mode after another.
struct Gained
{
    MAXEY_RILEY_TARGET Gained(const WallGains& gains, const Vector3& v) : whole{v.x, v.y, v.z}
    {
        const Vector3 part = *gains.across * v;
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
