package org.undula.geodesy.collocation.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.geodesy.LazyList;
import org.undula.geodesy.Order;
import org.undula.geodesy.Position;
import org.undula.geodesy.linear.Vectors;
import org.undula.geodesy.sphere.StereographicPlane;

/**
 * Rectangles that hold equally many observations and overlap, with weights that pass smoothly from
 * one to the next.
 */
final class TileLayout {
  /** A tile reaches this share of its side into its neighbours. */
  private static final double OVERLAP = 0.12;

  private final double blended;
  private final StereographicPlane plane;
  private final Box whole;
  private final List<Cell> cells = new ArrayList<>();
  private final Node root;

  /** One tile's own area, and how far beyond it its single points and its weight extend. */
  record Cell(Box core, double overlap, double blend) {
    Box extent() {
      return core.widened(overlap);
    }

    /** Whether a cluster is a single observation in the core. */
    boolean owns(Cluster cluster) {
      return cluster.count == 1 && core.distance(cluster.box) == 0;
    }

    double weight(Box point) {
      return ramp(point.west() - core.west())
          * ramp(core.east() - point.west())
          * ramp(point.south() - core.south())
          * ramp(core.north() - point.south());
    }

    private double ramp(double inside) {
      double t = Math.max(0, Math.min(1, (inside / blend + 1) / 2));
      return t * t * (3 - 2 * t);
    }
  }

  /** The indices of the positions that one tile contributes to, and its blending weight at each. */
  record Claim(int tile, int[] positions, double[] shares) {
    List<Position> among(List<Position> all) {
      return List.copyOf(LazyList.at(all, positions));
    }

    /** Adds the tile's share of its values, one for each of its positions. */
    void blend(double[] own, double[] sums) {
      for (int k = 0; k < own.length; k++) {
        sums[positions[k]] += shares[k] * own[k];
      }
    }
  }

  /** Without parts, it is the tile of that index. */
  private record Node(Box extent, int tile, List<Node> parts) {}

  /** Takes the share of the overlap across which tiles are blended. */
  TileLayout(PlacedObservations all, ClusterTrees trees, int pointsPerTile, double blended) {
    this.blended = blended;
    plane = all.plane();
    int[] members = Order.natural(all.x().length);
    whole = all.box(members);
    root = cut(whole, all, members, (members.length - 1) / pointsPerTile + 1, trees);
  }

  private Node cut(Box box, PlacedObservations all, int[] members, int tiles, ClusterTrees trees) {
    if (tiles == 1) {
      double overlap = OVERLAP * (box.width() + box.height()) / 2 + 1e-9;
      // Beside much denser data, a full overlap would hold more points than one solve.
      while (overlap > 1e-9 && trees.countIn(box.widened(overlap)) > 1.8 * members.length) {
        overlap *= 0.8;
      }
      cells.add(new Cell(box, overlap, blended * overlap));
      return new Node(box.widened(blended * overlap), cells.size() - 1, List.of());
    }
    boolean wide = box.width() > box.height();
    double[] along = Vectors.at(wide ? all.x() : all.y(), members);
    int[] order = Order.ascending(along);
    int half = (int) ((long) members.length * (tiles / 2) / tiles);
    double line = (along[order[half - 1]] + along[order[half]]) / 2;
    Arrays.setAll(order, k -> members[order[k]]);
    Node first =
        cut(
            new Box(box.west(), box.south(), wide ? line : box.east(), wide ? box.north() : line),
            all,
            Arrays.copyOf(order, half),
            tiles / 2,
            trees);
    Node second =
        cut(
            new Box(wide ? line : box.west(), wide ? box.south() : line, box.east(), box.north()),
            all,
            Arrays.copyOfRange(order, half, order.length),
            tiles - tiles / 2,
            trees);
    return new Node(first.extent.and(second.extent), -1, List.of(first, second));
  }

  Box whole() {
    return whole;
  }

  Cell cell(int tile) {
    return cells.get(tile);
  }

  /** The shares in a position add up to 1. One beyond the data goes to the nearest tiles. */
  List<Claim> claims(List<Position> positions) {
    double[] x = new double[positions.size()];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      Box point = whole.nearest(Box.at(positions.get(i), plane));
      x[i] = point.west();
      y[i] = point.south();
    }
    List<Box> points = LazyList.of(x.length, i -> new Box(x[i], y[i], x[i], y[i]));
    List<Claim> claims = new ArrayList<>();
    claim(root, IntStream.range(0, points.size()).toArray(), points, claims);
    double[] totals = new double[points.size()];
    for (Claim claim : claims) {
      IntStream.range(0, claim.shares.length)
          .forEach(k -> totals[claim.positions[k]] += claim.shares[k]);
    }
    claims.forEach(
        claim -> Arrays.setAll(claim.shares, k -> claim.shares[k] / totals[claim.positions[k]]));
    return claims;
  }

  private void claim(Node node, int[] candidates, List<Box> points, List<Claim> claims) {
    int[] reached =
        Arrays.stream(candidates).filter(i -> node.extent.distance(points.get(i)) == 0).toArray();
    if (node.parts.isEmpty() && reached.length > 0) {
      claims.add(
          new Claim(
              node.tile,
              reached,
              Arrays.stream(reached)
                  .mapToDouble(i -> cells.get(node.tile).weight(points.get(i)))
                  .toArray()));
    }
    node.parts.forEach(part -> claim(part, reached, points, claims));
  }
}
