#pragma once

#include "maxeyRiley/flows/axis.hpp"

#include <array>
#include <cstddef>

namespace maxeyRiley::detail
{

/// The B-splines along one ascending axis, one for each node. They are cubic, unless there are too
/// few nodes. The second node from an end is not a knot, which keeps the fourth order up to there.
class SplineAxis
{
public:
    /// The splines that are not zero in a cell. Entries past `count` repeat an index, with no
    /// weight.
    struct Stencil
    {
        int count = 1;
        std::array<std::ptrdiff_t, 4> index{};
        std::array<double, 4> value{};
        std::array<double, 4> slope{};
    };

    explicit SplineAxis(const flows::Axis& axis);

    /// Makes an axis that is not periodic hold only these cells, and those between.
    void narrow(std::ptrdiff_t firstCell, std::ptrdiff_t lastCell);

    std::ptrdiff_t size() const { return size_; }
    std::ptrdiff_t cells() const { return period_ > 0 || size_ == 1 ? size_ : size_ - 1; }
    bool periodic() const { return period_ > 0; }

    /// On a periodic axis, nodes and cells are numbered on through the periods.
    double node(std::ptrdiff_t number) const;
    std::ptrdiff_t index(std::ptrdiff_t number) const;

    /// Whether the coordinate is on the axis, or off it by no more than rounding explains.
    bool holds(double x) const { return x >= lowest_ && x <= highest_; }

    /// The number of the cell that holds the coordinate.
    std::ptrdiff_t cellAt(double x) const;

    /// The cell beyond the face that the coordinate lies on, if any, or else the same cell.
    std::ptrdiff_t cellAcross(std::ptrdiff_t cell, double x) const;

    /// The coordinate in units of cells.
    double inCells(double x) const;

    std::array<std::ptrdiff_t, 4> splinesIn(std::ptrdiff_t cell) const;
    Stencil stencil(std::ptrdiff_t cell, double x) const;

private:
    double margin(std::ptrdiff_t cell) const;

    std::ptrdiff_t size_;
    double period_;
    int degree_;
    std::vector<double> nodes_;
    std::vector<double> knots_;
    double cellsPerLength_ = 0;
    double lowest_;
    double highest_;
    std::ptrdiff_t firstCell_ = 0;
    std::ptrdiff_t lastCell_;
};

} // namespace maxeyRiley::detail
