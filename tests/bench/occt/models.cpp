// The seeded inputs, and an evaluator of splines that owes nothing to either side.
#include <algorithm>
#include <fstream>
#include <random>
#include <stdexcept>

#include "bench.hpp"

void Box::add(Vec p, double margin) {
    lo = {std::min(lo.x, p.x - margin), std::min(lo.y, p.y - margin), std::min(lo.z, p.z - margin)};
    hi = {std::max(hi.x, p.x + margin), std::max(hi.y, p.y + margin), std::max(hi.z, p.z + margin)};
}

std::optional<std::array<double, 2>> Box::clip(Vec origin, Vec direction) const {
    double enters = 0, leaves = HUGE_VAL;
    for (int i = 0; i < 3; i++) {
        const double scale = 1 / direction[i], s = (lo[i] - origin[i]) * scale, t = (hi[i] - origin[i]) * scale;
        enters = std::max(enters, std::min(s, t));
        leaves = std::min(leaves, std::max(s, t));
    }
    if (enters > leaves) return {};
    return {{enters, leaves}};
}

std::vector<Box> control_boxes(const Case &c) {
    std::vector<Box> boxes(c.models.size());
    for (size_t k = 0; k < boxes.size(); k++)
        for (Vec p : c.models[k].points) boxes[k].add(p, tolerance);
    return boxes;
}

namespace {

// The B-splines that do not vanish at t, by the recurrence of Cox and de Boor.
struct Basis {
    int first;
    double value[8] = {1}, slope[8] = {};

