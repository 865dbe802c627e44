// Writes the STEP file that the example slices.
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BezierSurface.hxx>
#include <STEPControl_Writer.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Ax2.hxx>

// z = x^2 + y^2 - 1, for x and y from -3 to 3
TopoDS_Shape bowl() {
    const double square[] = {9, -9, 9};
    TColgp_Array2OfPnt poles(1, 3, 1, 3);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) poles(i + 1, j + 1) = gp_Pnt(3 * i - 3, 3 * j - 3, square[i] + square[j] - 1);
    return BRepBuilderAPI_MakeFace(Handle(Geom_Surface)(new Geom_BezierSurface(poles)), 1e-7);
}

int main(int count, char **arguments) {
    const gp_Dir up(0, 0, 1);
    TopoDS_Compound all;
    BRep_Builder builder;
    builder.MakeCompound(all);
    builder.Add(all, BRepPrimAPI_MakeCylinder(gp_Ax2({10, 0, 0}, up), 2, 5).Shape());  // faces 1 to 3
    builder.Add(all, BRepPrimAPI_MakeSphere(gp_Pnt(20, 0, 0), 3).Shape());             // 4, whose pole is at 3
    builder.Add(all, BRepPrimAPI_MakeTorus(gp_Ax2({30, 0, 0}, up), 5, 2).Shape());     // 5
    builder.Add(all, BRepPrimAPI_MakeBox(gp_Pnt(40, 0, 0), 2, 4, 2).Shape());          // 6 to 11
    builder.Add(all, bowl());                                                          // 12
    STEPControl_Writer writer;
    return count != 2 || writer.Transfer(all, STEPControl_AsIs) != IFSelect_RetDone || writer.Write(arguments[1]) != IFSelect_RetDone;
}
