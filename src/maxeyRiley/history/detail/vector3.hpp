// A vector in space, for code that must build without Eigen.
#pragma once

namespace maxeyRiley::detail
{

struct Vector3
{
    double x = 0;
    double y = 0;
    double z = 0;
};

inline Vector3 operator+(const Vector3& a, const Vector3& b)
{
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Vector3 operator-(const Vector3& a, const Vector3& b)
{
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline Vector3 operator*(double factor, const Vector3& a)
{
    return {factor * a.x, factor * a.y, factor * a.z};
}

inline Vector3& operator+=(Vector3& a, const Vector3& b)
{
    return a = a + b;
}

inline Vector3& operator-=(Vector3& a, const Vector3& b)
{
    return a = a - b;
}

inline bool operator!=(const Vector3& a, const Vector3& b)
{
    return a.x != b.x || a.y != b.y || a.z != b.z;
}

inline double dot(const Vector3& a, const Vector3& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// By rows.
struct Matrix3
{
    Vector3 x;
    Vector3 y;
    Vector3 z;
};

inline Vector3 operator*(const Matrix3& m, const Vector3& a)
{
    return {dot(m.x, a), dot(m.y, a), dot(m.z, a)};
}

} // namespace maxeyRiley::detail