    Basis(const Model &m, int axis, double t) {
        const std::vector<double> &k = m.knots[axis];
        const int p = m.degree[axis];
        const int span = int(std::upper_bound(k.begin() + p + 1, k.begin() + m.count[axis], t) - k.begin()) - 1;
        first = span - p;
        for (int d = 1; d <= p; d++) {
            double carried = 0, before = 0;
            for (int i = 0; i < d; i++) {
                const double left = k[span - d + 1 + i], right = k[span + 1 + i], share = value[i] / (right - left);
                value[i] = carried + (right - t) * share;
                slope[i] = d * (before - share);
                carried = (t - left) * share;
                before = share;
            }
            value[d] = carried;
            slope[d] = d * before;
        }
    }
};

std::mt19937_64 source;

// Not a standard distribution, whose numbers differ from one library to the next.
double uniform(double lo = 0, double hi = 1) { return lo + (hi - lo) * double(source() >> 11) * 0x1p-53; }
Vec jitter(double size) { return {uniform(-size, size), uniform(-size, size), uniform(-size, size)}; }

Model blank(int dimension, std::array<int, 2> degree, int spans, bool is_rational) {
    Model m;
    m.dimension = dimension;
    m.degree = degree;
    m.count = {degree[0] + spans, degree[1] + 1};
    for (int axis : {0, 1}) {
        m.knots[axis].assign(degree[axis] + 1, 0);
        for (int i = 1; axis == 0 && i < spans; i++) m.knots[0].push_back((i + uniform(-0.3, 0.3)) / spans);
        m.knots[axis].insert(m.knots[axis].end(), degree[axis] + 1, 1);
    }
    for (int i = 0; is_rational && i < m.count[0] * m.count[1]; i++) m.weights.push_back(uniform(0.5, 2));
    return m;
}

Model plane_cubic() {
    Model m = blank(2, {3, 0}, 1, false);
    for (int i = 0; i < 4; i++) m.points.push_back({uniform(), uniform(), 0});
    return m;
}

// A cubic NURBS of length 1 that swings to both sides of a line through the origin, and never turns back.
Model wave(int dimension, int spans, double angle) {
    Model m = blank(dimension, {3, 0}, spans, true);
    const Vec along{std::cos(angle), std::sin(angle), 0}, across{-along.y, along.x, 0}, up{0, 0, dimension - 2.0};
    for (int i = 0; i < m.count[0]; i++) {
        const Vec r = jitter(1.0 / spans);
        m.points.push_back((i / (m.count[0] - 1.0) - 0.5 + 0.3 * r.x) * along + 2 * r.y * across + 2 * r.z * up);
    }
    return m;
}

// A patch over the unit square, with bumps, and with its middle raised by bulge.
Model sheet(std::array<int, 2> degree, bool is_rational, double bumps, double height = 0, double bulge = 0) {
    Model m = blank(3, degree, 1, is_rational);
    for (int i = 0; i <= degree[0]; i++)
        for (int j = 0; j <= degree[1]; j++) {
            const double x = double(i) / degree[0], y = double(j) / degree[1];
            const double z = height + 2 * bulge * (x * (1 - x) + y * (1 - y)) + uniform(-bumps, bumps);
            m.points.push_back(Vec{x, y, z} + jitter(0.2 / degree[1]));
        }
    return m;
}

Model cubic_through_sheet() {
    Model m = blank(3, {3, 0}, 1, false);
    for (int i = 0; i < 4; i++) m.points.push_back({uniform(), uniform(), i / 3.0 - 0.5 + uniform(-0.5, 0.5)});
    return m;
}

// Boehm's insertion of a knot in a rational curve. It returns the knot's position.
int insert_knot(Model &m, double t) {
    std::vector<double> &k = m.knots[0];
    const int p = m.degree[0], span = int(std::upper_bound(k.begin(), k.end(), t) - k.begin()) - 1;
    m.points.insert(m.points.begin() + span, Vec(m.points[span]));
    m.weights.insert(m.weights.begin() + span, double(m.weights[span]));
    for (int i = span; i > span - p; i--) {
        const double a = (t - k[i]) / (k[i + p] - k[i]), left = (1 - a) * m.weights[i - 1], right = a * m.weights[i];
        m.weights[i] = left + right;
        m.points[i] = 1 / m.weights[i] * (left * m.points[i - 1] + right * m.points[i]);
    }
    k.insert(k.begin() + span + 1, t);
    m.count[0]++;
    return span + 1;
}

// The piece keeps the curve's parameters.
Model trimmed(Model m, double from, double to) {
    const int p = m.degree[0];
    int first = 0, last = 0;
    for (int i = 0; i < p; i++) first = insert_knot(m, from) - p;
    for (int i = 0; i < p; i++) last = insert_knot(m, to) - p;
    m.points = {m.points.begin() + first, m.points.begin() + last + 1};
    m.weights = {m.weights.begin() + first, m.weights.begin() + last + 1};
    m.knots[0] = {m.knots[0].begin() + first, m.knots[0].begin() + last + p + 2};
    m.knots[0].front() = from;
    m.knots[0].back() = to;
    m.count[0] = last - first + 1;
    return m;
}

// Each query pairs one of the first models with one of the second.
template <class First, class Second> Case pairs(Task task, size_t each, size_t checked, First first, Second second) {
    Case c{task, {}, {}, checked};
    for (size_t k = 0; k < each; k++) {
        c.models.push_back(first());
        c.models.push_back(second());
    }
    for (size_t k = 0; k < each * each; k++) c.queries.push_back({k % each * 2, (k + k / each) % each * 2 + 1, {}, {}});
    return c;
}

Case overlaps() {
    Case c{Task::overlap, {}, {}, 50};
    for (size_t k = 0; k < 200; k++) {
        c.models.push_back(wave(2, 20, uniform(0, 6)));
        const double from = uniform(0.05, 0.45), to = uniform(0.55, 0.95);
        c.models.push_back(trimmed(c.models.back(), from, to));
        c.queries.push_back({2 * k, 2 * k + 1, {}, {}});
    }
    return c;
}

template <class Make> Case points(Task task, size_t checked, Make make, Vec centre, Vec reach) {
    Case c{task, {}, {}, checked};
    std::generate_n(std::back_inserter(c.models), 20, make);
    for (size_t k = 0; k < 10000; k++) {
        const Vec r = jitter(1);
        c.queries.push_back({k % 20, 0, centre + Vec{r.x * reach.x, r.y * reach.y, r.z * reach.z}, {}});
    }
    return c;
}

Case rays(const std::string &teapot) {
    Case c{Task::rays, {}, {}, 1000};
    std::ifstream file(teapot);
    size_t patches = 0;
    for (file >> patches; file && c.models.size() < patches;) {
        std::array<int, 2> degree{};
        file >> degree[0] >> degree[1];
        Model m = blank(3, degree, 1, false);
        m.points.resize(m.count[0] * m.count[1]);
        for (Vec &p : m.points) file >> p.x >> p.y >> p.z;
        c.models.push_back(m);
    }
    if (!file) throw std::runtime_error("cannot read " + teapot);
    for (size_t k = 0; k < 10000; k++) {
        const Vec away = jitter(1), eye = Vec{0, 0, 1.5} + 8 / norm(away) * away;
        const Vec aim = Vec{uniform(-3, 3.4), uniform(-2, 2), uniform(0, 3.15)} - eye;
        c.queries.push_back({0, 0, eye, 1 / norm(aim) * aim});
    }
    return c;
}

}  // namespace

