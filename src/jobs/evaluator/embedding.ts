import type { Link } from "../../system/vm/link.js";
import type { Atom } from "../../system/vm/terms.js";
import type { Device } from "./device.js";

/** Describes the VM that an evaluator runs on, and what the shell does differently. */
export interface Embedding {
  link: Link;
  close: () => Promise<void>;
  /** With a depth, values are printed only that deep, and neither they nor the output are returned. */
  depth?: number;
  /** Without a device, input and output stay with the VM's own terminal. */
  device?: Device;
  /** The code is evaluated on this remote node, if one is given. */
  node?: Atom;
  colour?: boolean;
  strict?: boolean;
}
