// Packs the extension, installs it in a code-server on loopback, and uses it in Chromium as a person would.
// It needs `code-server` with the Node that it asks for, `chromium` and the compiled gem. SCREENSHOT names a file for a picture.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import puppeteer from "puppeteer-core";

const CHECKOUT = resolve(import.meta.dirname, "../../..");
const PACKAGE = join(CHECKOUT, "editors/vscode/herb-lint-0.1.0.vsix");
const PAGE = "app/views/teas/show.html.erb";

const home = mkdtempSync(join(tmpdir(), "herb-lint-"));
const folders = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
const env = { PATH: process.env.PATH, GEM_PATH: process.env.GEM_PATH, HOME: home, SHELL: "/bin/bash", LANG: "C.UTF-8" };
let server, browser, address;

const FILES = {
  // Only the user's shell knows this `bundle`, as with a version manager, and only in the application's folder.
  ".bash_profile": `echo Welcome\nexport PATH="${env.PATH}"\n[ -f .ruby-version ] && PATH="${home}/manager:$PATH"\n`,
  "manager/bundle": `#!/bin/sh\nshift 2\nexec ruby -I "${CHECKOUT}/lib" "${CHECKOUT}/exe/herb-lint" "$@"\n`,
  "data/User/settings.json": JSON.stringify({
    "security.workspace.trust.enabled": false,
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "editor.minimap.enabled": false,
    "files.autoSave": "off",
  }),
  "company/shop/.ruby-version": "",
  "company/shop/.herb.yml": "formatter:\n  enabled: false\n",
  "company/shop/Gemfile": "",
  "company/shop/config/application.rb": "",
  "company/shop/config/routes.rb": "Rails.application.routes.draw do\n  resources :teas\nend\n",
  "company/shop/app/controllers/teas_controller.rb":
    "class TeasController < ApplicationController\n  def show\n    @tea = Tea.find(params[:id])\n  end\nend\n",
  [`company/shop/${PAGE}`]:
    '<h1>Our tea</h1>\n\n<p class="name"><%= @taa.name %></p>\n\n<%= link_to "Edit", edit_tea_path(@tea) %>\n',
  "company/shop/app/views/teas/edit.html.erb": '<%= render "teas/form" %><%= @taa.name %>\n',
  "company/shop/app/views/teas/_form.html.erb": "<form></form>\n",
  "bare/Gemfile": "",
  [`bare/${PAGE}`]: "<p>Tea</p>\n",
};

before(async () => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), text, { mode: 0o755 });
  }
  execFileSync("code-server", [...folders, "--install-extension", PACKAGE], { env });
  const options = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  const offline = { ...env, EXTENSIONS_GALLERY: "{}" };
  server = spawn("code-server", [...folders, ...options], { env: offline, detached: true });
  address = await new Promise((found, failed) => {
    server.on("exit", () => failed(new Error("code-server has ended")));
    server.stdout.on("data", (text) =>
      String(text)
        .match(/http:\/\/127[\d.:]+/)
        ?.forEach(found),
    );
  });
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await puppeteer.launch({
    executablePath,
    args: ["--no-sandbox"],
    defaultViewport: { width: 1000, height: 420 },
  });
});

after(async () => {
  await browser?.close();
  if (server) process.kill(-server.pid);
  rmSync(home, { recursive: true, maxRetries: 5 });
});

async function open(folder, file) {
  const page = await browser.newPage();
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
  const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(address).host}${join(home, folder, file)}`]]);
  await page.goto(`${address}/?${new URLSearchParams({ folder: join(home, folder), payload })}`);
  await page.waitForSelector(".view-line");
  return page;
}

function shows(page, selector, words) {
  const isThere = (selector, words) =>
    [...document.querySelectorAll(selector)].some((it) => it.textContent.replaceAll("\u00a0", " ").includes(words));
  return page.waitForFunction(isThere, {}, selector, words);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.toReversed()) await page.keyboard.up(key);
}

test("an application in a subfolder, under the Ruby of the user's shell", async (t) => {
  const page = await open("company", `shop/${PAGE}`);

  await t.test("is taken for ERB", () => shows(page, '[id="status.editor.mode"]', "ERB"));
  await t.test("has its offenses marked", () => page.waitForSelector(".squiggly-error"));
  await t.test("shows a route's path", async () => {
    await page.click(".view-lines");
    await press(page, "Control", "End");
    await press(page, "ArrowUp");
    for (let column = 0; column < 25; column++) await press(page, "ArrowRight");
    await press(page, "Control", "k");
    await press(page, "Control", "i");
    await shows(page, ".monaco-hover", "GET /teas/:id/edit");
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  });
  await t.test("comments markup out with ERB", async () => {
    await press(page, "Escape");
    await press(page, "Control", "Home");
    await press(page, "Control", "Slash");
    await shows(page, ".view-line", "<%# <h1>Our tea</h1> %>");
  });
  await t.test("says that the formatter is off", async () => {
    await press(page, "Control", "Shift", "KeyI");
    await shows(page, ".notification-list-item-message", "The formatter is off");
  });
  await page.close();
});

test("a partial is renamed with its file", async () => {
  const page = await open("company", "shop/app/views/teas/edit.html.erb");
  // The server has started once there is an offense.
  await page.waitForSelector(".squiggly-error");
  await page.click(".view-lines");
  await press(page, "Control", "Home");
  for (let column = 0; column < 14; column++) await press(page, "ArrowRight");
  await press(page, "F2");
  await page.waitForSelector(".rename-input:focus");
  await page.keyboard.type("teas/fields\n");
  await shows(page, ".view-line", 'render "teas/fields"');
  await shows(page, ".explorer-item", "_fields.html.erb");
  await page.close();
});

test("a bundle without the gem gets one notice, which says so", async () => {
  const page = await open("bare", PAGE);
  await shows(page, ".notification-list-item-message", "The gem is not in the bundle");
  const notices = await page.$$eval(".notification-list-item-message", (all) => all.map((it) => it.textContent));

  assert.equal(notices.filter((it) => it.includes("herb-lint")).length, 1);
});
