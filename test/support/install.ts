// Vitest's global set-up: installs the packed package outside the checkout, once for all tests.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { execFileSync } from "node:child_process";

export default function install({ provide }) {
  const root = path.join(import.meta.dirname, "../..");
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-installed-")));
  const npm = (args, cwd) => execFileSync("npm", [...args, "--silent"], { cwd, encoding: "utf8" });
  const tarball = npm(["pack", "--ignore-scripts", "--pack-destination", home], root).trim();
  fs.writeFileSync(path.join(home, "package.json"), "{}");
  npm(["install", "--prefer-offline", "--no-audit", `./${tarball.split("\n").at(-1)}`], home);
  provide("installed", home);
  const release = "io:put_chars(erlang:system_info(otp_release)), halt().";
  provide("otp", Number(execFileSync("erl", ["-noshell", "-eval", release])));
  // The tests leave the user's own cache and history alone.
  process.env.XDG_CACHE_HOME = path.join(home, "cache");
  process.env.XDG_STATE_HOME = path.join(home, "state");
  // Thousands of short programs run, which should not spin, wait on a second scheduler or load certificates.
  process.env.ERL_AFLAGS = "+S 1 +sbwt none +sbwtdcpu none +sbwtdio none";
  provide("certificates", process.env.NODE_EXTRA_CA_CERTS ?? "");
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => fs.rmSync(home, { recursive: true, force: true });
}
