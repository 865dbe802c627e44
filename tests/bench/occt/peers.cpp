// OpenCASCADE's ways to answer each task. Adaptors, polygons, polyhedra and grids of samples are made once for a
// model, and the algorithms' objects are used again, wherever its API allows that.
#include <Adaptor3d_TopolTool.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <Bnd_BoundSortBox.hxx>
#include <Extrema_ExtPC.hxx>
#include <Extrema_ExtPS.hxx>
#include <Extrema_ExtSS.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2dInt_GInter.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Line.hxx>
#include <IntCurveSurface_HInter.hxx>
#include <IntCurveSurface_IntersectionPoint.hxx>
#include <IntCurveSurface_ThePolygonOfHInter.hxx>
#include <IntCurveSurface_ThePolyhedronOfHInter.hxx>
#include <IntCurvesFace_Intersector.hxx>
#include <IntPatch_Intersection.hxx>
#include <IntPatch_Polyhedron.hxx>
#include <IntPatch_PrmPrmIntersection.hxx>
#include <IntPatch_WLine.hxx>
#include <IntRes2d_IntersectionPoint.hxx>
#include <IntRes2d_IntersectionSegment.hxx>
#include <IntTools_EdgeEdge.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <algorithm>
#include <memory>

#include "bench.hpp"

namespace {

gp_Pnt point(Vec p) { return {p.x, p.y, p.z}; }

template <class T> NCollection_Array1<T> view(const std::vector<T> &list) { return {list[0], 1, int(list.size())}; }

template <class Curve, class Bezier, class BSpline, class Point>
Handle(Curve) curve_of(const Model &m, const std::vector<Point> &poles) {
    if (m.is_bezier() && m.weights.empty()) return new Bezier(view(poles));
    std::vector<double> knots;
    std::vector<int> repeats;
    for (double knot : m.knots[0]) {
        if (knots.empty() || knot != knots.back()) knots.push_back(knot), repeats.push_back(0);
        repeats.back()++;
    }
    return new BSpline(view(poles), view(m.weights), view(knots), view(repeats), m.degree[0]);
}

Handle(Geom2d_Curve) plane_curve(const Model &m) {
    std::vector<gp_Pnt2d> poles;
    for (Vec p : m.points) poles.emplace_back(p.x, p.y);
    return curve_of<Geom2d_Curve, Geom2d_BezierCurve, Geom2d_BSplineCurve>(m, poles);
}

Handle(Geom_Curve) curve(const Model &m) {
    std::vector<gp_Pnt> poles;
    for (Vec p : m.points) poles.push_back(point(p));
    return curve_of<Geom_Curve, Geom_BezierCurve, Geom_BSplineCurve>(m, poles);
}

Handle(Geom_Surface) surface(const Model &m) {
    TColgp_Array2OfPnt poles(1, m.count[0], 1, m.count[1]);
    TColStd_Array2OfReal weights(1, m.count[0], 1, m.count[1]);
    for (int i = 0, k = 0; i < m.count[0]; i++)
        for (int j = 0; j < m.count[1]; j++, k++) {
            poles(i + 1, j + 1) = point(m.points[k]);
            weights(i + 1, j + 1) = m.weights.empty() ? 1 : m.weights[k];
        }
    return new Geom_BezierSurface(poles, weights);
}

TopoDS_Face face(const Model &m) { return BRepBuilderAPI_MakeFace(surface(m), tolerance); }

// A side that makes a Prepared of each model, and answers with the help of one Tool.
template <class Prepared, class Tool, class Solve> Side side(const char *name, Solve solve) {
    return {name, [=](const Case &c) -> Solver {
                std::vector<std::shared_ptr<Prepared>> all;
                for (const Model &m : c.models) all.push_back(std::make_shared<Prepared>(m));
                return [=, tool = std::make_shared<Tool>()](const Query &q, Answer &answer) {
                    try {
                        solve(*tool, *all[q.a], *all[q.b], q, answer);
                    } catch (const Standard_Failure &) {
                        answer.places.clear();
                    }
                };
            }};
}

struct NoTool {};

struct PlaneCurve {
    Geom2dAdaptor_Curve adaptor;
    explicit PlaneCurve(const Model &m) : adaptor(plane_curve(m)) {}
};

void plane_curves(Geom2dInt_GInter &tool, PlaneCurve &a, PlaneCurve &b, const Query &, Answer &answer) {
    auto at = [](const IntRes2d_IntersectionPoint &p) { return Parameters{p.ParamOnFirst(), p.ParamOnSecond()}; };
    tool.Perform(a.adaptor, b.adaptor, tolerance, tolerance);
    for (int i = 1; i <= tool.NbPoints(); i++) answer.add(at(tool.Point(i)));
    for (int i = 1; i <= tool.NbSegments(); i++)
        answer.places.push_back({Place::overlap, 0, at(tool.Segment(i).FirstPoint()), at(tool.Segment(i).LastPoint()), {}});
}

struct Edge {
    TopoDS_Edge edge;
    explicit Edge(const Model &m) : edge(BRepBuilderAPI_MakeEdge(curve(m))) {}
};

void edges(NoTool &, Edge &a, Edge &b, const Query &, Answer &answer) {
    IntTools_EdgeEdge tool(a.edge, b.edge);
    tool.Perform();
    for (const IntTools_CommonPrt &part : tool.CommonParts()) {
        const IntTools_Range &first = part.Range1(), &second = part.Ranges2().First();
        if (part.Type() == TopAbs_VERTEX)
            answer.add({part.VertexParameter1(), part.VertexParameter2()});
        else
            answer.places.push_back({Place::overlap, 0, {first.First(), second.First()}, {first.Last(), second.Last()}, {}});
    }
}

// A curve with its polygon, or a surface with its polyhedron, as fine as IntCurveSurface_HInter would make them.
struct Sampled {
    Handle(Adaptor3d_Curve) path;
    Handle(Adaptor3d_Surface) patch;
    std::unique_ptr<IntCurveSurface_ThePolygonOfHInter> polygon;
    std::unique_ptr<IntCurveSurface_ThePolyhedronOfHInter> polyhedron;
    Bnd_BoundSortBox boxes;

