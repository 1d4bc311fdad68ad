// Runs dist/core.js, as it is shipped, in headless Chromium: the one on PATH, or that named by CHROMIUM.

import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";

const EXPECTED = [
  "2.68",
  "2.67",
  "1\u202f234,57 €",
  "−1.26",
  "12345678901234567800",
  "温度 21.5 °C",
  "bad-cell",
  "usage",
  '{"currency":"JPY","items":[{"price":"¥100"},{"price":101}]}',
];
const PAGE = `<!doctype html><meta charset="utf-8"><output></output>
  <script>onerror = (message) => { document.querySelector("output").textContent = message; };</script>
  <script type="module">
    import * as core from "/core.js";
    import { callEach } from "/calls.js";
    document.querySelector("output").textContent = JSON.stringify(callEach(core));
  </script>`;
const FILES = new Map([
  ["/", ["text/html", PAGE]],
  ["/core.js", ["text/javascript", readFileSync("dist/core.js")]],
  ["/calls.js", ["text/javascript", readFileSync("test/browser/calls.js")]],
]);
const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium will not start its sandbox as root.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const server = createServer(({ url }, response) => {
  const [type = "text/plain", body] = FILES.get(url) ?? [];
  response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const profile = mkdtempSync(join(tmpdir(), "roundx-browser-"));
try {
  const args = [...FLAGS, `--user-data-dir=${profile}`, "--dump-dom", `http://127.0.0.1:${server.address().port}/`];
  const { stdout } = await execa(process.env.CHROMIUM ?? "chromium", args, { timeout: 120_000 });
  assert.equal(/<output>(.*)<\/output>/s.exec(stdout)?.[1], JSON.stringify(EXPECTED));
  console.log(`ok: ${EXPECTED.length} calls of roundx/core in Chromium`);
} finally {
  server.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
}
