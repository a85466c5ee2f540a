// Runs the libraries away from the page. A call blocks this thread to its end, so only terminating the worker stops it.

/** @import { Reply } from "./messages.js" */

/** @param {Reply} message */
const reply = (message) => postMessage(message);

/** @param {unknown} error */
const replyWithCrash = (error) => reply({ fault: { kind: "crash", message: error instanceof Error ? error.message : String(error) } });

try {
  const { dotnet } = await import("./_framework/dotnet.js");
  const runtime = await dotnet.create();
  runtime.setModuleImports("worker", { report: (/** @type {string} */ progress) => reply({ progress }) });
  const { Program } = (await runtime.getAssemblyExports("ConnectFour.Web")).ConnectFour.Web;
  addEventListener("message", (event) => {
    try {
      reply(JSON.parse(Program.Answer(JSON.stringify(event.data))));
    } catch (error) {
      replyWithCrash(error);
    }
  });
  reply({ value: null });
} catch (error) {
  replyWithCrash(error);
}

export {};
