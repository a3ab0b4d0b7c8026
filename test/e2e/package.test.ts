import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { ROOT } from "../support/folder.ts";
import { succeed, workspace } from "../support/workspace.ts";

const installed = inject("installed");

function expectWorkingInstall(home) {
  const folder = workspace();
  const sample = path.join(home, "node_modules/neaterl/samples/hello.erln");
  folder.succeed(path.join(home, "node_modules/.bin/neaterl"), [sample, "-o", "."]);
  folder.succeed("erlc", ["-Werror", "hello.erl"]);
  expect(folder.erl("hello:fac(5)")).toBe("120");
  const line = fs.readFileSync(sample, "utf8").split("\n").indexOf("  (0) -> 1") + 1;
  expect(folder.erl("try hello:fac(-1) catch _:_:Stack -> hd(Stack) end")).toBe(
    `{hello,fac,[-1],[{file,"hello.erln"},{line,${line}}]}`,
  );
}

test("the packed package translates a sample, and a crash names its line", () => {
  expectWorkingInstall(installed);
});

test("so does the package installed from a git URL", () => {
  const folder = workspace({ "app/package.json": "{}" });
  const files = succeed("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: ROOT });
  for (const file of files
    .split("\0")
    .filter((name) => name && fs.existsSync(path.join(ROOT, name))))
    fs.cpSync(path.join(ROOT, file), folder.at("repo", file));
  const git = (...args) => succeed("git", args, { cwd: folder.at("repo") });
  git("init", "-q");
  git("add", ".");
  git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Test");
  succeed("npm", ["install", "--prefer-offline", "--no-audit", `git+file://${folder.at("repo")}`], {
    cwd: folder.at("app"),
    env: { ...process.env, NODE_EXTRA_CA_CERTS: inject("certificates") },
  });
  expectWorkingInstall(folder.at("app"));
});

test("import and require both give the API", () => {
  const node = (...args) => succeed(process.execPath, args, { cwd: installed });
  expect(node("-p", 'require("neaterl").string("f() -> 1")')).toBe("f() -> 1.\n");
  expect(
    node("--input-type=module", "-e", 'import { string } from "neaterl"; console.log(string("1"))'),
  ).toBe("1.\n");
});

test("the browser entry runs with no import and none of Node's globals", () => {
  const script = `
    import fs from "node:fs";
    import vm from "node:vm";
    const code = fs.readFileSync(new URL(import.meta.resolve("neaterl/browser")), "utf8");
    const entry = new vm.SourceTextModule(code, { context: vm.createContext() });
    await entry.link((name) => Promise.reject(new Error(name)));
    await entry.evaluate();
    const { convert, toErlang } = entry.namespace;
    console.log(Object.keys(entry.namespace).join(" "), toErlang(convert("f() -> 1.")));`;
  const flags = ["--experimental-vm-modules", "--no-warnings", "--input-type=module"];
  expect(succeed(process.execPath, [...flags, "-e", script], { cwd: installed }).trim()).toBe(
    "NeaterlError convert format highlight nextIndentation parse string toErlang translate f() -> 1.",
  );
});

test("the type declarations stand on their own", () => {
  fs.writeFileSync(
    path.join(installed, "use.mts"),
    `import { parse, translate, type Diagnostic, type Syntax } from "neaterl";
     import { highlight, type Highlight } from "neaterl/browser";
     const spans: Highlight[] = highlight("1");
     const tree: Syntax.Tree = parse("1");
     const found: Diagnostic[] = translate("1").diagnostics;
     // @ts-expect-error
     parse(tree, found);`,
  );
  const tsc = path.join(ROOT, "node_modules/.bin/tsc");
  const flags = ["--strict", "--noEmit", "--module", "nodenext"];
  expect(succeed(tsc, [...flags, "use.mts"], { cwd: installed })).toBe("");
});
