package org.cutsweep.core.internal.gmsh;

import java.util.stream.LongStream;

/** Reads triangles or tetrahedra from Gmsh's MSH formats 2.0 to 2.2 and 4.1, text or binary. */
public final class GmshReader {
  private static final String SUPPORTED =
      " is not supported; save the mesh as 4.1 or 2.2 (gmsh -format msh41)";

  private static final String FLUENT =
      "this is a mesh of ANSYS Fluent, which shares the suffix .msh with Gmsh but is another format."
          + " Export it from ANSYS as Nastran or CGNS, and convert that with"
          + " gmsh mesh.bdf -save -format msh41 -o mesh.msh";

  private final GmshInput in;
  private final GmshContent content;
  private boolean hasFormat;
  private boolean version2;

  private GmshReader(byte[] bytes, String name) {
    in = new GmshInput(bytes, name);
    content = new GmshContent(name);
  }

  /**
   * Reads a conforming mesh.
   *
   * @param name the file's name, for messages
   * @throws IllegalArgumentException naming the file, the place and the cause
   */
  public static GmshMesh read(byte[] content, String name) {
    GmshReader reader = new GmshReader(content, name);
    if (reader.in.atEnd()) {
      throw new IllegalArgumentException(name + ": the file is empty");
    }
    while (!reader.in.atEnd()) {
      reader.readSection();
    }
    return reader.content.toMesh(!reader.version2);
  }

  private void readSection() {
    String header = in.word();
    if (header.equals("$NOD")) {
      throw in.error("MSH version 1" + SUPPORTED);
    }
    if (!hasFormat && header.matches("\\(\\d*([(\"].*)?")) {
      throw in.error(FLUENT);
    }
    if (!header.startsWith("$") || header.startsWith("$End")) {
      throw in.unexpected(
          hasFormat ? "a section such as $Nodes" : "a Gmsh mesh, which begins with $MeshFormat,",
          header);
    }
    in.enter(header);
    switch (header) {
      case "$MeshFormat" -> readFormat();
      case "$Nodes", "$ParametricNodes", "$Elements" -> readEntries(header);
      case "$PhysicalNames" -> readOptional(header, () -> content.groups.readNames(in));
      case "$Entities" -> readOptional(header, () -> content.groups.readEntities(in, false));
      case "$PartitionedEntities" -> readOptional(header, this::readPartitions);
      case "$Periodic" -> readOptional(header, this::readLinks);
      default -> in.skipSection();
    }
  }

  private void readOptional(String header, Runnable reader) {
    if (!in.readOrSkipSection(reader)) {
      content.warn("the mesh file's section " + header + " is damaged, and was ignored");
    }
  }

  private void readLinks() {
    if (version2) {
      content.links.readVersion2(in);
    } else {
      content.links.readVersion4(in);
    }
  }

  private void readPartitions() {
    content.setPartitions(in.size());
    for (int ghosts = in.count(in.size()); ghosts > 0; ghosts--) {
      in.integer(); // The ghost entity.
      in.integer(); // Its partition.
    }
    content.groups.readEntities(in, true);
  }

  private void readFormat() {
    String version = in.word();
    version2 = version.matches("2(\\.[012]?0*)?");
    if (!version2 && !version.matches("4\\.10*")) {
      throw in.atEnd()
          ? in.unexpected("a version", version)
          : in.error("MSH version " + GmshInput.printable(version) + SUPPORTED);
    }
    long fileType = in.textInteger();
    long dataSize = in.textInteger();
    if (fileType != 0 && fileType != 1) {
      throw in.error("the file type must be 0 (text) or 1 (binary), not " + fileType);
    }
    if (fileType == 1) {
      // This is the size of a double in 2.2, and of a size_t in 4.1.
      if (dataSize != 8 && (version2 || dataSize != 4)) {
        throw in.error("a data size of " + dataSize + " bytes is not supported");
      }
      in.beginBinary((int) dataSize);
    }
    hasFormat = true;
    in.leave();
  }

