// Builds the page from its data, and draws it while anything moves.

import { drawCurves, seriesStyle } from "./curves.js";
import { Value } from "./flight.js";
import { listen, setOff } from "./touch.js";

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} description
 * @property {string} component
 * @property {string} length
 * @property {number | null} doneSecs
 * @property {ConstructorParameters<typeof Value>[0]} motion
 * @property {[string, string][]} figures
 * @property {{ code: string, warnings: string[], notes: string[] }[]} code For each platform.
 *
 * @typedef {object} Data
 * @property {string} title
 * @property {string} description
 * @property {string[]} changes
 * @property {Parameters<typeof listen>[3]} feel
 * @property {{ svg: string, firstProgress: number, backdrop: string | null } | null} morph
 * @property {string[]} platforms
 * @property {Entry[]} springs
 */

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
const find = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));
/** @type {(tag: string, textContent?: string) => HTMLElement} */
const make = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
/** @type {(id: string) => DocumentFragment} */
const copyOf = (id) => document.importNode(/** @type {HTMLTemplateElement} */ (find(`template#${id}`)).content, true);

/** @type {Data} */
const data = JSON.parse(find("#data").textContent ?? "");
const platformChoice = /** @type {HTMLSelectElement} */ (find("select"));
const graph = /** @type {SVGElement} */ (document.querySelector(".curves svg"));

/**
 * @param {Entry} spring
 * @param {number} index
 * @returns {{ spring: Entry, value: Value, show: (progress: number) => void }}
 */
function addTile(spring, index) {
  const tile = find(".board").appendChild(find(".tile", copyOf("tile")));
  const screen = find(".screen", tile);
  tile.style.cssText = seriesStyle(index);
  find("h2", tile).textContent = spring.name;
  find(".length", tile).textContent = spring.length;
  screen.ariaLabel = `Play ${spring.name}`;
  screen.append(copyOf(spring.component));
  const { morph } = data;
  if (morph && spring.component === "morph") {
    // springlab wrote this markup from the shapes' numbers and colours. None of the user's text is in it.
    find(".morph", screen).innerHTML = morph.svg;
    screen.style.background = morph.backdrop ?? "";
  }
  const drawing = screen.querySelector("svg");
  drawing?.pauseAnimations();
  const value = new Value(spring.motion);
  listen(screen, spring, value, data.feel, redraw);
  return {
    spring,
    value,
    show(progress) {
      screen.style.setProperty("--p", progress.toFixed(5));
      if (morph) drawing?.setCurrentTime(Math.max(progress - morph.firstProgress, 0));
    },
  };
}

/**
 * A page that is opened from a file may not be allowed the clipboard.
 * @param {HTMLElement} pre
 * @returns {Promise<boolean>}
 */
async function copy(pre) {
  try {
    await navigator.clipboard.writeText(pre.textContent ?? "");
    return true;
  } catch {
    getSelection()?.selectAllChildren(pre);
    return document.execCommand("copy");
  }
}

/**
 * @param {Entry} spring
 * @param {number} index
 */
function addDetail(spring, index) {
  const card = find(".details").appendChild(find(".detail", copyOf("detail")));
  const [button, pre] = [find(".copy", card), find("pre", card)];
  card.style.cssText = seriesStyle(index);
  find("h3", card).textContent = spring.name;
  find(".about", card).textContent = spring.description;
  for (const [label, value] of spring.figures) {
    find("dl", card).appendChild(make("div")).append(make("dt", label), make("dd", value));
  }
  find(".code", card).hidden = spring.code.length === 0;
  if (spring.code.length === 0) return;
  const showCode = () => {
    const { code, notes, warnings } = spring.code[platformChoice.selectedIndex];
    find(".platform", card).textContent = platformChoice.value;
    pre.textContent = code.trimEnd();
    button.hidden = !code;
    find(".notes", card).textContent = notes.join(" ");
    find(".warnings", card).replaceChildren(...warnings.map((message) => make("li", message)));
  };
  showCode();
  platformChoice.addEventListener("change", showCode);
  button.onclick = async () => {
    button.textContent = (await copy(pre)) ? "Copied" : "Selected";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  };
}

document.title = find("h1").textContent = data.title || (data.springs.length === 1 ? "Spring" : `${data.springs.length} springs`);
find("#about").textContent = data.description;
find(".changes").hidden = data.changes.length === 0;
find(".changes ul").append(...data.changes.map((change) => make("li", change)));
find(".platforms").hidden = data.platforms.length === 0;
platformChoice.append(...data.platforms.map((title) => make("option", title)));
data.springs.forEach(addDetail);
const tiles = data.springs.map(addTile);
let showDot = drawCurves(graph, data.springs);
addEventListener("resize", () => (showDot = drawCurves(graph, data.springs)));

let frameRequest = 0;

function redraw() {
  frameRequest ||= requestAnimationFrame((ms) => {
    frameRequest = 0;
    for (const [index, { value, show }] of tiles.entries()) {
      show(value.at(ms / 1000).value);
      showDot(index, value.age(ms / 1000));
      if (!value.isDone(ms / 1000)) redraw();
    }
  });
}

/**
 * They all go the same way, so that they can be compared.
 * @param {number} ms
 */
function playAll(ms) {
  const target = Number(tiles.some(({ spring, value }) => spring.component !== "button" && value.target === 0));
  for (const { spring, value } of tiles) setOff(spring, value, data.feel, ms / 1000, target);
  redraw();
}

find(".play").onclick = (event) => playAll(event.timeStamp);
redraw();
// With reduced motion, nothing moves until it is asked to.
if (!matchMedia("(prefers-reduced-motion: reduce)").matches) playAll(performance.now() + 300);
