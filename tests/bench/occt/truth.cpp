// The truth about a query, by dense sampling and descent on the benchmark's own evaluator. Descents also start from
// each side's hits, so a root that the samples miss still counts, but only once that evaluator confirms it.
#include <algorithm>
#include <map>

#include "bench.hpp"

namespace {

constexpr double root_gap = 1e-11;      // the distance at which a descent has found a root
constexpr double same_place = 1e-4;     // in parameters, for splines of up to 25 control points
constexpr double same_distance = 1e-6;  // ten tolerances
constexpr double near_polyline = 0.02;  // in space: far above either side's deviation

struct Pair {
    const Model &a, &b;

    int size() const { return a.axes() + b.axes(); }
    double gap(const Parameters &x) const { return norm(a.jet(&x[0])[0] - b.jet(&x[a.axes()])[0]); }
    const std::vector<double> &knots(int i) const { return i < a.axes() ? a.knots[i] : b.knots[i - a.axes()]; }
    bool is_same(const Parameters &x, const Parameters &y) const {
        const double reach = same_place * std::min(1.0, 25.0 / a.count[0]);
        return std::equal(x.begin(), x.begin() + size(), y.begin(), [=](double s, double t) { return std::abs(s - t) < reach; });
    }

    // A step of Levenberg and Marquardt, which holds the parameters that press against their ends.
    Parameters step(Parameters x, double damping) const {
        const auto p = a.jet(&x[0]), q = b.jet(&x[a.axes()]);
        const int n = size();
        Vec columns[4];
        double rows[4][5];
        for (int i = 0; i < n; i++) {
            columns[i] = i < a.axes() ? p[1 + i] : -1 * q[1 + i - a.axes()];
            const double push = dot(columns[i], q[0] - p[0]);
            if (push < 0 ? x[i] <= knots(i).front() : x[i] >= knots(i).back()) columns[i] = {};
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) rows[i][j] = dot(columns[i], columns[j]) + (i == j ? damping : 0);
            rows[i][n] = dot(columns[i], q[0] - p[0]);
        }
        for (int i = 0; i < n; i++)
            for (int k = 0; k < n; k++)
                for (int j = n; k != i && j >= i; j--) rows[k][j] -= rows[k][i] / rows[i][i] * rows[i][j];
        for (int i = 0; i < n; i++) x[i] = std::clamp(x[i] + rows[i][n] / rows[i][i], knots(i).front(), knots(i).back());
        return x;
    }

    Parameters descend(Parameters x, int steps) const {
        for (int i = 0; i < size(); i++) x[i] = std::clamp(x[i], knots(i).front(), knots(i).back());
        double now = gap(x), damping = 1e-4;
        for (; steps > 0 && now > root_gap / 100 && damping < 1e6; steps--) {
            const Parameters next = step(x, damping);
            const double then = gap(next);
            damping = then < now ? std::max(damping / 5, 1e-12) : damping * 10;
            if (then < now) x = next, now = then;
        }
        return x;
    }
};

// A tree of cells of parameters. A leaf's box holds its corners and its middle, with a margin for the bend.
struct Cell {
    Box box;
    Vec middle;
    std::array<double, 2> at;
    std::vector<Cell> halves;

    Cell(const Model &m, std::array<double, 2> lo, std::array<double, 2> hi, int depth)
        : at{(lo[0] + hi[0]) / 2, (lo[1] + hi[1]) / 2} {
        middle = m.jet(&at[0])[0];
        if (depth == 0) {
            Vec mean;
            for (std::array<double, 2> corner : {lo, hi, {lo[0], hi[1]}, {hi[0], lo[1]}}) {
                const Vec p = m.jet(&corner[0])[0];
                box.add(p);
                mean = mean + 0.25 * p;
            }
            for (Vec p : {box.lo, box.hi}) box.add(p, 2 * norm(middle - mean) + tolerance);
            return;
        }
        const int axis = depth % m.axes();
        std::array<double, 2> below = hi, above = lo;
        below[axis] = above[axis] = at[axis];
        halves.emplace_back(m, lo, below, depth - 1);
        halves.emplace_back(m, above, hi, depth - 1);
        for (const Cell &half : halves) box.add(half.box.lo), box.add(half.box.hi);
    }
    Cell(const Model &m, int depth) : Cell(m, {m.knots[0].front(), 0}, {m.knots[0].back(), 1}, depth) {}
};

