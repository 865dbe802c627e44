// Splines. Include <lur.hpp>, not this file.
#ifndef LUR_DETAIL_SPLINE_HPP
#define LUR_DETAIL_SPLINE_HPP

#include <lur/detail/options.hpp>

namespace lur {

namespace detail {

// For a fault that the C functions cannot see.
[[noreturn]] inline void refuse(const std::string &cause, const std::string &cure = "") {
    const std::string message = cure.empty() ? cause : cause + "; " + cure;
    lur_details details{};
    details.status = LUR_INVALID_INPUT;
    details.message = message.c_str();
    details.cause = cause.c_str();
    details.cure = cure.c_str();
    details.source = "";
    throw input_error(details);
}

// Up to six values, without allocating.
template <class T> class few {
public:
    few() = default;
    few(std::initializer_list<T> values) : few(values.begin(), values.size()) {}
    few(const T *first, std::size_t count) {
        for (std::size_t i = 0; i < count; i++) push_back(first[i]);
    }
    void push_back(const T &value) {
        if (size_ == capacity) throw error(LUR_INVALID_ARGUMENT, "a point or a region has at most 6 coordinates");
        values_[size_++] = value;
    }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T *data() const noexcept { return values_; }
    const T *begin() const noexcept { return values_; }
    const T *end() const noexcept { return values_ + size_; }
    const T &operator[](std::size_t i) const {
        if (i >= size_) throw error(LUR_OUT_OF_RANGE, "there is no coordinate " + std::to_string(i));
        return values_[i];
    }

private:
    static constexpr std::size_t capacity = 6;
    T values_[capacity]{};
    std::size_t size_ = 0;
};

}  // namespace detail

struct bounds {
    double lo = 0, hi = 0;
};

// In the plane, in space, or among parameters.
using point = detail::few<double>;
using region = detail::few<bounds>;

namespace detail {

inline region region_of(const double (*ranges)[2], std::size_t count) {
    region sides;
    for (std::size_t i = 0; i < count; i++) sides.push_back({ranges[i][0], ranges[i][1]});
    return sides;
}

}  // namespace detail

// One parameter of a spline, as in lur_axis. The default is one Bezier span on [0, 1].
struct axis {
    std::size_t degree = 0;  // 0 for the one that the knots imply
    std::vector<double> knots{};
    bool periodic = false;
};

// A Bezier, B-spline or rational curve or surface, or a line or a ray. Each double is taken at its exact value.
class spline : public detail::owner<lur_spline> {
public:
    using owner::owner;

    static spline curve(const std::vector<point> &points, const axis &t = {}, const std::vector<double> &weights = {}) {
        return make(points, weights, {along(t, points.size())});
    }
    // points[i][j] is number i along u and number j along v.
    static spline surface(const std::vector<std::vector<point>> &points, const axis &u = {}, const axis &v = {},
                          const std::vector<std::vector<double>> &weights = {}) {
        const std::size_t columns = points.empty() ? 0 : points[0].size();
        return make(joined(points, columns), joined(weights, columns), {along(u, points.size()), along(v, columns)});
    }
    // origin + t direction, for all t or for those from 0.
    static spline line(const point &origin, const point &direction) {
        return straight(lur_spline_line, origin, direction);
    }
    static spline ray(const point &origin, const point &direction) {
        return straight(lur_spline_ray, origin, direction);
    }

    std::size_t dimension() const { return extent().dimension; }
    region domain() const {
        const lur_extent whole = extent();
        return detail::region_of(whole.domain, whole.parameter_count);
    }
    region bounds() const {
        const lur_extent whole = extent();
        return detail::region_of(whole.bounds, whole.dimension);
    }
    point at(const point &parameters) const {
        detail::context ctx;
        const double *coordinates = nullptr;
        std::size_t count = 0;
        ctx.check(lur_spline_at(ctx, native_handle(), parameters.data(), parameters.size(), &coordinates, &count));
        return {coordinates, count};
    }

private:
    static void require(bool condition, const char *cause) {
        if (!condition) detail::refuse(cause);
    }
    static lur_axis along(const axis &a, std::size_t count) {
        return {count, a.degree, a.knots.data(), a.knots.size(), a.periodic};
    }
    template <class T> static std::vector<T> joined(const std::vector<std::vector<T>> &rows, std::size_t columns) {
        std::vector<T> all;
        for (const std::vector<T> &row : rows) {
            require(row.size() == columns, "the rows of a surface's points and weights must be of one length");
            all.insert(all.end(), row.begin(), row.end());
        }
        return all;
    }
    static spline make(const std::vector<point> &points, const std::vector<double> &weights,
                       std::initializer_list<lur_axis> axes) {
        require(!points.empty(), "a spline needs at least 2 control points, not 0");
        require(weights.empty() || weights.size() == points.size(), "each control point needs one weight");
        std::vector<double> coordinates;
        coordinates.reserve(points.size() * points[0].size());
        for (const point &p : points) {
            require(p.size() == points[0].size(), "the control points are of mixed dimensions");
            coordinates.insert(coordinates.end(), p.begin(), p.end());
        }
        return spline(detail::make<lur_spline>(lur_spline_new, points[0].size(), coordinates.data(), points.size(),
                                               weights.empty() ? nullptr : weights.data(), axes.begin(), axes.size()));
    }
    template <class Function> static spline straight(Function function, const point &origin, const point &direction) {
        require(origin.size() == direction.size(), "the origin and the direction are of mixed dimensions");
        return spline(detail::make<lur_spline>(function, origin.size(), origin.data(), direction.data()));
    }
    lur_extent extent() const {
        detail::context ctx;
        const lur_extent *lent = nullptr;
        ctx.check(lur_spline_extent(ctx, native_handle(), &lent));
        return *lent;
    }
};

}  // namespace lur

#endif
