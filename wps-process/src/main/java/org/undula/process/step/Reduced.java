package org.undula.process.step;

import java.util.List;
import org.undula.formats.table.Station;
import org.undula.geodesy.Observation;

/**
 * The stations of one input that a run uses, and the observation that each became.
 *
 * @param withoutHeight how many were placed at sea level for want of a height
 */
public record Reduced(
    String input, List<Station> stations, List<Observation> observations, int withoutHeight) {}
