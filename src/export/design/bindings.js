// Setting the SVG's attributes for a pose.

/**
 * @typedef {number[][]} Pose The weight of each frame on each channel.
 * @typedef {{ channel: number, keys: number[][] }} Keyed Numbers for each frame, or once for all.
 * @typedef {{ origin: number[], shifts: Keyed[], size: Keyed, angle: Keyed }} Placement
 * @typedef {{ size: Keyed, numbers: Keyed, commands: string | null }} Outline Without commands it is a box, with its radii.
 * @typedef {{ kind: "attribute", id: string, attribute: string, format: keyof typeof FORMATS, value: Keyed }} AttributeBinding
 * @typedef {{ kind: "place", id: string, placement: Placement, home: number[] | null }} PlaceBinding
 * @typedef {{ kind: "outline", id: string, outline: Outline }} OutlineBinding
 * @typedef {{ kind: "shadow", id: string, outline: Outline, numbers: Keyed, isInner: boolean }} ShadowBinding
 * @typedef {AttributeBinding | PlaceBinding | OutlineBinding | ShadowBinding} Binding
 */

/** @type {Record<string, number>} */
const NUMBERS_PER_COMMAND = { M: 2, L: 2, Q: 4, C: 6, Z: 0 };

/** @type {Record<"share" | "length" | "colour" | "matrix", (numbers: number[]) => string>} */
const FORMATS = {
  share: ([share]) => String(Math.min(Math.max(share, 0), 1)),
  length: ([length]) => String(Math.max(length, 0)),
  colour: (channels) => `rgb(${channels.slice(0, 3).map(Math.round)})`,
  matrix: (numbers) => `matrix(${numbers})`,
};

/**
 * @param {Keyed} keyed
 * @param {Pose} pose
 * @returns {number[]}
 */
export function blend({ channel, keys }, pose) {
  if (keys.length === 1) return keys[0];
  return keys[0].map((_, index) => keys.reduce((sum, key, frame) => sum + key[index] * pose[channel][frame], 0));
}

/**
 * @param {Placement} placement
 * @param {Pose} pose
 * @returns {number[]} Its x, y, width, height and angle.
 */
export function placeAt({ origin, shifts, size, angle }, pose) {
  const moves = shifts.map((shift) => blend(shift, pose));
  const corner = origin.map((start, axis) => moves.reduce((sum, move) => sum + move[axis], start));
  return [...corner, ...blend(size, pose).map((side) => Math.max(side, 0)), ...blend(angle, pose)];
}

/**
 * From a place's own coordinates to the frame's.
 * @param {number[]} place
 * @returns {DOMMatrix}
 */
export function transformOf([x, y, width, height, angle]) {
  return new DOMMatrix().translate(x + width / 2, y + height / 2).rotate((angle * 180) / Math.PI).translate(-width / 2, -height / 2);
}

/**
 * Takes what fills one place to fill another.
 * @param {number[]} from
 * @param {number[]} to
 * @returns {DOMMatrix}
 */
export function moveBetween(from, to) {
  const [wider, taller] = [2, 3].map((side) => (from[side] > 1e-3 ? to[side] / from[side] : 1));
  return transformOf(to).scale(wider, taller).multiply(transformOf(from).inverse());
}

/**
 * @param {number[]} box Its x, y, width and height.
 * @param {number[]} radii Clockwise from the top left. Those that do not fit shrink together.
 * @returns {string}
 */
function boxPath([x, y, width, height], radii) {
  const wanted = radii.map((radius) => Math.max(radius, 0));
  const room = [width, height, width, height].map((side, corner) => side / (wanted[corner] + wanted[(corner + 1) % 4] || 1e-9));
  const [a, b, c, d] = wanted.map((radius) => radius * Math.min(1, ...room));
  const [right, bottom] = [x + width, y + height];
  return (
    `M${x + a} ${y}H${right - b}A${b} ${b} 0 0 1 ${right} ${y + b}V${bottom - c}A${c} ${c} 0 0 1 ${right - c} ${bottom}` +
    `H${x + d}A${d} ${d} 0 0 1 ${x} ${bottom - d}V${y + a}A${a} ${a} 0 0 1 ${x + a} ${y}Z`
  );
}

/**
 * @param {Outline} outline
 * @param {Pose} pose
 * @returns {string}
 */
function outlinePath({ size, numbers, commands }, pose) {
  const values = [...blend(numbers, pose)];
  if (commands === null) return boxPath([0, 0, ...blend(size, pose).map((side) => Math.max(side, 0))], values);
  return [...commands].map((command) => command + values.splice(0, NUMBERS_PER_COMMAND[command]).join(" ")).join("");
}

/**
 * Leaves an attribute alone if it has not changed, so that the browser need not draw its element again.
 * @param {string} id
 * @param {Record<string, string | number>} attributes
 */
function update(id, attributes) {
  const element = document.getElementById(id);
  for (const [name, value] of Object.entries(attributes)) {
    if (element?.getAttribute(name) !== String(value)) element?.setAttribute(name, String(value));
  }
}

/**
 * @param {ShadowBinding} binding
 * @param {Pose} pose
 */
function castShadow({ id, outline, numbers, isInner }, pose) {
  const values = blend(numbers, pose);
  const [opacity, x, y, blur, spread] = values.slice(3);
  const [width, height] = blend(outline.size, pose).map((side) => Math.max(side, 0));
  const [wide, tall] = [width, height].map((side) => Math.max(side + 2 * spread, 0));
  const cast = boxPath([x + (width - wide) / 2, y + (height - tall) / 2, wide, tall], blend(outline.numbers, pose));
  const margin = 3 * Math.max(blur, 0) + Math.abs(spread) + Math.abs(x) + Math.abs(y) + 1;
  const region = { x: -margin, y: -margin, width: width + 2 * margin, height: height + 2 * margin };
  const around = boxPath(Object.values(region), [0, 0, 0, 0]);
  update(id, { d: isInner ? around + cast : cast, fill: FORMATS.colour(values), opacity: FORMATS.share([opacity]) });
  update(`${id}-filter`, region);
  update(`${id}-blur`, { stdDeviation: Math.max(blur, 0) });
  update(`${id}-around`, { d: around + outlinePath(outline, pose) });
}

/**
 * @param {Binding} binding
 * @param {Pose} pose
 */
export function apply(binding, pose) {
  if (binding.kind === "attribute") {
    update(binding.id, { [binding.attribute]: FORMATS[binding.format](blend(binding.value, pose)) });
  } else if (binding.kind === "place") {
    const place = placeAt(binding.placement, pose);
    const { a, b, c, d, e, f } = binding.home ? moveBetween(binding.home, place) : transformOf(place);
    update(binding.id, { transform: FORMATS.matrix([a, b, c, d, e, f]) });
  } else if (binding.kind === "outline") {
    update(binding.id, { d: outlinePath(binding.outline, pose) });
  } else {
    castShadow(binding, pose);
  }
}
