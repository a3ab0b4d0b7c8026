import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FIXTURES } from "../support/cases.ts";
import { erlCompare, erlLeftovers } from "../support/judge.ts";
import { workspace } from "../support/workspace.ts";

const sourcesIn = (root) =>
  fs.readdirSync(root, { recursive: true }).filter((name) => /\.[eh]rl$/.test(name));

function roundTrip(root, folder = workspace()) {
  const converted = folder.neaterl(["convert", root, "-o", "neat"]);
  expect(converted.status, converted.stderr).toBe(0);
  expect(folder.neaterl(["translate", "neat", "--plain", "-o", "back"]).stderr).toBe("");
  expect(erlCompare(root, folder.at("back"))).toBe(`${sourcesIn(root).length} compared`);
  expect(folder.neaterl(["format", "--check", "neat"])).toMatchObject({ status: 0, stderr: "" });
  return folder;
}

test(
  "all of OTP comes back the same, with little punctuation left on the way",
  { timeout: 480_000 },
  () => {
    const folder = workspace();
    const otp = JSON.parse(folder.erl("code:lib_dir()"));
    expect(sourcesIn(otp).length).toBeGreaterThan(1000);
    roundTrip(otp, folder);
    const left = erlLeftovers(otp, folder.at("neat"));
    console.log("Left after converting OTP:", left);
    expect(left.ends).toBeLessThan(0.03);
    expect(left.marks).toBeLessThan(0.02);
    expect(left.verbatim).toBeLessThan(0.0005);
    expect(left.lines).toBeLessThan(1.25);
  },
);

test("awkward Erlang comes back the same, and still works", () => {
  const folder = roundTrip(path.join(FIXTURES, "erlang/awkward"));
  const modules = folder.list("back").map((name) => path.basename(name, ".erl"));
  folder.succeed("erlc", ["-W0", ...modules.map((name) => `back/${name}.erl`)]);
  const failing = `[M || M <- [${modules}], (catch M:t()) =/= ok]`;
  expect(folder.erl(failing, ["-enable-feature", "maybe_expr"])).toBe("[]");
});

test("the syntax of OTP 26 to 29 converts with no -erlang block", () => {
  const folder = workspace();
  const root = path.join(FIXTURES, "erlang/newer");
  const summary = `${sourcesIn(root).length} files: ${sourcesIn(root).length} converted\n`;
  expect(folder.neaterl(["convert", root, "-o", "."])).toMatchObject({
    status: 0,
    stderr: summary,
  });
  expect(folder.neaterl(["format", "--check", "."]).status).toBe(0);
});
