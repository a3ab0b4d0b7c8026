import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { terminal } from "../../support/terminal.ts";
import { ENV, workspace } from "../../support/workspace.ts";

/** A plain Erlang node, with a port mapper of its own, on loopback. */
async function runningNode(folder, name, erl = "erl") {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const env = { ERL_EPMD_PORT: String(probe.address().port), HOME: folder.root };
  await new Promise((resolve) => probe.close(resolve));
  const start = (program, args) => {
    const child = spawn(program, args, { env: { ...ENV, ...env }, cwd: "/" });
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  };
  start("epmd", ["-address", "127.0.0.1"]);
  const names = () => folder.run("epmd", ["-names"], { env: { ...ENV, ...env } }).stdout;
  await expect.poll(names, { timeout: 60_000 }).toContain("up and running");
  const node = start(erl, [
    ...["-noinput", name.includes(".") ? "-name" : "-sname", name, "-setcookie", "secret"],
    ...["-start_epmd", "false", "-kernel", "inet_dist_use_interface", "{127,0,0,1}"],
    ...["-eval", 'io:format("up")'],
  ]);
  await once(node.stdout, "data");
  const shell = (input, cookie = "secret") =>
    folder.neaterl(["shell", "-remsh", name, "-setcookie", cookie], {
      env: { ...ENV, ...env },
      input,
      timeout: 60_000,
    });
  const type = async () => {
    const user = terminal(folder, `neaterl shell -remsh ${name} -setcookie secret`, env);
    await user.endsWith("N1>");
    return user;
  };
  return { node, shell, type, env: { ...ENV, ...env } };
}

test.each(["shop@127.0.0.1", "shop@localhost"])(
  "entries run in %s, with local files",
  async (name) => {
    const folder = workspace({
      "m.erln": "-module(m)\n-export([f/0])\n-record(r, {a = g()})\nf() -> #r{}\ng() -> node()\n",
    });
    const { shell } = await runningNode(folder, name);
    const node = name.includes(".") ? `'${name}'` : name;
    const talk = [
      ['io:put_chars(io:get_line("? "))\n\nλ', "? λ\nok"],
      ["here() -> node()\n?assert(true)\nhere()", node],
      ["c(m)\nm:f()", `{r,${node}}`],
      ["slurp(m)\n\n#r{}", `{ok,m}\n#r{a = ${node}}`],
      ["-module(p)\nf() -> node()\n", "{module,p}"],
      ["{p:f(), nodes(), code:is_loaded(compile)}", `{${node},[],false}`],
      ["pwd()", `${folder.root}\nok`],
    ];
    expect(shell(talk.map(([entry]) => entry).join("\n\n"))).toMatchObject({
      stderr: "",
      stdout: talk.map(([, printed]) => `${printed}\n`).join(""),
    });
    expect(shell("1", "wrong")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`cannot connect to ${name}`),
    });
  },
);

test("the cookie comes from its file", async () => {
  const folder = workspace({ ".erlang.cookie": "secret" });
  fs.chmodSync(folder.at(".erlang.cookie"), 0o400);
  const { env } = await runningNode(folder, "shop@127.0.0.1");
  const args = ["shell", "-remsh", "shop@127.0.0.1"];
  expect(folder.neaterl(args, { env, input: "node()" }).stdout).toBe("'shop@127.0.0.1'\n");
});

const { OLDER_ERL } = process.env;

test.runIf(OLDER_ERL)("a node of an earlier release is refused, and logs nothing", async () => {
  const { node, shell } = await runningNode(workspace(), "shop@127.0.0.1", OLDER_ERL);
  let log = "";
  node.stdout.on("data", (chunk) => (log += chunk));
  expect(shell("1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/shop@127.0.0.1 runs OTP \d+, and/),
  });
  node.kill("SIGTERM");
  await once(node, "close");
  expect(log).toContain("SIGTERM");
  expect(log).not.toContain("ERROR REPORT");
});

test("no way of leaving stops the node, or leaves a process in it", async () => {
  const { node, shell, type } = await runningNode(workspace(), "shop@127.0.0.1");
  const count = () => shell("length(processes())").stdout;
  const before = count();
  expect(before).toMatch(/^\d+\n$/);
  for (const leaving of ["quit", "q()\n\ntimer:sleep(infinity)", "halt()"])
    expect(shell(leaving)).toMatchObject({ status: 0, stderr: "" });
  const user = await type();
  for (const [entry, sign] of [
    ['io:format("go~n"), timer:sleep(infinity)', "go"],
    ['io:get_line("what?")', "what?"],
  ]) {
    await user.enter(`${entry}\r`, `N2>\n${sign}`);
    user.press("C-c");
    await user.endsWith("** interrupted\nN1>");
  }
  await user.enter(
    '[Home] = nodes(hidden)\rerpc:cast(Home, erlang, halt, [9])\rio:get_line("")\r',
    "exit 9",
  );
  await expect.poll(count, { timeout: 60_000 }).toBe(before);
  const last = await type();
  node.kill("SIGKILL");
  await last.endsWith("neaterl: the connection to shop@127.0.0.1 has been lost\nexit 1");
});
