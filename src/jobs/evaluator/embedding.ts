import type { Link } from "../../system/vm/link.js";
import type { Atom } from "../../system/vm/terms.js";
import type { Device } from "./device.js";

/** The VM that an evaluator runs on, and what the shell does differently. */
export interface Embedding {
  link: Link;
  close: () => Promise<void>;
  /** Prints values only this deep, and returns neither them nor the output. */
  depth?: number;
  /** Without one, input and output stay with the VM's own terminal. */
  device?: Device;
  /** The node to evaluate on, if it is another. */
  node?: Atom;
  colour?: boolean;
  strict?: boolean;
}
