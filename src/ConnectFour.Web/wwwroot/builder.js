// A corner of a room in which cubes are stacked, by pointer or keyboard. Every change leaves a plane partition.
import { button, element, find } from "./viewer.js";

/** @typedef {[x: number, y: number, z: number]} Cell */

/** LongestBuiltSide in Exploration.cs. */
const longestSide = 12;
const shortestSide = 4;

/** @type {Record<string, [x: number, y: number] | undefined>} */
const moves = { ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] };

/**
 * For each kind of face, the way that it looks and its corners, both from the cell in front of it.
 * @type {Record<"top" | "left" | "right", { facing: Cell, corners: Cell[] }>}
 */
const sides = {
  top: { facing: [0, 0, 1], corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]] },
  left: { facing: [1, 0, 0], corners: [[0, 0, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1]] },
  right: { facing: [0, 1, 0], corners: [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]] },
};

/** @param {number} count */
const upTo = (count) => [...Array(count).keys()];

const emptyRoom = () => upTo(longestSide).map(() => upTo(longestSide).fill(0));

/**
 * As the library's pictures have it: x to the left, y to the right, z up.
 * @param {Cell} point
 */
const project = ([x, y, z]) => `${7 * (y - x)},${4 * (x + y) - 8 * z}`;

/**
 * @param {Cell} cell
 * @param {Cell} by
 * @param {number} [times]
 * @returns {Cell}
 */
const moved = ([x, y, z], by, times = 1) => [x + times * by[0], y + times * by[1], z + times * by[2]];

export class Builder {
  #heights = emptyRoom();
  #cursor = { x: 0, y: 0 };
  #isRemoving = false;
  #room = find("room", SVGSVGElement);
  #onChange;

  /** @param {(table: string) => void} onChange Hears the table of heights after each change by the user. */
  constructor(onChange) {
    this.#onChange = onChange;
    button("adding").onclick = () => this.#chooseTool(false);
    button("removing").onclick = () => this.#chooseTool(true);
    button("clear").onclick = () => this.#remove([0, 0, 0]);
    this.#room.onkeydown = (event) => this.#press(event);
    this.#draw();
  }

  /** @param {number[][] | null} heights Null if the input is no plane partition that fits. */
  show(heights) {
    element("unbuilt").hidden = heights !== null;
    const shown = heights ?? emptyRoom();

    // Drawing anew between the press and the release of a button would lose the click.
    if (String(shown) === String(this.#heights)) return;
    this.#heights = shown;
    this.#draw();
  }

  /** The side of the room: one more than the cubes need, if there is space. */
  get #side() {
    const [firstRow] = this.#heights;
    const reach = Math.max(firstRow[0], firstRow.filter(Boolean).length, this.#heights.filter((row) => row[0] > 0).length);
    return Math.min(longestSide, Math.max(shortestSide, reach + 1));
  }

  /** @param {boolean} isRemoving */
  #chooseTool(isRemoving) {
    this.#isRemoving = isRemoving;
    button("adding").setAttribute("aria-pressed", String(!isRemoving));
    button("removing").setAttribute("aria-pressed", String(isRemoving));
  }

  /**
   * With all the cubes that must lie behind and under it.
   * @param {Cell} cell
   */
  #add([x, y, z]) {
    if (Math.max(x, y, z) < longestSide) this.#change((height, i, j) => (i <= x && j <= y ? Math.max(height, z + 1) : height));
  }

  /**
   * With all the cubes that need it.
   * @param {Cell} cell
   */
  #remove([x, y, z]) {
    if (Math.min(x, y, z) >= 0) this.#change((height, i, j) => (i >= x && j >= y ? Math.min(height, z) : height));
  }

  /** @param {(height: number, x: number, y: number) => number} newHeight */
  #change(newHeight) {
    this.#heights = this.#heights.map((row, x) => row.map((height, y) => newHeight(height, x, y)));
    this.#draw();
    const rows = this.#heights.map((row) => row.filter(Boolean)).filter((row) => row.length > 0);
    this.#onChange(JSON.stringify(rows.length > 0 ? rows : [[0]]));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { x, y } = this.#cursor;
    const move = moves[event.key];
    if (move) {
      this.#cursor = { x: Math.max(0, x + move[0]), y: Math.max(0, y + move[1]) };
      this.#draw();
    } else if (["+", "Enter", " "].includes(event.key)) {
      this.#add([x, y, this.#heights[x][y]]);
    } else if (["-", "Backspace", "Delete"].includes(event.key)) {
      this.#remove([x, y, this.#heights[x][y] - 1]);
    } else {
      return;
    }

    event.preventDefault();
  }

  /** The visible faces of the cubes, the floor and the two walls tile a hexagon, so their order does not matter. */
  #draw() {
    const side = this.#side;
    const heights = this.#heights;
    this.#cursor = { x: Math.min(this.#cursor.x, side - 1), y: Math.min(this.#cursor.y, side - 1) };
    const faces = upTo(side).flatMap((first) => upTo(side).flatMap((second) => [
      this.#face("top", [first, second, heights[first][second]]),
      this.#face("left", [heights.filter((row) => row[first] > second).length, first, second]),
      this.#face("right", [first, heights[first].filter((height) => height > second).length, second]),
    ]));
    const { x, y } = this.#cursor;
    const cursor = this.#face("top", [x, y, heights[x][y]]);
    cursor.setAttribute("class", "cursor");
    cursor.removeAttribute("data-face");
    this.#room.setAttribute("viewBox", `${-7 * side - 1} ${-8 * side - 1} ${14 * side + 2} ${16 * side + 2}`);
    this.#room.replaceChildren(...faces, cursor);
    element("column").textContent = `Height ${heights[x][y]} at (${x},${y}).`;
  }

  /**
   * @param {keyof typeof sides} name
   * @param {Cell} front The empty cell in front of the face.
   */
  #face(name, front) {
    const { facing, corners } = sides[name];
    const behind = moved(front, facing, -1);
    const face = document.createElementNS("http://www.w3.org/2000/svg", "polygon");
    face.setAttribute("points", corners.map((corner) => project(moved(front, corner))).join(" "));
    face.setAttribute("class", behind.includes(-1) ? "wall" : name);
    face.setAttribute("data-face", `${name} ${front}`);
    face.onclick = (event) => (this.#isRemoving === event.shiftKey ? this.#add(front) : this.#remove(behind));
    return face;
  }
}
