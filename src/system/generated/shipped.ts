// Tells the Erlang that came with a package from the Erlang that a build generated on this machine.
import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, isFile, portablePath } from "../files/inspect.js";
import { repositoryOf, uncommitted } from "../git/repository.js";
import { applicationRootOf, isApplication } from "../project/locate.js";
import { isInIgnoreList, tracksGenerated } from "./ignore-list.js";

const REBAR3_DEPENDENCY = /\/_build\/[^/]+\/(?:lib|plugins)\/[^/]+$|\/_checkouts\/[^/]+$/;

/** A package may leave out a generated file's source, and nothing could then make the file again. */
export function isShipped(file: string): boolean {
  const folder = path.dirname(file);
  if (isFile(path.join(applicationRootOf(folder) ?? folder, "hex_metadata.config"))) return true;
  const isCommitted = (): boolean => uncommitted([file]).length === 0;
  const dependency = foldersUpFrom(folder).find(isDependency);
  // A tracked list loses a name along with its source, so a dependency's own repository knows better.
  if (dependency !== undefined)
    return fs.existsSync(path.join(dependency, ".git")) ? isCommitted() : !isInIgnoreList(file);
  // A build in the project's own folder lists what it generates, unless git is to track that.
  if (isInIgnoreList(file) || tracksGenerated(folder)) return false;
  return repositoryOf(file) === undefined || isCommitted();
}

function isDependency(folder: string): boolean {
  const parent = path.dirname(folder);
  return (
    REBAR3_DEPENDENCY.test(`/${portablePath("/", folder)}`) ||
    (path.basename(parent) === "deps" && isApplication(path.dirname(parent)))
  );
}
