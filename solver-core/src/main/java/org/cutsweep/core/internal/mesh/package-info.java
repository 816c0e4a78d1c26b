/** Internal. Simplicial meshes: construction, refinement, topology and Gmsh files. */
@NullMarked
package org.cutsweep.core.internal.mesh;

import org.jspecify.annotations.NullMarked;