// 64 by 64 cells of a patch; at least 256 of a curve, and 16 of each span.
const Cell &samples(const Model &m) {
    static std::map<const Model *, Cell> known;
    const int depth = m.axes() == 2 ? 12 : std::max(8, 5 + std::ilogb(m.count[0]));
    return known.try_emplace(&m, m, depth).first->second;
}

double apart(const Box &a, const Box &b) {
    auto along = [&](int i) { return std::max({0.0, a.lo[i] - b.hi[i], b.lo[i] - a.hi[i]}); };
    return norm({along(0), along(1), along(2)});
}

// Visits the pairs of leaves that are within reach, which the visitor may lower.
template <class Visit> void near_leaves(const Cell &a, const Cell &b, const double &reach, Visit visit) {
    if (apart(a.box, b.box) > reach) return;
    if (a.halves.empty() && b.halves.empty()) return visit(a, b);
    if (b.halves.empty() || (!a.halves.empty() && norm(a.box.hi - a.box.lo) > norm(b.box.hi - b.box.lo)))
        for (const Cell &half : a.halves) near_leaves(half, b, reach, visit);
    else
        for (const Cell &half : b.halves) near_leaves(a, half, reach, visit);
}

Parameters joined(const Pair &pair, const Cell &a, const Cell &b) {
    Parameters x{a.at[0], a.at[1]};
    std::copy_n(b.at.begin(), pair.b.axes(), x.begin() + pair.a.axes());
    return x;
}

Model segment(Vec from, Vec to, double length) { return {3, {1, 0}, {2, 1}, {{{0, 0, length, length}, {0, 1}}}, {from, to}, {}}; }

using Answers = std::vector<const Answer *>;

void judge_points(const Pair &pair, const Cell &first, size_t model, const Answers &answers, std::vector<Score> &scores) {
    std::vector<Parameters> roots;
    auto try_from = [&](Parameters x) {
        x = pair.descend(x, 25);
        auto is_known = [&](const Parameters &root) { return pair.is_same(root, x); };
        if (pair.gap(x) < root_gap && std::none_of(roots.begin(), roots.end(), is_known)) roots.push_back(x);
    };
    near_leaves(first, samples(pair.b), 0, [&](const Cell &a, const Cell &b) { try_from(joined(pair, a, b)); });
    for (const Answer *answer : answers)
        for (const Place &place : answer->places)
            if (place.model == model) try_from(place.at);
    for (size_t side = 0; side < answers.size(); side++) {
        std::vector<int> reports(roots.size());
        for (const Place &place : answers[side]->places) {
            if (place.model != model || place.kind == Place::undecided) continue;
            bool is_repeated = false;
            for (size_t k = 0; k < roots.size(); k++)
                if (pair.is_same(roots[k], place.at)) is_repeated |= reports[k]++ > 0;
            scores[side].false_hits += is_repeated || !(pair.gap(place.at) <= same_distance);
        }
        scores[side].hits += roots.size();
        scores[side].missed += std::count(reports.begin(), reports.end(), 0);
    }
}

// By construction the one hit is the whole second curve, at equal parameters.
Score judge_overlap(const Pair &pair, const Answer &answer) {
    const double from = pair.b.knots[0].front(), to = pair.b.knots[0].back();
    const bool is_found = std::any_of(answer.places.begin(), answer.places.end(), [&](const Place &place) {
        return place.kind == Place::overlap && pair.is_same(std::min(place.at, place.end), {from, from}) &&
               pair.is_same(std::max(place.at, place.end), {to, to});
    });
    return {1, !is_found, answer.places.size() - is_found, 0};
}

