package org.undula.geodesy.reduction;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Position;
import org.undula.geodesy.PublicApi;
import org.undula.geodesy.Subject;
import org.undula.geodesy.grid.Lattice;
import org.undula.geodesy.grid.LatticeDetection;
import org.undula.geodesy.reference.HeightSystem;
import org.undula.geodesy.reference.Surface;
import org.undula.geodesy.sphere.Neighbours;
import org.undula.geodesy.sphere.Trapezoid;

/**
 * The stations of one file or grid, as they were given.
 *
 * @param name by which messages speak of it
 * @param removedDegree the global model's last degree that its residuals lack, where it says so
 * @param corrections what its gravity is yet to get
 * @param provenance how its residuals were made, where it says so
 * @param heights what its values of h - H refer to
 * @param distantRows how many more it had, which {@link DistantStations} dropped
 */
@PublicApi
public record Dataset(
    String name,
    List<Station> stations,
    Content content,
    OptionalInt removedDegree,
    Corrections corrections,
    Optional<Provenance> provenance,
    HeightSystem heights,
    int distantRows) {

  public Dataset(String name, List<Station> stations, Content content, OptionalInt removedDegree) {
    this(
        name,
        stations,
        content,
        removedDegree,
        Corrections.NONE,
        Optional.empty(),
        HeightSystem.UNSTATED,
        0);
  }

  public Dataset with(Corrections declared) {
    return new Dataset(
        name, stations, content, removedDegree, declared, provenance, heights, distantRows);
  }

  public Dataset with(Content newContent) {
    return new Dataset(
        name, stations, newContent, removedDegree, corrections, provenance, heights, distantRows);
  }

  public Dataset with(Provenance stated) {
    return new Dataset(
        name,
        stations,
        content,
        OptionalInt.of(stated.model().maxDegree()),
        corrections,
        Optional.of(stated),
        heights,
        distantRows);
  }

  public Dataset with(HeightSystem system) {
    return new Dataset(
        name, stations, content, removedDegree, corrections, provenance, system, distantRows);
  }

  public Dataset withDistantRows(int count) {
    return new Dataset(
        name, stations, content, removedDegree, corrections, provenance, heights, count);
  }

  public Dataset withStations(List<Station> others) {
    return new Dataset(
        name, others, content, removedDegree, corrections, provenance, heights, distantRows);
  }

  /** Geoid heights as a surface of their own, for a fit that is to give a geoid again. */
  public Dataset asSurfaceAtSeaLevel() {
    return withStations(stations.stream().map(Station::atSeaLevel).toList())
        .with(new HeightSystem(Optional.empty(), heights.levellingTide(), heights.gnssTide()));
  }

  boolean isOrthometric() {
    return heights.surface().equals(Optional.of(Surface.GEOID));
  }

  /** The name of the group with which a station shares a bias. */
  String dataSetOf(Station station) {
    return station.dataSet().isEmpty() ? name : station.dataSet();
  }

  /** Whether it is stated to lack the global model, or has residuals that are to be taken. */
  public boolean isResidual() {
    return content == Content.RESIDUAL || takesOwnResiduals();
  }

  boolean takesOwnResiduals() {
    return content != Content.FULL
        && stations.stream().noneMatch(station -> Double.isNaN(station.residual()));
  }

  public Subject subject() {
    return new Subject.Data(name);
  }

  /** At height zero. */
  public List<Position> positions() {
    return StationColumns.places(stations);
  }

  /** Of several, at height zero. */
  public static List<Position> positions(List<Dataset> datasets) {
    return LazyList.joined(datasets.stream().map(each -> each.positions()).toList());
  }

  /** For gridded data it takes in whole cells, so that a result's nodes are the data's. */
  public static Trapezoid extent(List<Dataset> datasets) {
    Trapezoid box = Trapezoid.around(positions(datasets));
    Optional<Lattice> lattice = LatticeDetection.of(datasets.get(0).positions());
    double across =
        box.isFullRing()
            ? 0
            : lattice.map(nodes -> nodes.stepX() / 2).orElse(box.width() > 1e-6 ? 0 : 1e-4);
    double up =
        lattice.map(nodes -> nodes.stepY() / 2).orElse(box.north() - box.south() > 1e-6 ? 0 : 1e-4);
    return new Trapezoid(
        box.west() - across,
        box.east() + across,
        Math.max(-Math.PI / 2, box.south() - up),
        Math.min(Math.PI / 2, box.north() + up));
  }

  /** The spacing (rad) of its lattice if it has one, and else of the positions that are used. */
  public double spacing(List<Position> used) {
    return LatticeDetection.of(distantRows == 0 ? positions() : used)
        .map(Lattice::stepY)
        .orElseGet(() -> Neighbours.spacing(used));
  }
}