    explicit Sampled(const Model &m) {
        if (m.axes() == 1) {
            path = new GeomAdaptor_Curve(curve(m));
            polygon = std::make_unique<IntCurveSurface_ThePolygonOfHInter>(path, 3 + m.count[0]);
            return;
        }
        patch = new GeomAdaptor_Surface(surface(m));
        polyhedron = std::make_unique<IntCurveSurface_ThePolyhedronOfHInter>(patch, 3 + m.count[0], 3 + m.count[1], 0, 0, 1, 1);
        boxes.Initialize(polyhedron->Bounding(), polyhedron->ComponentsBounding());
    }
};

void pierce(IntCurveSurface_HInter &tool, Sampled &a, Sampled &b, const Query &, Answer &answer) {
    tool.Perform(a.path, *a.polygon, b.patch, *b.polyhedron, b.boxes);
    for (int i = 1; i <= tool.NbPoints(); i++) answer.add({tool.Point(i).W(), tool.Point(i).U(), tool.Point(i).V()});
}

Solver rays_at_faces(const Case &c) {
    std::vector<std::shared_ptr<IntCurvesFace_Intersector>> tools;
    for (const Model &m : c.models) tools.push_back(std::make_shared<IntCurvesFace_Intersector>(face(m), tolerance));
    return [tools, boxes = control_boxes(c)](const Query &q, Answer &answer) {
        const gp_Lin line(point(q.point), gp_Dir(point(q.direction).XYZ()));
        for (size_t k = 0; k < tools.size(); k++) {
            if (!boxes[k].clip(q.point, q.direction)) continue;
            IntCurvesFace_Intersector &tool = *tools[k];
            tool.Perform(line, 0, Precision::Infinite());
            for (int i = 1; i <= tool.NbPnt(); i++) answer.add({tool.WParameter(i), tool.UParameter(i), tool.VParameter(i)}, k);
        }
    };
}

Solver rays_at_polyhedra(const Case &c) {
    std::vector<std::shared_ptr<Sampled>> all;
    for (const Model &m : c.models) all.push_back(std::make_shared<Sampled>(m));
    const Handle(Geom_Line) line = new Geom_Line(gp_Lin());
    const Handle(GeomAdaptor_Curve) segment = new GeomAdaptor_Curve;
    return [=, tool = std::make_shared<IntCurveSurface_HInter>(), boxes = control_boxes(c)](const Query &q, Answer &answer) {
        line->SetLin({point(q.point), gp_Dir(point(q.direction).XYZ())});
        for (size_t k = 0; k < all.size(); k++) {
            const auto inside = boxes[k].clip(q.point, q.direction);
            if (!inside) continue;
            segment->Load(line, (*inside)[0], (*inside)[1]);
            tool->Perform(segment, {segment, 2}, all[k]->patch, *all[k]->polyhedron, all[k]->boxes);
            for (int i = 1; i <= tool->NbPoints(); i++) answer.add({tool->Point(i).W(), tool->Point(i).U(), tool->Point(i).V()}, k);
        }
    };
}

void offer(Answer &answer, double squared, Parameters at) {
    if (!answer.places.empty() && squared >= answer.hi * answer.hi) return;
    answer.places.clear();
    answer.add(at);
    answer.hi = std::sqrt(squared);
}

struct CurveProjector {
    GeomAdaptor_Curve adaptor;
    Extrema_ExtPC extrema;

