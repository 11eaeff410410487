"""Compares solution.nc and solution.pvd, as xarray and VTK read them, with solution.csv."""
import csv
import pathlib
import sys
import xml.etree.ElementTree as xml

import xarray
from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader

folder = pathlib.Path(sys.argv[1])
with open(folder / "solution.csv", encoding="utf-8") as file:
    rows = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]
axes = [name for name in "xyz" if name in rows[0]]
unknowns = list(rows[0])[1 + len(axes):]

netcdf = xarray.open_dataset(folder / "solution.nc")
# Where an end moves, the coordinate is a variable of time and node.
dimensions = ["t", *(f"{axis}-node" if netcdf[axis].ndim > 1 else axis for axis in reversed(axes))]
for name in unknowns:
    assert list(netcdf[name].dims) == dimensions
assert netcdf.to_dataframe(dimensions).reset_index()[list(rows[0])].to_dict("records") == rows

points = []
for entry in xml.parse(folder / "solution.pvd").iter("DataSet"):
    reader = vtkXMLRectilinearGridReader()
    reader.SetFileName(str(folder / entry.get("file")))
    reader.Update()
    grid = reader.GetOutput()
    for p in range(grid.GetNumberOfPoints()):
        values = {name: grid.GetPointData().GetArray(name).GetValue(p) for name in unknowns}
        points.append({"t": float(entry.get("timestep")), **dict(zip(axes, grid.GetPoint(p))), **values})
assert points == rows
print(netcdf.attrs["status"], len(rows))
