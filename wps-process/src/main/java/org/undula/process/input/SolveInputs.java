package org.undula.process.input;

import java.util.Optional;
import org.geotools.process.factory.DescribeParameter;
import org.undula.geodesy.method.LeastSquaresCollocation;
import org.undula.geodesy.method.ResidualMethod;
import org.undula.geodesy.method.SolveLimit;
import org.undula.process.output.Execution;

/** The input that bounds a collocation's size. */
@InputGroup("Method")
public record SolveInputs(
    @DescribeParameter(
            name = "maxPoints",
            minValue = 100,
            maxValue = SolveLimit.MOST_POINTS,
            description =
                "The most points in one matrix. With more, collocation iterates, and equivalent"
                    + " sources take block means. Default: 10000, or fewer if memory is short.")
        Optional<Integer> maxPoints) {

  public ResidualMethod collocation(Execution execution) {
    return new LeastSquaresCollocation(maxPoints, execution.tiles());
  }
}