  private void readEntries(String header) {
    if (!hasFormat) {
      throw in.error("$MeshFormat must come first");
    }
    boolean elements = header.equals("$Elements");
    if (version2) {
      int count = in.count(in.textInteger());
      in.endLine();
      if (elements) {
        readElementList(count);
      } else {
        readNodeList(count, header.equals("$ParametricNodes"));
      }
    } else {
      readBlocks(elements);
    }
    in.leave();
  }

  /** Version 2.2: tag x y z, and if parametric the entity's dimension and tag, then u or u v. */
  private void readNodeList(int count, boolean parametric) {
    for (int i = 0; i < count; i++) {
      readNode(in.integer());
      if (parametric) {
        int entityDim = entityDim();
        in.integer();
        in.skipReals(entityDim == 3 ? 0 : entityDim);
      }
    }
  }

  /** Version 2.2: tag, type, labels and nodes. Binary files give the type once for a run. */
  private void readElementList(int count) {
    int read = 0;
    while (read < count) {
      long tag = in.isBinary() ? 0 : in.integer();
      GmshElementType type = elementType();
      int run = in.isBinary() ? in.count(in.integer()) : 1;
      int labels = in.count(in.integer());
      if (run > count - read) {
        throw in.error("the section holds more than the " + count + " elements that it announces");
      }
      for (int i = 0; i < run; i++) {
        tag = in.isBinary() ? in.integer() : tag;
        long group = labels > 0 ? in.integer() : 0;
        for (int label = 1; label < labels; label++) {
          in.integer();
        }
        readElement(tag, type, group);
      }
      read += run;
    }
  }

  /** Version 4.1: the numbers of blocks and entries, the range of tags, then the blocks. */
  private void readBlocks(boolean elements) {
    int blocks = in.count(in.size());
    int announced = in.count(in.size());
    in.size();
    in.size();
    long found = 0;
    for (int block = 0; block < blocks; block++) {
      int entityDim = entityDim();
      long entity = in.integer();
      found += elements ? readElementBlock(entity) : readNodeBlock(entityDim);
    }
    if (found != announced) {
      throw in.error("the section announces " + announced + " entries but holds " + found);
    }
  }

  private int readNodeBlock(int entityDim) {
    boolean parametric = in.integer() != 0;
    int count = in.count(in.size());
    LongStream.Builder tags = LongStream.builder();
    for (int i = 0; i < count; i++) {
      tags.add(in.size());
    }
    for (long tag : tags.build().toArray()) {
      readNode(tag);
      in.skipReals(parametric ? entityDim : 0);
    }
    return count;
  }

  private int readElementBlock(long entity) {
    GmshElementType type = elementType();
    int count = in.count(in.size());
    for (int i = 0; i < count; i++) {
      readElement(in.size(), type, entity);
    }
    content.countBlock(type);
    return count;
  }

  private void readNode(long tag) {
    double[] position = {in.real(), in.real(), in.real()};
    if (!Double.isFinite(position[0] + position[1] + position[2])) {
      throw in.error("node " + tag + " has a coordinate that is not finite");
    }
    if (!content.addNode(tag, position)) {
      throw in.error("node " + tag + " is defined twice, at different points");
    }
  }

  private void readElement(long tag, GmshElementType type, long owner) {
    long[] nodes = new long[type.nodes()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = version2 ? in.integer() : in.size();
    }
    content.addElement(tag, type, owner, nodes);
  }

  private GmshElementType elementType() {
    long number = in.integer();
    return GmshElementType.of((int) Math.max(-1, Math.min(number, Integer.MAX_VALUE)))
        .orElseThrow(
            () -> in.error("element type " + number + " is neither a triangle nor a tetrahedron"));
  }

  private int entityDim() {
    long dim = in.integer();
    if (dim < 0 || dim > 3) {
      throw in.error("an entity's dimension must be from 0 to 3, not " + dim);
    }
    return (int) dim;
  }
}
