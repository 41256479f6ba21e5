// Values at the mesh's points that are exact for a linear field.
#pragma once

#include "interpolation/PointMean.H"

namespace Foam::basset
{

/// Carries each point's mean from the centroid, where it holds, to the point:
///
///     value = mean - offset . gradient
///
/// Each sample has a gradient, by least squares through the means at its points. A point takes a
/// weighted mean of those of its samples.
class PointFit
{
public:
    explicit PointFit(PointMean mean);

    bool hasSamples(label point) const { return mean_.hasSamples(point); }
    label sampleCount() const { return mean_.sampleCount(); }

    /// Samples that are marked as level give no gradient. Every rank must call this.
    template<class Type>
    Field<Type> of(const Field<Type>& samples, const std::vector<bool>& isLevel) const;

private:
    /// By link.
    struct Weights
    {
        /// Of the point's mean in the sample's gradient.
        vector slope;
        /// Of the sample's gradient in the point's. It falls as errors would be magnified.
        scalar trust;
    };

    /// With less trust in all, the value fades to the plain mean. A sample has this much if it
    /// magnifies errors three times.
    static constexpr scalar leastTrust = 0.01;

    PointMean mean_;
    std::vector<Weights> weights_;
};

template<class Type>
Field<Type> PointFit::of(const Field<Type>& samples, const std::vector<bool>& isLevel) const
{
    using Gradient = typename outerProduct<vector, Type>::type;
    const std::vector<PointMean::Link>& links = mean_.links();
    Field<Type> values = mean_.of(samples);

    Field<Gradient> ofSamples(samples.size(), Zero);
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const PointMean::Link& link = links[i];
        ofSamples[link.sample] += weights_[i].slope * (values[link.point] - samples[link.sample]);
    }

    Field<Gradient> ofPoints(values.size(), Zero);
    scalarField trust(values.size(), 0);
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const PointMean::Link& link = links[i];
        if (!isLevel[link.sample])
        {
            ofPoints[link.point] += weights_[i].trust * ofSamples[link.sample];
            trust[link.point] += weights_[i].trust;
        }
    }
    addOverCoupledPoints(mean_.mesh(), ofPoints);
    addOverCoupledPoints(mean_.mesh(), trust);

    forAll(values, point)
    {
        values[point] -=
            (mean_.offsets()[point] & ofPoints[point]) / max(trust[point], scalar(leastTrust));
    }
    return values;
}

} // namespace Foam::basset
