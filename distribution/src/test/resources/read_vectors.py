"""Prints the arrays of the last file of solution.pvd as VTK reads them, and the distinct values of its active vector."""
import pathlib
import sys
import xml.etree.ElementTree as xml

from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader

folder = pathlib.Path(sys.argv[1])
reader = vtkXMLRectilinearGridReader()
reader.SetFileName(str(folder / list(xml.parse(folder / "solution.pvd").iter("DataSet"))[-1].get("file")))
reader.Update()
points = reader.GetOutput().GetPointData()
print(*(points.GetArrayName(k) for k in range(points.GetNumberOfArrays())))
vectors = points.GetVectors()
for value in {" ".join(f"{c:.4g}" for c in vectors.GetTuple3(p)) for p in range(vectors.GetNumberOfTuples())}:
    print(vectors.GetName(), value)