void judge_distance(const Pair &pair, const Cell &second, const Answers &answers, std::vector<Score> &scores) {
    double least = HUGE_VAL;
    Parameters best{};
    for (const Answer *answer : answers)
        for (const Place &place : answer->places) least = std::min(least, pair.gap(pair.descend(place.at, 100)));
    double reach = least + 0.01;
    near_leaves(samples(pair.a), second, reach, [&](const Cell &a, const Cell &b) {
        if (norm(a.middle - b.middle) < reach) reach = norm(a.middle - b.middle), best = joined(pair, a, b);
    });
    least = std::min(least, pair.gap(pair.descend(best, 300)));
    for (size_t side = 0; side < answers.size(); side++) {
        const Answer &answer = *answers[side];
        const bool is_true = answer.places.empty() || (answer.lo <= least + root_gap &&
                                                       std::abs(pair.gap(answer.places[0].at) - answer.hi) <= same_distance);
        scores[side] = {1, answer.places.empty() || answer.hi > least + same_distance, !is_true, 0};
    }
}

double from_segment(Vec p, Vec a, Vec b) {
    const double t = dot(p - a, b - a) / std::max(dot(b - a, b - a), 1e-300);
    return norm(p - a - std::clamp(t, 0.0, 1.0) * (b - a));
}

// A section counts as one hit, which is missed if any sampled root is far from all polylines.
void judge_section(const Pair &pair, const Answers &answers, std::vector<Score> &scores) {
    std::map<const Cell *, Vec> roots;
    near_leaves(samples(pair.a), samples(pair.b), 0, [&](const Cell &a, const Cell &b) {
        if (roots.count(&a)) return;
        const Parameters x = pair.descend(joined(pair, a, b), 12);
        if (pair.gap(x) < root_gap) roots[&a] = pair.a.jet(&x[0])[0];
    });
    for (size_t side = 0; side < answers.size(); side++) {
        std::vector<std::array<Vec, 2>> segments;
        for (const Place &place : answers[side]->places) {
            const std::vector<Parameters> rows = place.polyline.empty() ? std::vector{place.at} : place.polyline;
            for (size_t k = 0; k < rows.size(); k++)
                segments.push_back({pair.a.jet(&rows[k ? k - 1 : 0][0])[0], pair.a.jet(&rows[k][0])[0]});
            auto is_off = [&](const Parameters &x) { return !(pair.gap(x) <= near_polyline); };
            scores[side].false_hits += std::any_of(rows.begin(), rows.end(), is_off);
        }
        scores[side].hits = !roots.empty();
        scores[side].missed = std::any_of(roots.begin(), roots.end(), [&](const auto &root) {
            auto is_near = [&](const auto &s) { return from_segment(root.second, s[0], s[1]) <= near_polyline; };
            return std::none_of(segments.begin(), segments.end(), is_near);
        });
    }
}

}  // namespace

std::vector<Score> judge(const Case &c, const Query &q, const Answers &answers) {
    std::vector<Score> scores(answers.size());
    const Pair pair{c.models[q.a], c.models[q.b]};
    switch (c.task) {
    case Task::plane_curves:
    case Task::pierce: judge_points(pair, samples(pair.a), 0, answers, scores); break;
    case Task::overlap:
        for (size_t side = 0; side < answers.size(); side++) scores[side] = judge_overlap(pair, *answers[side]);
        break;
    case Task::rays: {
        const Model ray = segment(q.point, q.point + 16 * q.direction, 16);
        const Cell cells(ray, 9);
        for (size_t k = 0; k < c.models.size(); k++) judge_points({ray, c.models[k]}, cells, k, answers, scores);
        break;
    }
    case Task::point_to_curve:
    case Task::point_to_surface: {
        const Model point = segment(q.point, q.point, 1);
        judge_distance({pair.a, point}, Cell(point, 0), answers, scores);
        break;
    }
    case Task::distance: judge_distance(pair, samples(pair.b), answers, scores); break;
    case Task::section: judge_section(pair, answers, scores); break;
    }
    for (size_t side = 0; side < answers.size(); side++)
        for (const Place &place : answers[side]->places) scores[side].undecided += place.kind == Place::undecided;
    return scores;
}
