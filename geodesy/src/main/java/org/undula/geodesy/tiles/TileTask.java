package org.undula.geodesy.tiles;

import java.util.List;
import org.undula.geodesy.Position;
import org.undula.geodesy.Quantity;
import org.undula.geodesy.collocation.Average;
import org.undula.geodesy.covariance.CovarianceModel;
import org.undula.geodesy.covariance.Reach;

/**
 * All that the solve of one tile needs, so that it can be done anywhere.
 *
 * @param regional the covariance function of the whole region
 * @param fitsOwn whether the tile fits a function of its own
 * @param data sorted by quantity
 * @param shared the shared solution's value of each of the data
 */
public record TileTask(
    CovarianceModel regional,
    Reach reach,
    boolean fitsOwn,
    boolean withBiases,
    List<Average> data,
    double[] shared,
    Quantity quantity,
    List<Position> targets) {}
