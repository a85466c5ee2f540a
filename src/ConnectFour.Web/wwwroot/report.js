// Says how the input was read, or where it could not be.
import { inputField } from "./fields.js";
import { button, element } from "./viewer.js";

/** @import { Fault } from "./lane.js" */

const lettersAroundFault = 30;

/**
 * @param {string} status
 * @param {string[]} [notes]
 */
export function report(status, notes = []) {
  element("status").textContent = status;
  element("notes").replaceChildren(...notes.map((note) => Object.assign(document.createElement("li"), { textContent: `Note: ${note}.` })));
  element("fault").hidden = true;
  inputField.removeAttribute("aria-invalid");
}

/** @param {Fault} fault */
export function reportFault(fault) {
  report("");
  const isCrash = fault.kind === "crash";
  const cause = fault.message.replace(/^input:(\d+):(\d+):/, "Line $1, column $2:").replace(/^input: /, "");
  element("cause").textContent = isCrash ? `The program failed: ${cause}. Reload the page to try again.` : cause;
  element("fault").hidden = false;
  element("excerpt").hidden = fault.line === 0;
  inputField.setAttribute("aria-invalid", String(!isCrash));
  if (fault.line > 0) showPlace(fault.line - 1, fault.column - 1);
}

/**
 * The caret moves only on request, since the fault may be in what is still being typed.
 * @param {number} line From 0, like the column.
 * @param {number} column
 */
function showPlace(line, column) {
  const lines = inputField.value.split("\n");
  const text = lines[line] ?? "";
  const letter = [...text.slice(column, column + 2)][0] ?? " ";
  const end = column + letter.length;
  const mark = Object.assign(document.createElement("mark"), { textContent: letter });
  const before = text.slice(Math.max(0, column - lettersAroundFault), column);
  element("excerpt").replaceChildren(before, mark, text.slice(end, end + lettersAroundFault));

  const lineStart = lines.slice(0, line).reduce((length, earlier) => length + earlier.length + 1, 0);
  button("excerpt").onclick = () => {
    inputField.setSelectionRange(lineStart + column, lineStart + end);
    inputField.focus();
  };
}
