"""Reads a .vtm file with VTK, and its parts with meshio, and prints what it measures as JSON.

Usage: measure_vtk.py FILE.vtm U1 U2, with the exact solutions as NumPy formulas in x, y, z.
For a flow, each is a list of the three components of the velocity and the pressure.
"""

import json
import sys

import meshio
import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy


def gauss_rule(dim, n=5):
    """Gauss points on the cube, collapsed onto the unit simplex."""
    nodes, weights = np.polynomial.legendre.leggauss(n)
    rule = []
    for index in np.ndindex(*[n] * dim):
        point, weight, rest = [0.0, 0.0, 0.0], 1.0, 1.0
        for axis, i in enumerate(index):
            point[axis] = rest * (nodes[i] + 1) / 2
            weight *= rest * weights[i] / 2
            rest -= point[axis]
        rule.append((np.array(point), weight))
    return rule


def basis(cell, point):
    """VTK's own shape functions, so that a node out of its order shows."""
    values = [0.0] * cell.GetNumberOfPoints()
    cell.InterpolateFunctions(list(point), values)
    return np.array(values)


def measure(grid, exact):
    cell = grid.GetCell(0)
    cell.Initialize()
    dim = cell.GetCellDimension()
    nodes = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(
        grid.GetNumberOfCells(), -1
    )
    points = vtk_to_numpy(grid.GetPoints().GetData())
    data = grid.GetPointData()
    fields = {
        data.GetArrayName(i): vtk_to_numpy(data.GetArray(i))
        for i in range(data.GetNumberOfArrays())
    }
    is_flow = "p_h" in fields
    computed = np.column_stack([fields["u_h"], fields["p_h"]] if is_flow else [fields["u_h"]])
    corners = points[nodes] - points[nodes[:, :1]]
    size = squared_error = smallest_jacobian = 0.0
    for point, weight in gauss_rule(dim):
        steps = 1e-6 * np.eye(3)[:dim]
        slopes = (
            np.array([basis(cell, point + step) - basis(cell, point - step) for step in steps])
            / 2e-6
        )
        jacobian = np.einsum("dn,cnx->cdx", slopes, corners)
        area = np.sqrt(np.abs(np.linalg.det(jacobian @ jacobian.transpose(0, 2, 1))))
        smallest_jacobian = min(smallest_jacobian, np.linalg.det(jacobian[:, :, :dim]).min())
        values = basis(cell, point)
        error = exact(np.einsum("n,cnx->cx", values, points[nodes])) - np.einsum(
            "n,cni->ci", values, computed[nodes]
        )
        size += weight * area.sum()
        squared_error += weight * area @ (error**2).sum(axis=1)
    result = {"size": size, "squaredError": squared_error, "smallestJacobian": smallest_jacobian}
    result["fields"] = sorted(fields)
    if "u" in fields:
        known = np.column_stack([fields["u"], fields["p"]] if is_flow else [fields["u"]])
        error = np.column_stack(
            [fields["error"], fields["pressure_error"]] if is_flow else [fields["error"]]
        )
        result["uDefect"] = np.abs(known - exact(points)).max()
        result["errorDefect"] = np.abs(known - computed - error).max()
    if is_flow:
        result["vectors"] = data.GetVectors().GetName()
    return result, points, nodes, fields


def evaluate(formula, points):
    """One row for each point, and one column for each component."""
    values = eval(formula, vars(np).copy(), dict(zip("xyz", points.T, strict=False)))
    components = values if isinstance(values, list) else [values]
    return np.column_stack([np.broadcast_to(component, len(points)) for component in components])


def main(path, u1, u2):
    reader = vtk.vtkXMLMultiBlockDataReader()
    reader.SetFileName(path)
    reader.Update()
    blocks = reader.GetOutput()
    results = {}
    for i in range(blocks.GetNumberOfBlocks()):
        name = blocks.GetMetaData(i).Get(vtk.vtkCompositeDataSet.NAME())
        formula = u2 if name == "side2" else u1
        results[name], points, nodes, fields = measure(
            blocks.GetBlock(i), lambda p, f=formula: evaluate(f, p)
        )
        mesh = meshio.read(f"{path[:-4]}-{name}.vtu")
        results[name]["meshioAgrees"] = (
            np.array_equal(mesh.points, points)
            and np.array_equal(mesh.cells[0].data, nodes)
            and all(np.array_equal(mesh.point_data[field], fields[field]) for field in fields)
        )
    json.dump(results, sys.stdout)


main(*sys.argv[1:])
