// lur's side, through lur.hpp as a user would call it.
#include <lur.hpp>

#include "bench.hpp"

namespace {

constexpr double deviation = 1e-3;

lur::spline spline_of(const Model &m) {
    std::vector<lur::point> points;
    for (Vec p : m.points) points.push_back(m.dimension == 2 ? lur::point{p.x, p.y} : lur::point{p.x, p.y, p.z});
    if (m.axes() == 1) return lur::spline::curve(points, {.knots = m.knots[0]}, m.weights);
    auto rows = [&]<class T>(const std::vector<T> &all) {
        std::vector<std::vector<T>> result;
        for (auto row = all.begin(); row != all.end(); row += m.count[1]) result.emplace_back(row, row + m.count[1]);
        return result;
    };
    return lur::spline::surface(rows(points), {}, {}, rows(m.weights));
}

Parameters parameters_of(const lur::point &p) {
    Parameters at{};
    std::copy(p.begin(), p.end(), at.begin());
    return at;
}

void read(const std::vector<lur::hit> &hits, size_t model, Answer &answer) {
    for (const lur::hit &hit : hits) {
        answer.add(parameters_of(hit.parameters), model);
        Place &place = answer.places.back();
        if (hit.kind == lur::hit_kind::undecided) {
            place.kind = Place::undecided;
        } else if (hit.kind == lur::hit_kind::curve) {
            place.kind = Place::curve;
            try {
                for (const lur::point &row : hit.polyline(deviation)) place.polyline.push_back(parameters_of(row));
            } catch (const lur::input_error &) {
                place.kind = Place::undecided;
            }
        } else if (!hit.ends.empty()) {
            place = {Place::overlap, model, parameters_of(hit.ends[0]), parameters_of(hit.ends[1]), {}};
        }
    }
}

void read(const lur::nearest &nearest, Answer &answer) {
    answer.add(parameters_of(nearest.parameters));
    if (nearest.is_undecided) answer.places.back().kind = Place::undecided;
    answer.lo = nearest.distance.lo;
    answer.hi = nearest.distance.hi;
}

Solver prepare(const Case &c) {
    std::vector<lur::spline> all;
    for (const Model &m : c.models) all.push_back(spline_of(m));
    switch (c.task) {
    case Task::rays:
        return [all, boxes = control_boxes(c)](const Query &q, Answer &answer) {
            const auto ray = lur::spline::ray({q.point.x, q.point.y, q.point.z}, {q.direction.x, q.direction.y, q.direction.z});
            for (size_t k = 0; k < all.size(); k++)
                if (boxes[k].clip(q.point, q.direction)) read(lur::intersect(ray, all[k], {.tolerance = tolerance}), k, answer);
        };
    case Task::point_to_curve:
    case Task::point_to_surface:
        return [all](const Query &q, Answer &answer) {
            read(lur::closest(all[q.a], {q.point.x, q.point.y, q.point.z}, {.tolerance = tolerance}), answer);
        };
    case Task::distance:
        return [all](const Query &q, Answer &answer) { read(lur::closest(all[q.a], all[q.b], {.tolerance = tolerance}), answer); };
    default:
        return [all](const Query &q, Answer &answer) { read(lur::intersect(all[q.a], all[q.b], {.tolerance = tolerance}), 0, answer); };
    }
}

}  // namespace

const Side ours{"lur", prepare};
