package org.undula.process.step;

import org.undula.geodesy.harmonics.GlobalField;
import org.undula.geodesy.harmonics.GravityModel;
import org.undula.geodesy.reference.Ellipsoid;

/**
 * The global model as one run uses it.
 *
 * @param removed in the model's own tide system, so that the choice of another changes no residual
 * @param restored in the tide system asked for
 */
public record Reference(
    GravityModel model, Ellipsoid ellipsoid, GlobalField removed, GlobalField restored) {}
