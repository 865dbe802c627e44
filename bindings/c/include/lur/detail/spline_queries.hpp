// Intersections and closest points of splines. Include <lur.hpp>, not this file.
#ifndef LUR_DETAIL_SPLINE_QUERIES_HPP
#define LUR_DETAIL_SPLINE_QUERIES_HPP

#include <lur/detail/spline.hpp>

namespace lur {

enum class hit_kind : lur_hit_kind {
    crossing = LUR_HIT_CROSSING,
    contact = LUR_HIT_CONTACT,
    overlap = LUR_HIT_OVERLAP,
    curve = LUR_HIT_CURVE,
    undecided = LUR_HIT_UNDECIDED,
};

class hit;

namespace detail {
template <class Function, class... Splines> std::vector<hit> find_hits(const options &, Function, const Splines &...);
constexpr std::size_t path_parameters = 4;  // those of two surfaces
}  // namespace detail

// One connected place where splines meet, as in lur_hit. Parameters are the first spline's, then the next one's.
class hit {
public:
    hit_kind kind = hit_kind::undecided;
    ::lur::point parameters, point;
    region bounds;
    std::vector<::lur::point> ends;  // two for an overlap along a curve or an open curve, and else none
    bool is_closed = false;

    // Of a curve where two surfaces meet: rows of parameters, whose straight pieces stay within the deviation of it.
    std::vector<::lur::point> polyline(double deviation, const options &o = {}) const {
        if (!path_) detail::refuse("only a curve where two surfaces meet has a polyline");
        std::vector<::lur::point> rows;
        detail::ask<std::size_t>(o, [&](lur_context *ctx, const lur_options *prepared, std::size_t *count) {
            const double *lent = nullptr;
            const lur_status code = lur_path_polyline(ctx, path_.get(), deviation, prepared, &lent, count);
            rows.reserve(*count);
            for (std::size_t k = 0; k < *count; k++)
                rows.emplace_back(lent + k * detail::path_parameters, detail::path_parameters);
            return code;
        });
        return rows;
    }
    // A chain of boxes of parameters that is proved to hold such a curve. Any other hit has none.
    std::vector<region> tube() const {
        if (!path_) return {};
        detail::context ctx;
        const double *lent = nullptr;
        std::size_t count = 0;
        ctx.check(lur_path_tube(ctx, path_.get(), &lent, &count));
        std::vector<region> boxes(count);
        for (region &sides : boxes)
            for (; sides.size() < detail::path_parameters; lent += 2) sides.push_back({lent[0], lent[1]});
        return boxes;
    }

private:
    template <class Function, class... Splines>
    friend std::vector<hit> detail::find_hits(const options &, Function, const Splines &...);

    void read(const detail::context &ctx, const lur_hit &h, std::size_t index) {
        kind = hit_kind{h.kind};
        parameters = {h.parameters, h.parameter_count};
        point = {h.point, h.dimension};
        bounds = detail::region_of(h.bounds, h.parameter_count);
        if (h.has_ends) ends = {{h.ends[0], h.parameter_count}, {h.ends[1], h.parameter_count}};
        is_closed = h.is_closed != 0;
        if (h.parameter_count == detail::path_parameters && (kind == hit_kind::curve || kind == hit_kind::overlap)) {
            lur_path *made = nullptr;
            ctx.check(lur_hit_path(ctx, index, &made));
            path_ = detail::own(made);
        }
    }

    std::shared_ptr<lur_path> path_;
};

// Where a spline comes closest to a point or to another spline, as in lur_nearest.
struct nearest {
    bounds distance;
    ::lur::point parameters, point;
    bool is_undecided = false;
};

namespace detail {

template <class Function, class... Splines>
std::vector<hit> find_hits(const options &o, Function function, const Splines &...splines) {
    context ctx;
    call_options prepared(ctx, o);
    const lur_hit *held = nullptr;
    std::size_t count = 0;
    const lur_status code = function(ctx, splines.native_handle()..., prepared.get(), &held, &count);
    prepared.rethrow();
    ctx.check(code);
    std::vector<hit> hits(count);
    for (std::size_t k = 0; k < count; k++) hits[k].read(ctx, held[k], k);
    return hits;
}

inline nearest nearest_of(const lur_nearest &n) {
    return {{n.lo, n.hi}, {n.parameters, n.parameter_count}, {n.point, n.dimension}, n.is_undecided != 0};
}

}  // namespace detail

// The places where two splines meet, each once. options::tolerance is a distance, and 0 asks for the exact answer.
inline std::vector<hit> intersect(const spline &a, const spline &b, const options &o = {}) {
    return detail::find_hits(o, lur_intersect, a, b);
}

// The points where three surfaces meet.
inline std::vector<hit> intersect_three(const spline &a, const spline &b, const spline &c, const options &o = {}) {
    return detail::find_hits(o, lur_intersect_three, a, b, c);
}

inline std::vector<hit> self_intersect(const spline &curve, const options &o = {}) {
    return detail::find_hits(o, lur_self_intersect, curve);
}

// Proved bounds on the least distance, edges and corners included.
inline nearest closest(const spline &a, const spline &b, const options &o = {}) {
    return detail::nearest_of(detail::ask<lur_nearest>(o, lur_closest, a.native_handle(), b.native_handle()));
}

inline nearest closest(const spline &a, const point &p, const options &o = {}) {
    return detail::nearest_of(detail::ask<lur_nearest>(o, lur_closest_to_point, a.native_handle(), p.data(), p.size()));
}

}  // namespace lur

#endif
