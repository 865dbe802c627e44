// Runs one case, and writes a line of JSON for each side. Usage: splines TEAPOT CASE MODE. The modes:
//   both    lur and OpenCASCADE
//   lur     lur alone
//   all     lur alone, with all queries held against the truth
//   NUMBER  the models of that query, as JSON
//   memory  a million queries to lur
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <ctime>
#include <fstream>

#include "bench.hpp"

namespace {

constexpr int least_passes = 3;
constexpr double least_microseconds = 2e5, long_pass = 1e6;

double microseconds(clockid_t clock) {
    timespec now;
    clock_gettime(clock, &now);
    return double(now.tv_sec) * 1e6 + double(now.tv_nsec) / 1e3;
}

// Of all threads, so that Go's collector counts.
double processor() { return microseconds(CLOCK_PROCESS_CPUTIME_ID); }

void ask(const Solver &solver, const Query &query, Answer &answer) {
    answer.places.clear();
    solver(query, answer);
}

// The processor's time for a query, in the best of some passes over those that are checked. A pass is
// repeated until it is long enough to have its share of collections.
double mean_time(const Case &c, const Solver &solver) {
    Answer answer;
    double best = HUGE_VAL;
    for (int pass = 0; pass < least_passes; pass++) {
        const double start = processor();
        double done = 0;
        for (; processor() - start < least_microseconds / least_passes; done += double(c.checked))
            for (size_t k = 0; k < c.checked; k++) ask(solver, c.queries[k], answer);
        best = std::min(best, (processor() - start) / done);
    }
    return best;
}

// The sorted times of all queries. The processor's clock is too dear to read for each, so it is the least wall time of some passes.
std::vector<double> each_time(const Case &c, const Solver &solver) {
    Answer answer;
    std::vector<double> times(c.queries.size(), HUGE_VAL);
    for (int pass = 0; pass < least_passes; pass++)
        for (size_t k = 0; k < times.size(); k++) {
            const double start = microseconds(CLOCK_MONOTONIC);
            ask(solver, c.queries[k], answer);
            times[k] = std::min(times[k], microseconds(CLOCK_MONOTONIC) - start);
        }
    std::sort(times.begin(), times.end());
    return times;
}

struct Run {
    std::vector<Answer> answers;
    double preparing = HUGE_VAL, mean, median = 0, tail = 0;  // tail is the 99.9th percentile

    Run(const Case &c, const Side &side, bool is_ours) : answers(c.checked) {
        Solver solver;
        for (int pass = 0; pass < least_passes; pass++) {
            const double start = processor();
            solver = side.prepare(c);
            preparing = std::min(preparing, (processor() - start) / double(c.models.size()));
        }
        const double start = processor();
        for (size_t k = 0; k < c.checked; k++) ask(solver, c.queries[k], answers[k]);
        const double first = processor() - start;
        mean = first > long_pass ? first / double(c.checked) : mean_time(c, solver);
        if (!is_ours) return;
        const std::vector<double> times = each_time(c, solver);
        median = times[times.size() / 2];
        tail = times[times.size() * 999 / 1000];
    }
};

void compare(const Case &c, const std::vector<Side> &sides) {
    std::vector<Run> runs;
    for (const Side &side : sides) runs.emplace_back(c, side, runs.empty());
    std::vector<Score> totals(sides.size());
    std::vector<size_t> differing(sides.size());
    for (size_t k = 0; k < c.checked; k++) {
        std::vector<const Answer *> answers;
        for (const Run &run : runs) answers.push_back(&run.answers[k]);
        const std::vector<Score> scores = judge(c, c.queries[k], answers);
        for (size_t side = 0; side < sides.size(); side++) {
            totals[side].hits += scores[side].hits;
            totals[side].missed += scores[side].missed;
            totals[side].false_hits += scores[side].false_hits;
            totals[side].undecided += scores[side].undecided;
            differing[side] += answers[side]->places.size() != answers[0]->places.size() ||
                               scores[side].wrong() != scores[0].wrong();
        }
        if (scores[0].wrong())
            std::fprintf(stderr, "query %zu: lur has %zu missed, %zu false and %zu undecided\n", k, scores[0].missed,
                         scores[0].false_hits, scores[0].undecided);
    }
    for (size_t side = 0; side < sides.size(); side++)
        std::printf(R"({"name": "%s", "queries": %zu, "checked": %zu, "preparing": %g, "mean": %g, "median": %g, "tail": %g, )"
                    R"("hits": %zu, "missed": %zu, "false": %zu, "undecided": %zu, "differing": %zu})" "\n",
                    sides[side].name.c_str(), c.queries.size(), c.checked, runs[side].preparing, runs[side].mean,
                    runs[side].median, runs[side].tail, totals[side].hits, totals[side].missed, totals[side].false_hits,
                    totals[side].undecided, differing[side]);
}

// Writes the resident megabytes after each tenth of a million queries.
void watch_memory(const Case &c) {
    const Solver solver = ours.prepare(c);
    Answer answer;
    for (size_t k = 1; k <= 1000000; k++) {
        ask(solver, c.queries[k % c.queries.size()], answer);
        if (k % 100000) continue;
        double mapped = 0, resident = 0;
        std::ifstream("/proc/self/statm") >> mapped >> resident;
        std::printf("%g\n", resident * double(sysconf(_SC_PAGESIZE)) / (1 << 20));
    }
}

void show(const Case &c, const Query &q) {
    auto list = [](const char *name, const std::vector<double> &values) {
        std::printf(R"("%s": [)", name);
        for (const double &x : values) std::printf("%s%.17g", &x == &values[0] ? "" : ", ", x);
        std::printf("], ");
    };
    for (const Model &m : {c.models[q.a], c.models[q.b]}) {
        std::vector<double> points;
        for (Vec p : m.points) points.insert(points.end(), {p.x, p.y, p.z});
        std::printf("{");
        list("points", points), list("weights", m.weights), list("knots", m.knots[0]);
        list("point", {q.point.x, q.point.y, q.point.z}), list("direction", {q.direction.x, q.direction.y, q.direction.z});
        std::printf(R"("counts": [%d, %d]})" "\n", m.count[0], m.count[1]);
    }
}

}  // namespace

int main(int count, char **arguments) try {
    if (count != 4) throw std::runtime_error("usage: splines TEAPOT CASE both|lur|all|memory|NUMBER");
    Case c = make_case(arguments[2], arguments[1]);
    const std::string mode = arguments[3];
    if (std::isdigit(mode[0])) return show(c, c.queries.at(std::stoul(mode))), 0;
    if (mode == "all") c.checked = c.queries.size();
    if (mode == "memory") return watch_memory(c), 0;
    std::vector<Side> sides = mode == "both" ? peers(c.task) : std::vector<Side>{};
    sides.insert(sides.begin(), ours);
    compare(c, sides);
} catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
