import * as T from "../lexer/tokens.js";
import type { Expression, RecordName } from "../tree/nodes.js";
import { ContainerRules } from "./containers.js";
import { checkRecordField } from "./node-checks.js";
import { comprehension, pair } from "./make-nodes.js";

/** Has the rules for what starts with `#`: maps and records. */
export abstract class RecordRules extends ContainerRules {
  /** Reads a map or record, on its own or updating `base`. */
  protected readonly mapOrRecord = this.RULE(
    "mapOrRecord",
    (base: Expression | null): Expression => {
      const start = this.CONSUME(T.Hash).startOffset;
      const record = (): Expression => {
        const name = this.SUBRULE(this.qualifiedName, { ARGS: [true] });
        const named: RecordName = { kind: "recordName", start, end: name.end, hash: true, name };
        const standsAlone =
          this.inMacro && base === null && !this.at(T.LBrace) && !this.at(T.Period);
        return this.subruleIf(1, !standsAlone, this.recordUse, base, named) ?? named;
      };
      return this.OR({
        ERR_MSG: "RecordName",
        DEF: [{ ALT: () => this.SUBRULE(this.map, { ARGS: [base, start] }) }, { ALT: record }],
      });
    },
  );

  private readonly map = this.RULE("map", (base: Expression | null, start: number): Expression => {
    let qualifiers: Expression[] | undefined;
    const readField = (): Expression => this.SUBRULE(this.mapField);
    const fields = this.bracketed(T.LBrace, readField, T.RBrace, () => {
      qualifiers = this.subruleIf(1, base === null && this.atQualifiers(), this.qualifiers);
    });
    if (qualifiers) return comprehension("map", start, fields.end, fields.items, qualifiers);
    return { kind: "map", start: base?.start ?? start, end: fields.end, base, fields };
  });

  private readonly mapField = this.RULE("mapField", (): Expression => {
    const key = this.SUBRULE(this.expression);
    const mayStandAlone = this.inMacro || key.kind === "macro";
    const hasValue = !mayStandAlone || this.at(T.Assoc) || this.at(T.Exact);
    return (
      this.when(1, hasValue, () =>
        pair(key, this.CONSUME(T.MapArrow), this.SUBRULE2(this.expression)),
      ) ?? key
    );
  });

  /** Reads what follows a record's name: its fields in braces, or a dot and one of them. */
  protected readonly recordUse = this.RULE(
    "recordUse",
    (base: Expression | null, record: RecordName): Expression => {
      // While Chevrotain records the grammar, a rule has no arguments.
      const start = base?.start ?? record?.start;
      const build = (): Expression => {
        const fields = this.bracketed(T.LBrace, () => this.SUBRULE(this.recordField), T.RBrace);
        return { kind: "record", start, end: fields.end, base, record, fields };
      };
      const select = (): Expression => {
        this.CONSUME(T.Period);
        const field = this.SUBRULE(this.name, { ARGS: [true] });
        this.check(() => checkRecordField(field, this.inMacro));
        return { kind: "recordField", start, end: field.end, base, record, field };
      };
      return this.OR({ ERR_MSG: "RecordFields", DEF: [{ ALT: build }, { ALT: select }] });
    },
  );

  private readonly recordField = this.RULE("recordField", (): Expression => {
    const name = this.SUBRULE(this.name, { ARGS: [true] });
    const typed = this.at(T.DoubleColon)
      ? this.inType || this.inMacro
      : this.inType && !this.inMacro;
    const hasValue =
      !(this.inMacro || name.kind === "macro") || this.at(T.Match) || this.at(T.DoubleColon);
    const field = this.when(1, hasValue, () => {
      const operator = this.OR({
        ERR_MSG: typed ? "::" : "=",
        DEF: [
          { GATE: () => typed, ALT: () => this.CONSUME(T.DoubleColon) },
          { GATE: () => !typed, ALT: () => this.CONSUME(T.Match) },
        ],
      });
      return pair(name, operator, this.SUBRULE(this.expression));
    });
    return field ?? name;
  });
}