std::array<Vec, 3> Model::jet(const double *parameters) const {
    const Basis u(*this, 0, parameters[0]), v(*this, 1, axes() == 2 ? parameters[1] : 0);
    Vec sum[3];
    double weight[3] = {};
    for (int i = 0; i <= degree[0]; i++)
        for (int j = 0; j <= degree[1]; j++) {
            const size_t k = (u.first + i) * count[1] + v.first + j;
            const double w = weights.empty() ? 1 : weights[k];
            const double factors[] = {u.value[i] * v.value[j], u.slope[i] * v.value[j], u.value[i] * v.slope[j]};
            for (int d = 0; d < 3; d++) {
                sum[d] = sum[d] + w * factors[d] * points[k];
                weight[d] += w * factors[d];
            }
        }
    const double scale = 1 / weight[0];
    const Vec point = scale * sum[0];
    return {point, scale * (sum[1] - weight[1] * point), scale * (sum[2] - weight[2] * point)};
}

Case make_case(const std::string &name, const std::string &teapot) {
    std::seed_seq seed(name.begin(), name.end());
    source.seed(seed);
    auto slanted = [] { return wave(2, 20, uniform(-0.3, 0.3)); };
    auto bicubic = [] { return sheet({3, 3}, false, 0.4); };
    if (name == "cubics") return pairs(Task::plane_curves, 100, 2000, plane_cubic, plane_cubic);
    if (name == "nurbs") return pairs(Task::plane_curves, 60, 300, slanted, slanted);
    if (name == "overlap") return overlaps();
    if (name == "curve-patch") return pairs(Task::pierce, 100, 1000, cubic_through_sheet, bicubic);
    if (name == "rays") return rays(teapot);
    if (name == "point-curve")
        return points(Task::point_to_curve, 2000, [] { return wave(3, 20, 0); }, {}, {0.6, 0.3, 0.3});
    if (name == "point-patch")
        return points(Task::point_to_surface, 1000, [] { return sheet({5, 6}, true, 0.2); }, {0.5, 0.5, 0},
                      {0.5, 0.5, 0.4});
    if (name == "patch-distance")
        return pairs(Task::distance, 45, 200, [] { return sheet({3, 3}, false, 0.15, 0, 0.3); },
                     [] { return sheet({3, 3}, false, 0.15, 1, -0.3); });
    if (name == "patch-section") return pairs(Task::section, 45, 100, bicubic, bicubic);

    // These two have as many hits at any number of spans.
    const size_t dash = name.rfind('-');
    const int spans = std::stoi(name.substr(dash + 1));
    auto level = [=] { return wave(2, spans, uniform(-0.3, 0.3)); };
    auto upright = [=] { return wave(2, spans, uniform(1.3, 1.9)); };
    if (name.substr(0, dash) == "crossing") return pairs(Task::plane_curves, 32, 100, level, upright);
    if (name.substr(0, dash) == "projecting")
        return points(Task::point_to_curve, 100, [=] { return wave(3, spans, 0); }, {}, {0.5, 6.0 / spans, 6.0 / spans});
    throw std::runtime_error("there is no case " + name);
}
