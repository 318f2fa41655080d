package org.undula.process.input;

import java.util.Optional;
import java.util.function.Predicate;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.undula.geodesy.Option;
import org.undula.geodesy.Position;
import org.undula.geodesy.UndulaException;
import org.undula.process.report.InputNames;

/** The inputs that name a table's columns and its CRS, where its file does not. */
public interface TableInputs {
  String X_AND_Y = " x and y columns, as an EPSG code. Default: the one that the file names.";

  /** The name of the input that gives the table. */
  String input();

  Optional<String> columns();

  Optional<String> crs();

  /** The places from which the run may want rows. */
  default Predicate<Position> near() {
    return place -> true;
  }

  /** Returns the table. Names or a CRS without one are refused, lest its absence pass unseen. */
  default Optional<SimpleFeatureCollection> describing(Optional<SimpleFeatureCollection> table) {
    if (table.isEmpty() && (columns().isPresent() || crs().isPresent())) {
      throw UndulaException.of(
          "Input '%s': it describes the input '%s', which is missing. Give that, or leave it out.",
          InputNames.forTable(input())
              .name(columns().isPresent() ? Option.COLUMNS : Option.TABLE_CRS),
          input());
    }
    return table;
  }

  /** For gravity, which comes by one of several inputs. */
  record OfGravity(
      String input, Optional<String> columns, Optional<String> crs, Predicate<Position> near)
      implements TableInputs {}

  /** For the input 'benchmarks'. */
  record OfBenchmarks(
      @DescribeParameter(
              name = "benchmarkColumns",
              description =
                  "The names of the benchmarks' columns in order, such as id,lat,lon,separation; or"
                      + " of some, such as height=H2020.")
          Optional<String> columns,
      @DescribeParameter(
              name = "benchmarkCrs",
              description = "The CRS of the benchmarks'" + X_AND_Y)
          Optional<String> crs)
      implements TableInputs {
    @Override
    public String input() {
      return "benchmarks";
    }
  }

  /** For the input 'points'. */
  record OfPoints(
      @DescribeParameter(
              name = "pointColumns",
              description =
                  "The names of the points' columns in order, such as id,lat,lon,height; or of"
                      + " some, such as ellipsoidal_height=Z.")
          Optional<String> columns,
      @DescribeParameter(name = "pointCrs", description = "The CRS of the points'" + X_AND_Y)
          Optional<String> crs)
      implements TableInputs {
    @Override
    public String input() {
      return "points";
    }
  }

  /** For the input 'deflections'. */
  record OfDeflections(
      @DescribeParameter(
              name = "deflectionColumns",
              description =
                  "The names of the deflections' columns in order, such as lat,lon,height,xi,eta;"
                      + " or of some, such as xi=NS.")
          Optional<String> columns,
      @DescribeParameter(
              name = "deflectionCrs",
              description = "The CRS of the deflections'" + X_AND_Y)
          Optional<String> crs)
      implements TableInputs {
    @Override
    public String input() {
      return "deflections";
    }
  }

  /** For the input 'gradients'. */
  record OfGradients(
      @DescribeParameter(
              name = "gradientColumns",
              description =
                  "The names of the gradients' columns in order, such as lon,lat,height,tzz; or"
                      + " of some, such as tzz=GDD_FOURIER.")
          Optional<String> columns,
      @DescribeParameter(name = "gradientCrs", description = "The CRS of the gradients'" + X_AND_Y)
          Optional<String> crs)
      implements TableInputs {
    @Override
    public String input() {
      return "gradients";
    }
  }
}
