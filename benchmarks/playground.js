// Measures a published playground in Chromium: node benchmarks/playground.js out/wwwroot [RUNS]
// It is served on loopback as a static host would serve it, with gzip and leave to cache. Each run has a new profile.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

/** @import { Page } from "playwright-core" */

const runs = Number(process.argv[3] ?? 3);
const folder = process.argv[2];

/** @type {Record<string, string | undefined>} */
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const files = new Map(
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [`/${name}`, gzipSync(readFileSync(join(folder, name)))]),
);

let bytesSent = 0;
const server = createServer(({ url = "" }, response) => {
  const body = files.get(url);
  bytesSent += body?.length ?? 0;
  const headers = { "Content-Type": types[extname(url)] ?? "text/plain", "Content-Encoding": "gzip", "Cache-Control": "max-age=600" };
  response.writeHead(body ? 200 : 404, headers).end(body);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

/** @param {() => Promise<unknown>} work */
async function millisecondsFor(work) {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

/**
 * Types into the input, and gives the longest that a key took to be painted and the longest gap between frames.
 * @param {Page} page
 */
async function typeOn(page) {
  const longest = await page.evaluateHandle(() => {
    const most = { key: 0, frame: 0 };
    addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => {
      most.key = Math.max(most.key, Math.round(performance.now() - timeStamp));
    })));
    const watch = (/** @type {number} */ before) => requestAnimationFrame((now) => {
      most.frame = Math.max(most.frame, Math.round(now - before));
      watch(now);
    });
    watch(performance.now());
    return most;
  });

  // Each space leaves the same ideal, and the pauses are long enough for its count to begin again.
  for (let burst = 0; burst < 3; burst++) {
    await page.waitForSelector("#results:not([inert]) #decompositions.pending:has-text('states')");
    await page.locator("#text").pressSequentially(" ".repeat(8), { delay: 80 });
  }

  return longest.jsonValue();
}

/** @param {Page} page */
async function measure(page) {
  bytesSent = 0;
  const firstExample = await millisecondsFor(async () => {
    await page.goto(`http://127.0.0.1:${port}/index.html`);
    await page.waitForFunction(() => document.querySelector("#decompositions.exact") && document.querySelector("#slide svg"));
  });
  await page.waitForSelector("#graph svg");
  const bytes = bytesSent;
  const sixthPower = await millisecondsFor(async () => {
    await page.fill("#text", "(x,y,z,w)^6");
    await page.waitForFunction(() => document.querySelector("#decompositions")?.textContent === "939785224928");
  });
  await page.fill("#text", "(x,y,z,w)^9");
  const { key, frame } = await typeOn(page);
  return { bytes, "first example, ms": firstExample, "^6, ms": sixthPower, "slowest key, ms": key, "longest frame, ms": frame };
}

const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const rows = [];
for (let run = 0; run < runs; run++) {
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  rows.push(await measure(await browser.newPage()));
  await browser.close();
}

server.close();
console.log(`All files with gzip: ${[...files.values()].reduce((sum, body) => sum + body.length, 0)} bytes`);
console.table(rows);