    explicit CurveProjector(const Handle(Geom_Curve) &path) : adaptor(path) { extrema.Initialize(adaptor, 0, 1); }
    explicit CurveProjector(const Model &m) : CurveProjector(curve(m)) {}

    template <class Lift> void project(Vec p, Answer &answer, Lift lift) {
        extrema.Perform(point(p));
        for (int i = 1; extrema.IsDone() && i <= extrema.NbExt(); i++)
            offer(answer, extrema.SquareDistance(i), lift(extrema.Point(i).Parameter()));
        double squared[2];
        gp_Pnt ends[2];
        extrema.TrimmedSquareDistances(squared[0], squared[1], ends[0], ends[1]);
        for (int end : {0, 1}) offer(answer, squared[end], lift(end));
    }
};

void to_curve(NoTool &, CurveProjector &a, CurveProjector &, const Query &q, Answer &answer) {
    a.project(q.point, answer, [](double t) { return Parameters{t}; });
}

void to_curve_by_healing(ShapeAnalysis_Curve &tool, CurveProjector &a, CurveProjector &, const Query &q, Answer &answer) {
    gp_Pnt foot;
    double t = 0;
    const double distance = tool.Project(a.adaptor, point(q.point), tolerance, foot, t, false);
    offer(answer, distance * distance, {t});
}

template <bool with_edges> struct SurfaceProjector {
    GeomAdaptor_Surface adaptor;
    Extrema_ExtPS extrema;
    std::vector<std::unique_ptr<CurveProjector>> edges;

    explicit SurfaceProjector(const Model &m) : adaptor(surface(m)) {
        extrema.SetFlag(Extrema_ExtFlag_MIN);
        extrema.SetAlgo(Extrema_ExtAlgo_Tree);  // three times as fast as the default
        extrema.Initialize(adaptor, 0, 1, 0, 1, tolerance, tolerance);
        extrema.Perform(point(m.points[0]));  // which makes the grid
        const Handle(Geom_Surface) &patch = adaptor.Surface();
        for (int k = 0; with_edges && k < 4; k++)
            edges.push_back(std::make_unique<CurveProjector>(k < 2 ? patch->UIso(k) : patch->VIso(k - 2)));
    }

    static void project(NoTool &, SurfaceProjector &a, SurfaceProjector &, const Query &q, Answer &answer) {
        a.extrema.Perform(point(q.point));
        for (int i = 1; a.extrema.IsDone() && i <= a.extrema.NbExt(); i++) {
            Parameters at{};
            a.extrema.Point(i).Parameter(at[0], at[1]);
            offer(answer, a.extrema.SquareDistance(i), at);
        }
        for (size_t k = 0; k < a.edges.size(); k++)
            a.edges[k]->project(q.point, answer, [k](double t) { return k < 2 ? Parameters{1.0 * k, t} : Parameters{t, k - 2.0}; });
    }
};

struct Patch {
    Handle(Adaptor3d_Surface) adaptor;
    Handle(Adaptor3d_TopolTool) domain;
    Extrema_ExtSS extrema;

