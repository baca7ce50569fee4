package org.spuc.scenario.grid;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads the matrices of a MATPOWER {@code .mat} file, with the MAT-file library that PowSyBl uses.
 */
final class MatpowerBinary {
  private MatpowerBinary() {}

  static MatpowerCase parse(Path file) {
    Map<String, Matrix> matrices = new HashMap<>();
    try (var content =
        Mat5.newReader(Sources.wrap(TextFile.bytes(file, Limits.FILE_BYTES))).readMat()) {
      Struct mpc = content.getStruct("mpc");
      for (String field : mpc.getFieldNames()) {
        if (MatpowerCase.FIELDS.contains(field)) {
          var values = mpc.getMatrix(field);
          Limits.require(
              file.toString(),
              "cells",
              (long) values.getNumRows() * Math.max(1, values.getNumCols()),
              Limits.MATPOWER_CELLS);
          matrices.put(
              field,
              new Matrix(
                  IntStream.range(0, values.getNumRows())
                      .mapToObj(
                          row ->
                              new Matrix.Line(
                                  field + " row " + (row + 1),
                                  Series.generate(
                                      values.getNumCols(),
                                      column -> values.getDouble(row, column))))
                      .toList()));
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new BadInputException(
          file + ": not a MAT-file of version 5 to 7 with a struct named mpc: " + e.getMessage());
    }
    return new MatpowerCase(file.toString(), matrices, List.of());
  }
}
