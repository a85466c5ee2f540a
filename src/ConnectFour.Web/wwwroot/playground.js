// Joins the fields, the builder and the address to the results. Every new input cancels the work on the one before.
import { Builder } from "./builder.js";
import { exampleGroups } from "./examples.js";
import { fillFields, offerAxes, readAddress, readFields, writeAddress } from "./fields.js";
import { Fault } from "./lane.js";
import { report, reportFault } from "./report.js";
import { Results } from "./results.js";
import { element, find } from "./viewer.js";

/** @import { Source } from "./messages.js" */
/** @typedef {"address" | "example" | "builder" | "text" | "option"} Origin */

const typingPauseMilliseconds = 200;

/** @type {Record<string, Source>} */
const examples = Object.assign({}, ...exampleGroups.map((group) => group.examples));
const exampleField = find("example", HTMLSelectElement);
const results = new Results();
const builder = new Builder((table) => replaceInput({ input: table }, "builder"));

let current = new AbortController();

/** @type {Origin} */
let latestOrigin = "address";

/**
 * @param {Source} source
 * @param {Origin} origin
 */
function replaceInput(source, origin) {
  // What was typed or pasted must not be lost to one click, so Back returns to it.
  const isNewStep = origin !== "address" && origin !== latestOrigin;
  fillFields(source);
  if (isNewStep) writeAddress(readFields(), true);
  onChange(origin);
}

/** @param {Origin} origin */
function onChange(origin) {
  latestOrigin = origin;
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const source = readFields();
  exampleField.value = Object.keys(examples).find((name) => examples[name].input === source.input) ?? "";
  results.markStale();
  const pause = origin === "address" || origin === "example" ? 0 : typingPauseMilliseconds;
  const timer = setTimeout(() => explore(source, origin, signal), pause);
  signal.addEventListener("abort", () => clearTimeout(timer));
}

/**
 * @param {Source} source
 * @param {Origin} origin
 * @param {AbortSignal} signal
 */
async function explore(source, origin, signal) {
  if (origin !== "address") writeAddress(source, false);
  if (!source.input?.trim()) {
    report("Type or paste a staircase or a graph, pick an example, or click on the floor of the room.");
    results.hide();
    builder.show(null);
    return;
  }

  try {
    if (origin !== "address") element("status").textContent = "Reading…";
    const reading = await results.read(source, signal);
    report(`Read as ${reading.readAs}.`, reading.notes);
    offerAxes(reading.variables ?? [], source.axis ?? "");
    builder.show(reading.heights);
    await results.show(source, reading, signal);
  } catch (error) {
    if (!signal.aborted) onFault(Fault.from(error), source, origin);
  }
}

/**
 * @param {Fault} fault
 * @param {Source} source
 * @param {Origin} origin
 */
function onFault(fault, source, origin) {
  const isAxisOfEarlierText = origin === "text" && source.axis && fault.message.startsWith("input: --axis");
  if (isAxisOfEarlierText) {
    offerAxes([], "");
    onChange(origin);
    return;
  }

  reportFault(fault);
  results.hide();
  builder.show(null);
}

function followAddress() {
  replaceInput(readAddress() ?? Object.values(examples)[0], "address");
}

for (const { group, examples: members } of exampleGroups) {
  const list = Object.assign(document.createElement("optgroup"), { label: group });
  list.append(...Object.keys(members).map((name) => new Option(name)));
  exampleField.append(list);
}

exampleField.onchange = () => replaceInput(examples[exampleField.value], "example");
element("text").oninput = () => onChange("text");
element("axis").oninput = () => onChange("option");
element("options").oninput = () => onChange("option");
addEventListener("hashchange", followAddress);

// On a phone the room would push the results off the first screens.
find("builder", HTMLDetailsElement).open = matchMedia("(min-width: 48rem)").matches;
element("status").textContent = "Loading the program…";
followAddress();
