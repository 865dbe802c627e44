// What the parts of the benchmark of splines share. tests/bench/splines.py builds and runs it.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

constexpr double tolerance = 1e-7;  // OpenCASCADE's Precision::Confusion(); models are about 1 wide

struct Vec {
    double x = 0, y = 0, z = 0;
    double operator[](int i) const { return i == 0 ? x : i == 1 ? y : z; }
};
inline Vec operator+(Vec a, Vec b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec operator-(Vec a, Vec b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec operator*(double k, Vec a) { return {k * a.x, k * a.y, k * a.z}; }
inline double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double norm(Vec a) { return std::sqrt(dot(a, a)); }

struct Box {
    Vec lo{HUGE_VAL, HUGE_VAL, HUGE_VAL}, hi{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    void add(Vec p, double margin = 0);
    // The parameters at which a ray enters and leaves, if it meets the box.
    std::optional<std::array<double, 2>> clip(Vec origin, Vec direction) const;
};

// A clamped curve or surface. A curve has degree 0 and one point along its second axis.
struct Model {
    int dimension = 3;
    std::array<int, 2> degree{}, count{1, 1};
    std::array<std::vector<double>, 2> knots{{{}, {0, 1}}};
    std::vector<Vec> points;      // the second index runs fastest
    std::vector<double> weights;  // empty if it is not rational

    int axes() const { return degree[1] ? 2 : 1; }
    bool is_bezier() const { return count[0] == degree[0] + 1 && count[1] == degree[1] + 1; }
    // The point and its two derivatives.
    std::array<Vec, 3> jet(const double *parameters) const;
};

enum class Task { plane_curves, overlap, pierce, rays, point_to_curve, point_to_surface, distance, section };

// A ray goes to all models of its case.
struct Query {
    size_t a = 0, b = 0;
    Vec point, direction;
};

struct Case {
    Task task;
    std::vector<Model> models;
    std::vector<Query> queries;
    size_t checked;  // so many queries also go to OpenCASCADE, and are held against the truth
};

using Parameters = std::array<double, 4>;  // the first operand's, then the second's

struct Place {
    enum Kind { point, overlap, curve, undecided } kind;
    size_t model;  // that a ray hit
    Parameters at, end;
    std::vector<Parameters> polyline;
};

struct Answer {
    std::vector<Place> places;  // of a distance: the one that is nearest
    double lo = 0, hi = 0;      // its bounds, with lo = 0 if none is claimed

    void add(Parameters at, size_t model = 0) { places.push_back({Place::point, model, at, {}, {}}); }
};

// One way to answer a case. All that depends on one model alone is done by prepare, which is timed apart.
using Solver = std::function<void(const Query &, Answer &)>;
struct Side {
    std::string name;
    std::function<Solver(const Case &)> prepare;
};

// Both sides cull the patches that a ray misses by these boxes.
std::vector<Box> control_boxes(const Case &);

Case make_case(const std::string &name, const std::string &teapot);
extern const Side ours;
std::vector<Side> peers(Task);

struct Score {
    size_t hits = 0, missed = 0, false_hits = 0, undecided = 0;
    size_t wrong() const { return missed + false_hits + undecided; }
};

// Holds each side's answer to a query against the truth.
std::vector<Score> judge(const Case &, const Query &, const std::vector<const Answer *> &);
