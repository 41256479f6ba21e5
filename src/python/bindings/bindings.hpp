// The compiled part of the Python package. Its Python modules check the shapes that come here.
#pragma once

#include "maxeyRiley/batch/arrays.hpp"
#include "maxeyRiley/flows/grid.hpp"

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

namespace bindings
{

namespace py = pybind11;
using maxeyRiley::Vector;
using Array = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// Use this for one axis, and never array_t's constructor that takes a count. Up to pybind11 2.11
/// that reads an item's size from where NumPy 1 kept it, and under NumPy 2 its stride is 0.
template<class T>
py::array_t<T> flatArray(std::size_t count, const T* values = nullptr, py::handle owner = {})
{
    return py::array_t<T>(std::vector{count}, values, owner);
}

/// Python's Flow. A grid and a Python function have no Laplacian.
struct FlowWithLaplacian
{
    maxeyRiley::Flow flow;
    maxeyRiley::Flow laplacian = nullptr;
    std::optional<maxeyRiley::flows::Grid> grid = std::nullopt;
};

void addParticles(py::module_& module);
void addFlows(py::module_& module);
void addTracking(py::module_& module);
void addExact(py::module_& module);

/// From the table of particle.py.
std::vector<maxeyRiley::detail::BatchParticle> particlesIn(const Array& table);

/// Throws a TypeError that names the argument, unless it is None or a number.
std::optional<double> optionalNumber(const py::dict& arguments, const char* name);

double number(const py::dict& arguments, const char* name);
std::vector<double> numbersIn(const py::handle& array);
Vector vectorIn(const py::handle& array);
Array arrayOf(const std::vector<Vector>& vectors);

/// A Python function that any thread may copy. Calling it and its last copy's end need the GIL.
class Callback
{
public:
    Callback(const py::object& function, const char* name, int dimensions);

    Array argument(const Vector& vector) const { return flatArray(dimensions_, vector.data()); }

    template<class... Arguments>
    Vector vector(const Arguments&... arguments) const
    {
        Vector result = Vector::Zero();
        std::copy_n(checked((*function_)(arguments...), 1).data(), dimensions_, result.data());
        return result;
    }

    maxeyRiley::Matrix matrix(const Vector& position, double time) const;

    explicit operator bool() const { return !function_->is_none(); }

private:
    Array checked(const py::object& returned, int rank) const;

    std::shared_ptr<py::object> function_;
    const char* name_;
    int dimensions_;
};

} // namespace bindings
