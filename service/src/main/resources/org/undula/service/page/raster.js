// A result's raster, read from an ESRI ASCII grid in degrees and coloured by its SLD.

export class Raster {
  /** @param {string} grid @param {string} sld @param {{title: string, unit: string}} about */
  constructor(grid, sld, about) {
    const words = grid.trim().split(/\s+/);
    const head = {};
    let start = 0;
    for (; /^[a-z]/i.test(words[start]); start += 2) {
      head[words[start].toLowerCase()] = Number(words[start + 1]);
    }
    this.about = about;
    this.columns = head.ncols;
    this.rows = head.nrows;
    this.step = head.cellsize;
    this.west = head.xllcorner ?? head.xllcenter - this.step / 2;
    this.south = head.yllcorner ?? head.yllcenter - this.step / 2;
    this.values = Float32Array.from(words.slice(start), (word) =>
      Number(word) === head.nodata_value ? NaN : Number(word),
    );
    const style = new DOMParser().parseFromString(sld, "text/xml");
    this.stops = [...style.getElementsByTagName("ColorMapEntry")].map((entry) => ({
      value: Number(entry.getAttribute("quantity")),
      colour: entry.getAttribute("color"),
      label: entry.getAttribute("label"),
    }));
  }

  get bounds() {
    return [
      [this.south, this.west],
      [this.south + this.rows * this.step, this.west + this.columns * this.step],
    ];
  }

  /** The value of the cell at a place; NaN where there is none. @param {{lat: number, lng: number}} place */
  at({ lat, lng }) {
    const column = Math.floor((lng - this.west) / this.step);
    const row = this.rows - 1 - Math.floor((lat - this.south) / this.step);
    const inside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return inside ? this.values[row * this.columns + column] : NaN;
  }

  /** As an image's address, one pixel to a cell. */
  picture() {
    const colours = this.stops.map(({ colour }) =>
      [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
    );
    const last = colours.length - 1;
    const low = this.stops[0].value;
    const range = this.stops[last].value - low;
    const image = new ImageData(this.columns, this.rows);
    this.values.forEach((value, i) => {
      if (Number.isNaN(value)) return;
      const place = Math.max(0, Math.min(1, (value - low) / range)) * last;
      const k = Math.min(Math.floor(place), last - 1);
      const mixed = colours[k].map((from, c) => from + (colours[k + 1][c] - from) * (place - k));
      image.data.set([...mixed, 255], 4 * i);
    });
    const canvas = Object.assign(document.createElement("canvas"), {
      width: this.columns,
      height: this.rows,
    });
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas.toDataURL();
  }
}
