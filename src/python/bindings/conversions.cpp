#include "bindings.hpp"

namespace bindings
{

std::optional<double> optionalNumber(const py::dict& arguments, const char* name)
{
    return arguments[name].is_none() ? std::nullopt : std::optional(number(arguments, name));
}

double number(const py::dict& arguments, const char* name)
{
    try
    {
        return arguments[name].cast<double>();
    }
    catch (const py::cast_error&)
    {
        throw py::type_error(
            name + (" must be a number, but is " + py::repr(arguments[name]).cast<std::string>()));
    }
}

std::vector<double> numbersIn(const py::handle& array)
{
    const auto values = array.cast<Array>();
    return {values.data(), values.data() + values.size()};
}

Vector vectorIn(const py::handle& array)
{
    return Vector(array.cast<Array>().data());
}

Array arrayOf(const std::vector<Vector>& vectors)
{
    static_assert(sizeof(Vector) == 3 * sizeof(double));
    return Array({vectors.size(), std::size_t{3}}, vectors.empty() ? nullptr : vectors[0].data());
}

Callback::Callback(const py::object& function, const char* name, int dimensions)
    : function_(std::make_shared<py::object>(function)), name_(name), dimensions_(dimensions)
{
}

maxeyRiley::Matrix Callback::matrix(const Vector& position, double time) const
{
    const Array values = checked((*function_)(argument(position), time), 2);
    maxeyRiley::Matrix result = maxeyRiley::Matrix::Zero();
    for (int n = 0; n < dimensions_ * dimensions_; ++n)
    {
        result(n / dimensions_, n % dimensions_) = values.data()[n];
    }
    return result;
}

Array Callback::checked(const py::object& returned, int rank) const
{
    Array values = Array::ensure(returned);
    // SciPy's interpolators return one point's vector as a row.
    const auto size = rank == 1 ? dimensions_ : dimensions_ * dimensions_;
    if (!values || values.size() != size || values.ndim() < rank)
    {
        const std::string count = std::to_string(dimensions_);
        throw py::value_error(std::string(name_) + " must return an array of the shape (" + count +
                              (rank == 1 ? ",)" : ", " + count + ")") + ", but returned " +
                              py::repr(returned).cast<std::string>());
    }
    return values;
}

} // namespace bindings
