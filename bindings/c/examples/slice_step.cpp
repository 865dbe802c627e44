// Cuts the surfaces of a STEP file's faces with a level plane, and prints where they meet it.
//
//     slice_step part.step HEIGHT
//
// A face's surface may reach beyond the face. To keep only what lies on the face, test each row's first two
// parameters with BRepTopAdaptor_FClass2d.
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <iostream>
#include <lur/occt.hpp>

// A square of the plane that reaches well past a box.
lur::spline plane_across(const lur::region &box, double z) {
    const double margin = std::max(box[0].hi - box[0].lo, box[1].hi - box[1].lo);
    const double x0 = box[0].lo - margin, x1 = box[0].hi + margin, y0 = box[1].lo - margin, y1 = box[1].hi + margin;
    return lur::spline::surface({{{x0, y0, z}, {x0, y1, z}}, {{x1, y0, z}, {x1, y1, z}}});
}

double length(const lur::spline &surface, const std::vector<lur::point> &rows) {
    double sum = 0;
    for (std::size_t k = 1; k < rows.size(); k++) {
        const lur::point p = surface.at({rows[k - 1][0], rows[k - 1][1]}), q = surface.at({rows[k][0], rows[k][1]});
        sum += std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
    }
    return sum;
}

void describe(const lur::spline &surface, const lur::hit &hit) {
    switch (hit.kind) {
    case lur::hit_kind::curve:
        std::cout << (hit.is_closed ? "a closed" : "an open") << " curve of length "
                  << length(surface, hit.polyline(1e-5));
        break;
    case lur::hit_kind::overlap: std::cout << "an overlap"; break;
    case lur::hit_kind::undecided: std::cout << "undecided"; break;
    default: std::cout << "a contact";
    }
    std::cout << '\n';
}

int main(int count, char **arguments) try {
    if (count != 3) throw std::runtime_error("usage: slice_step FILE HEIGHT");
    const double height = std::stod(arguments[2]);
    STEPControl_Reader reader;
    if (reader.ReadFile(arguments[1]) != IFSelect_RetDone || reader.TransferRoots() == 0)
        throw std::runtime_error(std::string("there is no shape to read in ") + arguments[1]);
    // Planes, cylinders and the like become B-splines. Those of the file stay as they are.
    const TopoDS_Shape shape = BRepBuilderAPI_NurbsConvert(reader.OneShape());

    lur::options options;
    options.tolerance = Precision::Confusion();
    std::cout.precision(4);
    int face = 1;
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next(), face++) {
        const lur::spline surface = lur::occt::to_spline(BRep_Tool::Surface(TopoDS::Face(faces.Current())));
        for (const lur::hit &hit : lur::intersect(surface, plane_across(surface.bounds(), height), options)) {
            std::cout << "face " << face << ": ";
            describe(surface, hit);
        }
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
} catch (const Standard_Failure &error) {
    std::cerr << error.GetMessageString() << '\n';
    return 1;
}
