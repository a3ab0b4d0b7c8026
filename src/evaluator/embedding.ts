import type { Link } from "../erlang/link.js";

/** The VM that an evaluator runs on, and what the shell does differently. */
export interface Embedding {
  link: Link;
  close: () => Promise<void>;
  /** Prints values only this deep, and returns neither them nor the output. */
  depth?: number;
  /** Leaves input and output with the VM's own terminal. */
  keepsTerminal?: boolean;
  colour?: boolean;
}
