#include "maxeyRiley/flows/detail/splineFit.hpp"

#include "maxeyRiley/flows/detail/splineAxis.hpp"

#include <Eigen/LU>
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
    std::array<double, 4> weights{};
    for (Index sample = 0; sample < samples; ++sample)
    {
        const double turns = static_cast<double>(sample) * goldenRatio;
        const double scattered = turns - std::floor(turns);
        const auto line = static_cast<Index>(scattered * static_cast<double>(lines.count));
        const Index node = 2 + sample * inner / samples;
        if (neighbours.empty() || neighbours[0] != node - 2)
        {
            neighbours = {node - 2, node - 1, node + 1, node + 2};
            for (std::size_t i = 0; i < weights.size(); ++i)
            {
                weights[i] = lagrangeWeight(axis, neighbours, neighbours[i], node);
            }
        }
        const double* middle = &values[lines.offset(line, node)];
        double miss = *middle;
        for (std::size_t i = 0; i < weights.size(); ++i)
        {
            miss -= weights[i] * middle[(neighbours[i] - node) * lines.stride];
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
    std::vector<Index> offsets;
    const auto forEachValue = [&](auto visit)
    {
        for (Index node = 0; node < lines.length; ++node)
        {
            for (Index line = 0; line < batch.cols(); ++line)
            {
                visit(values[offsets[line] + node * lines.stride], batch(node, line));
            }
        }
    };
    for (Index first = 0; first < lines.count; first += batchSize)
    {
        batch.resize(lines.length, std::min(batchSize, lines.count - first));
        offsets.clear();
        for (Index line = 0; line < batch.cols(); ++line)
        {
            offsets.push_back(lines.offset(first + line, 0));
        }
        forEachValue([](double& stored, double& copy) { copy = stored; });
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
        }
        forEachValue([](double& stored, double& copy) { stored = copy; });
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

/// So many values of each snapshot, each `stride` after the last, as [value, snapshot].
Eigen::MatrixXd valuesOf(const std::vector<const GridData*>& snapshots, Index first, Index count,
                         Index stride = 1)
{
    Eigen::MatrixXd values(count, snapshots.size());
    for (Index n = 0; n < values.cols(); ++n)
    {
        if (snapshots[n] == nullptr)
        {
            values.col(n).setConstant(std::numeric_limits<double>::quiet_NaN());
            continue;
        }
        values.col(n) = Eigen::VectorXd::Map(&snapshots[n]->coefficients[first], count,
                                             Eigen::InnerStride<>(stride));
    }
    return values;
}

double errorOfWindow(const std::vector<const GridData*>& snapshots, const SplineAxis& time,
                     Index size)
{
    const Index stride = size / 20'000 * 6 + 1; // It meets every component.
    const Eigen::MatrixXd sample = valuesOf(snapshots, 0, (size + stride - 1) / stride, stride);
    const std::vector<double> values(sample.data(), sample.data() + sample.size());
    double square = meanSquareError(time, {sample.rows(), sample.cols(), sample.rows()}, values);
    square = square > 0 ? square / meanSquare(values) : 0;
    for (const GridData* snapshot : snapshots)
    {
        square += snapshot != nullptr
                      ? std::pow(snapshot->error, 2) / static_cast<double>(time.size())
                      : 0;
    }
    return std::sqrt(square);
}

/// For the cells in time from `first` on, as [cell in time, cell in space]. Empty if none is
/// missing.
std::vector<std::uint8_t> missingInWindow(const std::vector<const GridData*>& snapshots,
                                          std::size_t first, std::size_t last, std::size_t cells)
{
    std::vector<std::uint8_t> missing;
    for (std::size_t n = first; n <= last; ++n)
    {
        for (const GridData* end : {snapshots[n], snapshots[n + 1]})
        {
            if (end == nullptr || !end->missing.empty())
            {
                missing.resize((last + 1 - first) * cells);
                for (std::size_t cell = 0; cell < cells; ++cell)
                {
                    missing[(n - first) * cells + cell] |= end == nullptr ? 1 : end->missing[cell];
                }
            }
        }
    }
    return missing;
}

} // namespace

GridData windowOf(const std::vector<const GridData*>& snapshots, const flows::Axis& times,
                  std::ptrdiff_t firstCell, std::ptrdiff_t lastCell)
{
    const auto known = std::find_if(snapshots.begin(), snapshots.end(),
                                    [](const GridData* snapshot) { return snapshot != nullptr; });
    if (known == snapshots.end())
    {
        throw std::invalid_argument("all the velocities around that time are missing");
    }
    const SplineAxis time(times);
    const auto size = static_cast<Index>((*known)->coefficients.size());
    const Index first = time.splinesIn(firstCell).front();
    const Index count = time.splinesIn(lastCell).back() + 1 - first;

    GridData data{(*known)->axes,
                  std::vector<double>(size * count),
                  {},
                  errorOfWindow(snapshots, time, size),
                  {{firstCell, lastCell}}};
    data.axes[3] = times;
    data.missing = missingInWindow(snapshots, first, lastCell,
                                   size / (data.axes[2].nodes.size() == 1 ? 2 : 3));

    const Eigen::MatrixXd inverse = Eigen::MatrixXd(collocationMatrix(time)).inverse();
    auto coefficients = Eigen::MatrixXd::Map(data.coefficients.data(), size, count);
    constexpr Index batchSize = 512;
    for (Index start = 0; start < size; start += batchSize)
    {
        const Eigen::MatrixXd batch = valuesOf(snapshots, start, std::min(batchSize, size - start));
        coefficients.middleRows(start, batch.rows()).noalias() =
            batch * inverse.middleRows(first, count).transpose();
        for (Index row = 0; row < batch.rows(); ++row)
        {
            if (std::isnan(coefficients(start + row, 0)) && !batch.row(row).array().isNaN().all())
            {
                Eigen::VectorXd line = batch.row(row);
                const Eigen::ArrayX<bool> missing = line.array().isNaN();
                bridgeGaps(time, line);
                line = inverse * line;
                dropGuesses(time, missing, line);
                coefficients.row(start + row) = line.segment(first, count);
            }
        }
    }
    return data;
}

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
