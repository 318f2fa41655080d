package org.undula.formats.model;

import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.formats.binary.Packer;
import org.undula.formats.binary.Unpacker;
import org.undula.geodesy.harmonics.Coefficients;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reference.TideSystem;

/** A static model as bare doubles, which are read back exactly and at once. */
public final class BinaryModel {
  private BinaryModel() {}

  public static Packer pack(GravityModel model, Packer out) {
    out.text(model.name())
        .numbers(model.gm(), model.radius())
        .text(model.tideSystem().map(TideSystem::name).orElse(""))
        .numbers(model.errorVariances())
        .whole(model.maxDegree());
    for (int order = 0; order <= model.maxDegree(); order++) {
      int m = order;
      out.numbers(
          IntStream.rangeClosed(m, model.maxDegree())
              .mapToDouble(n -> model.coefficients().cosine(n, m))
              .toArray());
      out.numbers(
          IntStream.rangeClosed(m, model.maxDegree())
              .mapToDouble(n -> model.coefficients().sine(n, m))
              .toArray());
    }
    return out;
  }

  public static GravityModel unpack(Unpacker in) {
    String name = in.text();
    double[] constants = in.numbers();
    Optional<TideSystem> tide =
        Optional.of(in.text()).filter(text -> !text.isEmpty()).map(TideSystem::valueOf);
    double[] errorVariances = in.numbers();
    double[][] cosine = new double[in.whole() + 1][];
    double[][] sine = new double[cosine.length][];
    for (int m = 0; m < cosine.length; m++) {
      cosine[m] = in.numbers();
      sine[m] = in.numbers();
    }
    return new GravityModel(
        name, constants[0], constants[1], tide, new Coefficients(cosine, sine), errorVariances);
  }
}
