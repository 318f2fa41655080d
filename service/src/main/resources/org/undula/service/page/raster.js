// A grid in degrees. It is read as Grid.interpolateToEdges reads it on the server, so that the page
// and ConvertHeights agree: change the two together.

const GTX_HEADER_BYTES = 40;
const GTX_NODATA = Math.fround(-88.8888);
const REACH = 0.5 + 1e-6;

export class Raster {
  #planes = new Map();

  /**
   * @param {{west: number, north: number, stepX: number, stepY: number, columns: number, rows: number}} lattice of the cells' centres
   * @param {Float32Array} values row by row from the north; NaN where there is none
   */
  constructor(lattice, values) {
    Object.assign(this, lattice, { values });
  }

  /** @param {string} text */
  static fromEsriAscii(text) {
    const words = text.trim().split(/\s+/);
    const head = {};
    let start = 0;
    for (; /^[a-z]/i.test(words[start]); start += 2) {
      head[words[start].toLowerCase()] = Number(words[start + 1]);
    }
    const { ncols: columns, nrows: rows } = head;
    const [stepX, stepY] = [head.dx ?? head.cellsize, head.dy ?? head.cellsize];
    const west = head.xllcenter ?? head.xllcorner + stepX / 2;
    const north = (head.yllcenter ?? head.yllcorner + stepY / 2) + (rows - 1) * stepY;
    const values = Float32Array.from(words.slice(start), (word) =>
      Number(word) === head.nodata_value ? NaN : Number(word),
    );
    return new Raster({ west, north, stepX, stepY, columns, rows }, values);
  }

  /** @param {ArrayBuffer} bytes */
  static fromGtx(bytes) {
    const file = new DataView(bytes);
    const [south, west, stepY, stepX] = [0, 8, 16, 24].map((at) => file.getFloat64(at));
    const [rows, columns] = [32, 36].map((at) => file.getInt32(at));
    const values = new Float32Array(rows * columns).map((_, i) => {
      const fromSouth = (rows - 1 - Math.floor(i / columns)) * columns + (i % columns);
      const value = file.getFloat32(GTX_HEADER_BYTES + 4 * fromSouth);
      return value === GTX_NODATA ? NaN : value;
    });
    return new Raster({ west, north: south + (rows - 1) * stepY, stepX, stepY, columns, rows }, values);
  }

  /** Bilinear, keeping its slope out to the cells' edges. NaN in a cell without a value. @param {number} lat @param {number} lon */
  at(lat, lon) {
    const middle = this.west + ((this.columns - 1) * this.stepX) / 2;
    const column = (lon - 360 * Math.round((lon - middle) / 360) - this.west) / this.stepX;
    const row = (this.north - lat) / this.stepY;
    if (Number.isNaN(this.#node(nearest(column, this.columns), nearest(row, this.rows)))) return NaN;
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) {
      const c = Math.floor(column) + (corner & 1);
      const r = Math.floor(row) + (corner >> 1);
      const value = this.#node(c, r);
      const weight = (1 - Math.abs(column - c)) * (1 - Math.abs(row - r));
      sum += weight * (Number.isNaN(value) ? this.#planeAt(c, r) : value);
    }
    return sum;
  }

  #node(column, row) {
    const inside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return inside ? this.values[row * this.columns + column] : NaN;
  }

  /** For a node without a value: the weighted plane through those within two steps. */
  #planeAt(column, row) {
    const key = (row + 1) * (this.columns + 2) + column + 1;
    if (!this.#planes.has(key)) {
      const equations = [[0, 0, 0, 0], [0, 1e-9, 0, 0], [0, 0, 1e-9, 0]];
      for (let r = -2; r <= 2; r++) {
        for (let c = -2; c <= 2; c++) {
          const terms = [1, c, r, this.#node(column + c, row + r)];
          if (Number.isNaN(terms[3])) continue;
          const weight = (c * c + r * r) ** -2;
          equations.forEach((line, i) => terms.forEach((term, j) => (line[j] += weight * terms[i] * term)));
        }
      }
      this.#planes.set(key, firstUnknown(equations));
    }
    return this.#planes.get(key);
  }
}

/** The index of the cell that holds a place along one axis; -1 beyond the cells. */
function nearest(place, count) {
  return place >= -REACH && place <= count - 1 + REACH ? Math.max(0, Math.min(count - 1, Math.round(place))) : -1;
}

/** Of three normal equations, each with its right side last. */
function firstUnknown(equations) {
  for (const pivot of [2, 1]) {
    for (const line of equations.slice(0, pivot)) {
      const factor = line[pivot] / equations[pivot][pivot];
      equations[pivot].forEach((term, j) => (line[j] -= factor * term));
    }
  }
  return equations[0][3] / equations[0][0];
}
