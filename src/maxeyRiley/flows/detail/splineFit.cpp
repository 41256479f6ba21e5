#include "maxeyRiley/flows/detail/splineFit.hpp"

#include "maxeyRiley/flows/detail/splineAxis.hpp"

#include <Eigen/SparseLU>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace maxeyRiley::detail
{
namespace
{

using Eigen::Index;
using Line = Eigen::Ref<Eigen::VectorXd>;

/// Where the lines along one axis lie in an array.
struct Lines
{
    Index stride;
    Index length;
    Index count;

    Index offset(Index line, Index node) const
    {
        return (line / stride * length + node) * stride + line % stride;
    }
};

/// The weight of one of the nodes in the value at another of the polynomial through them.
double lagrangeWeight(const SplineAxis& axis, const std::vector<Index>& nodes, Index of, Index at)
{
    double weight = 1;
    for (const Index other : nodes)
    {
        if (other != of)
        {
            weight *= (axis.node(at) - axis.node(other)) / (axis.node(of) - axis.node(other));
        }
    }
    return weight;
}

/// The mean square of the splines' error, from a sample of the nodes. The cubic through a node's
/// four neighbours misses it by h^4 u''''/6, and the spline's rms error is h^4 u''''/600.
double meanSquareError(const SplineAxis& axis, const Lines& lines,
                       const std::vector<double>& values)
{
    const Index inner = axis.size() - 4;
    const Index samples = std::min<Index>(lines.count * inner, 100'000);
    constexpr double goldenRatio = 0.6180339887498949;
    double sum = 0;
    double count = 0;
    std::vector<Index> neighbours;
    for (Index sample = 0; sample < samples; ++sample)
    {
        const double scattered = std::fmod(static_cast<double>(sample) * goldenRatio, 1);
        const auto line = static_cast<Index>(scattered * static_cast<double>(lines.count));
        const Index node = 2 + sample * inner / samples;
        neighbours = {node - 2, node - 1, node + 1, node + 2};
        double miss = values[lines.offset(line, node)];
        for (const Index other : neighbours)
        {
            miss -=
                lagrangeWeight(axis, neighbours, other, node) * values[lines.offset(line, other)];
        }
        if (!std::isnan(miss))
        {
            sum += miss * miss / 1e4;
            ++count;
        }
    }
    return sum / std::max(count, 1.0);
}

double meanSquare(const std::vector<double>& values)
{
    const auto all = Eigen::ArrayXd::Map(values.data(), static_cast<Index>(values.size()));
    return all.isNaN().select(0, all.square()).sum() / static_cast<double>((!all.isNaN()).count());
}

/// Marks the cell before each marked node, as that node is its corner too.
void markCellsBefore(const SplineAxis& axis, const Lines& lines, std::vector<std::uint8_t>& marks)
{
    for (Index line = 0; line < lines.count; ++line)
    {
        const std::uint8_t first = marks[lines.offset(line, 0)];
        for (Index cell = 0; cell < axis.cells(); ++cell)
        {
            marks[lines.offset(line, cell)] |=
                cell + 1 < axis.size() ? marks[lines.offset(line, cell + 1)] : first;
        }
    }
}

/// Gives each missing node the value of a polynomial through the nearest known ones: a cubic
/// between them, and beyond them a parabola, which amplifies noise less. The spline forgets such a
/// guess nearly fourfold with each cell.
void bridgeGaps(const SplineAxis& axis, Line line)
{
    std::vector<Index> known;
    const Index images = axis.periodic() ? axis.size() : 0;
    for (Index number = -images; number < axis.size() + images; ++number)
    {
        if (!std::isnan(line[axis.index(number)]))
        {
            known.push_back(number);
        }
    }
    std::vector<Index> nearest;
    for (Index node = 0; node < axis.size(); ++node)
    {
        if (!std::isnan(line[node]))
        {
            continue;
        }
        const auto next = std::lower_bound(known.begin(), known.end(), node);
        auto first = next;
        auto last = next;
        while (last - first < (first < next && next < last ? 4 : 3) &&
               (first != known.begin() || last != known.end()))
        {
            const bool before =
                last == known.end() || (first != known.begin() && node - first[-1] < *last - node);
            before ? --first : ++last;
        }
        nearest.assign(first, last);
        line[node] = 0;
        for (const Index other : nearest)
        {
            line[node] += lagrangeWeight(axis, nearest, other, node) * line[axis.index(other)];
        }
    }
}

/// Leaves only the coefficients that cells between known values use. The others rest on guesses,
/// which the next axis must not take for data.
void dropGuesses(const SplineAxis& axis, const Eigen::ArrayX<bool>& missing, Line coefficients)
{
    Eigen::ArrayX<bool> used = Eigen::ArrayX<bool>::Zero(axis.size());
    for (Index cell = 0; cell < axis.cells(); ++cell)
    {
        if (!missing[cell] && !missing[axis.index(cell + 1)])
        {
            for (const Index index : axis.splinesIn(cell))
            {
                used[index] = true;
            }
        }
    }
    coefficients = used.select(coefficients, std::numeric_limits<double>::quiet_NaN());
}

/// Row i has the splines' values at node i.
Eigen::SparseMatrix<double> collocationMatrix(const SplineAxis& axis)
{
    Eigen::SparseMatrix<double> matrix(axis.size(), axis.size());
    matrix.reserve(Eigen::VectorXi::Constant(axis.size(), 6));
    for (Index node = 0; node < axis.size(); ++node)
    {
        const SplineAxis::Stencil stencil =
            axis.stencil(std::min(node, axis.cells() - 1), axis.node(node));
        for (int i = 0; i < stencil.count; ++i)
        {
            matrix.coeffRef(node, stencil.index[i]) += stencil.value[i];
        }
    }
    matrix.makeCompressed();
    return matrix;
}

/// Replaces the values on every line by the coefficients of the spline through them.
void fitLines(const SplineAxis& axis, const Lines& lines, std::vector<double>& values)
{
    const Eigen::SparseLU<Eigen::SparseMatrix<double>> factors(collocationMatrix(axis));
    if (factors.info() != Eigen::Success)
    {
        throw std::invalid_argument("the grid's nodes are too unevenly spaced for a spline");
    }

    // Neighbouring lines go together, as they share cache lines.
    const Index batchSize = std::clamp<Index>(lines.count / 32, 1, 32);
    Eigen::MatrixXd batch;
    Eigen::ArrayXX<bool> missing;
    for (Index first = 0; first < lines.count; first += batchSize)
    {
        batch.resize(lines.length, std::min(batchSize, lines.count - first));
        const auto stored = [&](Index line)
        {
            return Eigen::VectorXd::Map(&values[lines.offset(first + line, 0)], lines.length,
                                        Eigen::InnerStride<>(lines.stride));
        };
        for (Index line = 0; line < batch.cols(); ++line)
        {
            batch.col(line) = stored(line);
        }
        missing = batch.array().isNaN();
        for (Index line = 0; line < batch.cols(); ++line)
        {
            if (missing.col(line).any())
            {
                bridgeGaps(axis, batch.col(line));
            }
        }
        batch = factors.solve(batch).eval();
        for (Index line = 0; line < batch.cols(); ++line)
        {
            if (missing.col(line).any())
            {
                dropGuesses(axis, missing.col(line), batch.col(line));
            }
            stored(line) = batch.col(line);
        }
    }
}

/// Visits the axes that the flow depends on, for an array with so many numbers at each node.
template<class Visitor>
void forEachAxis(const GridData& data, Index perNode, std::size_t size, Visitor visit)
{
    Index stride = perNode;
    for (const flows::Axis& nodes : data.axes)
    {
        const SplineAxis axis(nodes);
        if (axis.size() > 1)
        {
            visit(axis, Lines{stride, axis.size(), static_cast<Index>(size) / axis.size()});
        }
        stride *= axis.size();
    }
}

} // namespace

void fitSpline(GridData& data, int components)
{
    std::vector<double>& values = data.coefficients;
    if (std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }))
    {
        data.missing.resize(values.size() / components);
        for (std::size_t node = 0; node < data.missing.size(); ++node)
        {
            data.missing[node] = std::isnan(values[node * components]) ? 1 : 0;
        }
        forEachAxis(data, 1, data.missing.size(),
                    [&](const SplineAxis& axis, const Lines& lines)
                    { markCellsBefore(axis, lines, data.missing); });
    }

    double errorSquared = 0;
    forEachAxis(data, components, values.size(),
                [&](const SplineAxis& axis, const Lines& lines)
                { errorSquared += meanSquareError(axis, lines, values); });
    data.error = errorSquared > 0 ? std::sqrt(errorSquared / meanSquare(values)) : 0;

    forEachAxis(data, components, values.size(),
                [&](const SplineAxis& axis, const Lines& lines) { fitLines(axis, lines, values); });
}

} // namespace maxeyRiley::detail