    explicit Patch(const Model &m) : adaptor(new GeomAdaptor_Surface(surface(m))), domain(new Adaptor3d_TopolTool(adaptor)) {
        extrema.Initialize(*adaptor, 0, 1, 0, 1, tolerance);
    }
};

void patch_distance(NoTool &, Patch &a, Patch &b, const Query &, Answer &answer) {
    b.extrema.Perform(*a.adaptor, 0, 1, 0, 1, tolerance);
    for (int i = 1; b.extrema.IsDone() && i <= b.extrema.NbExt(); i++) {
        Extrema_POnSurf first, second;
        Parameters at;
        b.extrema.Points(i, first, second);
        first.Parameter(at[0], at[1]);
        second.Parameter(at[2], at[3]);
        offer(answer, b.extrema.SquareDistance(i), at);
    }
}

struct Face {
    TopoDS_Face shape;
    ShapeAnalysis_Surface inverse;
    explicit Face(const Model &m) : shape(face(m)), inverse(surface(m)) {}
};

// Finding the parameters again is under a hundredth of the time.
void face_distance(NoTool &, Face &a, Face &b, const Query &, Answer &answer) {
    const BRepExtrema_DistShapeShape tool(a.shape, b.shape, Extrema_ExtFlag_MIN);
    if (!tool.IsDone()) return;
    const gp_Pnt2d p = a.inverse.ValueOfUV(tool.PointOnShape1(1), tolerance), q = b.inverse.ValueOfUV(tool.PointOnShape2(1), tolerance);
    offer(answer, tool.Value() * tool.Value(), {p.X(), p.Y(), q.X(), q.Y()});
}

template <class Tool> void read_lines(const Tool &tool, Answer &answer) {
    for (int i = 1; tool.IsDone() && i <= tool.NbLines(); i++) {
        const auto line = Handle(IntPatch_PointLine)::DownCast(tool.Line(i));
        if (line.IsNull() || line->NbPnts() == 0) continue;
        std::vector<Parameters> rows(line->NbPnts());
        for (int k = 0; k < line->NbPnts(); k++) line->Point(k + 1).Parameters(rows[k][0], rows[k][1], rows[k][2], rows[k][3]);
        answer.places.push_back({Place::curve, 0, rows.front(), rows.back(), std::move(rows)});
    }
}

constexpr double deflection = 0.1;  // as GeomAPI_IntSS sets it
double longest_step(Patch &a, Patch &b) { return IntPatch_Intersection::DefineUVMaxStep(a.adaptor, a.domain, b.adaptor, b.domain); }

// The marching under GeomAPI_IntSS, without the fitting of curves that follows it there.
void section(NoTool &, Patch &a, Patch &b, const Query &, Answer &answer) {
    IntPatch_Intersection tool;
    tool.SetTolerances(tolerance, tolerance, longest_step(a, b), deflection);
    tool.Perform(a.adaptor, a.domain, b.adaptor, b.domain, tolerance, tolerance);
    read_lines(tool, answer);
}

struct FacetedPatch : Patch {
    IntPatch_Polyhedron polyhedron;
    explicit FacetedPatch(const Model &m) : Patch(m), polyhedron(adaptor) {}
};

// The same marching, from where two prepared polyhedra meet.
void section_by_polyhedra(IntPatch_PrmPrmIntersection &tool, FacetedPatch &a, FacetedPatch &b, const Query &, Answer &answer) {
    tool.Perform(a.adaptor, a.polyhedron, a.domain, b.adaptor, b.polyhedron, b.domain, tolerance, tolerance, deflection, longest_step(a, b));
    read_lines(tool, answer);
}

}  // namespace

std::vector<Side> peers(Task task) {
    const Side in_plane = side<PlaneCurve, Geom2dInt_GInter>("Geom2dInt_GInter", plane_curves);
    switch (task) {
    case Task::plane_curves: return {in_plane};
    case Task::overlap: return {in_plane, side<Edge, NoTool>("IntTools_EdgeEdge", edges)};
    case Task::pierce: return {side<Sampled, IntCurveSurface_HInter>("IntCurveSurface_HInter", pierce)};
    case Task::rays: return {{"IntCurveSurface_HInter", rays_at_polyhedra}, {"IntCurvesFace_Intersector", rays_at_faces}};
    case Task::point_to_curve:
        return {side<CurveProjector, NoTool>("Extrema_ExtPC", to_curve),
                side<CurveProjector, ShapeAnalysis_Curve>("ShapeAnalysis_Curve", to_curve_by_healing)};
    case Task::point_to_surface:
        return {side<SurfaceProjector<false>, NoTool>("Extrema_ExtPS", SurfaceProjector<false>::project),
                side<SurfaceProjector<true>, NoTool>("Extrema_ExtPS with the edges", SurfaceProjector<true>::project)};
    case Task::distance:
        return {side<Patch, NoTool>("Extrema_ExtSS", patch_distance), side<Face, NoTool>("BRepExtrema_DistShapeShape", face_distance)};
    case Task::section:
        return {side<Patch, NoTool>("IntPatch_Intersection", section),
                side<FacetedPatch, IntPatch_PrmPrmIntersection>("IntPatch_PrmPrmIntersection", section_by_polyhedra)};
    }
    return {};
}
