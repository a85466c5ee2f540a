// The input and its reading options: in the page's fields, and in its address.
import { element, find } from "./viewer.js";

/** @import { Source } from "./messages.js" */

/** Browsers refuse far longer addresses, each at a length of its own. */
const longestAddress = 60_000;

export const inputField = find("text", HTMLTextAreaElement);
const axisField = find("axis", HTMLSelectElement);
const reverseField = find("reverse", HTMLInputElement);
const rareFields = [
  find("as", HTMLSelectElement),
  find("variables", HTMLInputElement),
  find("ideal", HTMLInputElement),
  find("label-attribute", HTMLInputElement),
];

/** @returns {Source} */
export function readFields() {
  const options = [axisField, ...rareFields].map((field) => [field.name, field.value.trim()]);
  const all = [["input", inputField.value], ...options, ["reverse", reverseField.checked ? "yes" : ""]];
  return Object.fromEntries(all.filter(([, value]) => value !== ""));
}

/**
 * Whatever has no field, or is no choice of its field, is dropped.
 * @param {Source} source
 */
export function fillFields(source) {
  inputField.value = source.input ?? "";
  offerAxes([], source.axis ?? "");
  for (const field of rareFields) field.value = source[field.name] ?? "";
  reverseField.checked = Boolean(source.reverse);
  if (reverseField.checked || rareFields.some((field) => field.value !== "")) find("options", HTMLDetailsElement).open = true;
}

/**
 * @param {string[]} variables
 * @param {string} chosen Empty for the input's own last variable.
 */
export function offerAxes(variables, chosen) {
  const names = [...new Set(chosen ? [...variables, chosen] : variables)];
  names.sort(new Intl.Collator("en", { numeric: true }).compare);
  const usual = chosen || variables.length === 0 ? "last variable" : `last variable, ${variables.at(-1)}`;
  axisField.replaceChildren(new Option(usual, ""), ...names.map((name) => new Option(name, name)));
  axisField.value = chosen;
  axisField.disabled = names.length === 0;
}

/**
 * Null if the address holds no input. It is in the fragment, which a browser never sends to the host.
 * @returns {Source | null}
 */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return fields.has("input") ? Object.fromEntries(fields) : null;
}

/**
 * @param {Source} source
 * @param {boolean} isNewStep Whether the browser's Back leads to the input before.
 */
export function writeAddress(source, isNewStep) {
  const fragment = `#${new URLSearchParams({ input: "", ...source })}`;
  const fits = fragment.length <= longestAddress;
  element("unshared").hidden = fits;
  history[isNewStep ? "pushState" : "replaceState"](null, "", fits ? fragment : location.pathname + location.search);
}
