import { SPEC_ATTRIBUTES, TYPE_ATTRIBUTES } from "../layout/form-start.js";
import { endOf, hasTrait, isAtom, spanOf, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { spacesStart } from "../text/columns.js";
import { fail } from "../text/problem.js";
import { invalid, notAForm, type Arity } from "../errors/syntax.js";
import type {
  Elements,
  Expression,
  Form,
  FunctionClause,
  FunctionDefinition,
  Literal,
  Macro,
  Name,
} from "../tree/nodes.js";
import { ExpressionRules } from "./expressions.js";
import { checkArities, checkSpecName, writtenClauses } from "./clause-names.js";
import { literal } from "./make-nodes.js";

interface Header {
  name: Name;
  arity: Arity | undefined;
}

/** These may start a clause that lacks its name, which gets a message of its own. */
const FORM_STARTS = new Set([T.LParen, T.LBrace, T.LBracket]);
const BARE_DIRECTIVES = new Set(["else", "endif"]);

/** Has the rules for what stands at the top level of a module or header. */
export abstract class FormRules extends ExpressionRules {
  protected readonly form = this.RULE("form", (): Form => {
    this.check(() => {
      const first = this.LA(1);
      const mayStartForm = isAtom(first) || FORM_STARTS.has(first.tokenType);
      return (
        !mayStartForm && hasTrait(first, T.Trait.Ends | T.Trait.Opens) && notAForm(spanOf(first))
      );
    });
    return this.OR({
      ERR_MSG: "Form",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.attribute) },
        { ALT: () => this.SUBRULE(this.function) },
      ],
    });
  });

  private readonly attribute = this.RULE("attribute", (): Form => {
    const start = this.CONSUME(T.Minus).startOffset;
    const word = this.CONSUME(T.Word);
    this.check(() => !isAtom(word) && notAForm({ start, end: endOf(word) }));
    const name = literal(word);
    const spec = this.subruleIf(1, SPEC_ATTRIBUTES.has(name.text), this.spec, start, name);
    if (spec) return spec;
    const parenthesized = this.at(T.LParen);
    const hasValue = parenthesized || !BARE_DIRECTIVES.has(name.text);
    const list = this.subruleIf(2, hasValue, this.attributeArguments, name.text, parenthesized);
    return {
      kind: "attribute",
      start,
      end: this.lastEnd(),
      name,
      parenthesized,
      arguments: list ?? null,
    };
  });

  private readonly attributeArguments = this.RULE(
    "attributeArguments",
    (name: string, parenthesized: boolean): Elements => {
      this.inMacro = name === "define";
      const start = this.nextStart();
      const indented = this.when(1, parenthesized, () => {
        this.CONSUME(T.LParen);
        return this.blockStart();
      });
      const items = this.separated((): Expression => {
        const isEmptyBody = this.inMacro && this.at(T.RParen) && this.at(T.Comma, 0);
        const argument = this.subruleIf(3, !isEmptyBody, this.attributeArgument, name);
        return argument ?? { kind: "nothing", start: this.lastEnd(), end: this.lastEnd() };
      }, T.Comma);
      this.when(2, parenthesized, () => {
        this.blockEnd(indented === true);
        this.CONSUME(T.RParen);
      });
      return { kind: "elements", start, end: this.lastEnd(), items };
    },
  );

  private readonly attributeArgument = this.RULE("attributeArgument", (name: string): Expression =>
    this.OR({
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: () => name === "define", ALT: () => this.SUBRULE(this.fragment) },
        { GATE: () => TYPE_ATTRIBUTES.has(name), ALT: () => this.SUBRULE(this.typeDeclaration) },
        { GATE: () => name === "record", ALT: () => this.SUBRULE(this.recordDeclaration) },
        { GATE: () => !TYPE_ATTRIBUTES.has(name), ALT: () => this.SUBRULE(this.expression) },
      ],
    }),
  );

  /** Reads `{Fields}` after a record's name, or OTP 29's `#name{Fields}`. */
  private readonly recordDeclaration = this.RULE("recordDeclaration", (): Expression => {
    const start = this.nextStart();
    const name = this.OPTION(() => {
      this.CONSUME(T.Hash);
      return this.SUBRULE(this.name, { ARGS: [true] });
    });
    const fields = this.bracketed(T.LBrace, () => this.SUBRULE(this.fieldDeclaration), T.RBrace);
    if (name === undefined) return { kind: "tuple", start, end: fields.end, items: fields.items };
    const record = { kind: "recordName", start, end: name.end, hash: true, name } as const;
    return { kind: "record", start, end: fields.end, base: null, record, fields };
  });

  private readonly spec = this.RULE("spec", (start: number, attribute: Literal): Form => {
    this.inType = true;
    const parenthesized = this.OPTION(() => this.CONSUME(T.LParen)) !== undefined;
    const name = this.SUBRULE(this.qualifiedName, { ARGS: [false] });
    this.ACTION(() => checkSpecName(name));
    const clauses = this.block(() => this.SUBRULE(this.signature), T.Semicolon);
    this.consumeIf(1, parenthesized, T.RParen);
    this.ACTION(() => checkArities(clauses.map(({ parameters }) => parameters)));
    return { kind: "spec", start, end: this.lastEnd(), attribute, parenthesized, name, clauses };
  });

  private readonly function = this.RULE("function", (): Form => {
    const start = this.nextStart();
    const afterName = this.LA(this.at(T.Question) ? 3 : 2).tokenType;
    const hasHeader = afterName === T.Indent || (afterName === T.Slash && !this.plain);
    const header = this.subruleIf(1, hasHeader, this.header);
    const clauses = this.block(() => this.SUBRULE(this.functionClause), T.Semicolon);
    return this.ACTION(() => this.defineFunction(start, header, clauses));
  });

  /** Reads `name` or `name/Arity` before a block of clauses, and removes it from the Erlang. */
  private readonly header = this.RULE("header", (): Header => {
    const name = this.SUBRULE(this.name, { ARGS: [false] });
    const arity = this.OPTION((): Token => {
      this.edit(spanOf(this.CONSUME(T.Slash)), "");
      return this.CONSUME(T.Numeral);
    });
    this.check(
      () =>
        arity !== undefined &&
        !/^\d+$/.test(arity.image) &&
        invalid(spanOf(arity), "an arity is a whole number"),
    );
    return this.ACTION(() => {
      if (name.kind === "macro") this.edit({ start: name.start, end: name.start + 1 }, "");
      this.edit(name.kind === "macro" ? name.name : name, "");
      if (arity) this.edit(spanOf(arity), "");
      return { name, arity: arity && { ...spanOf(arity), count: Number(arity.image) } };
    });
  });

  private defineFunction(
    start: number,
    header: Header | undefined,
    clauses: (FunctionClause | Macro)[],
  ): FunctionDefinition | Macro {
    const [first] = clauses;
    if (header === undefined && clauses.length === 1 && first?.kind === "macro") return first;
    const written = writtenClauses(clauses);
    const name = header?.name ?? written[0]?.name ?? null;
    if (header && written.length === 0)
      fail(
        invalid(
          header.name,
          "this name has no clause to go to",
          "Write the macros at the top level, with `;` between them.",
        ),
      );
    for (const clause of written) {
      if (name === null) fail(notAForm(clause.parameters));
      if (clause.name?.kind === "variable") fail(notAForm(clause.name));
      this.shareName(name, clause, header ? this.nameOffset(start, clause.start) : clause.start);
    }
    checkArities(
      written.map(({ parameters }) => parameters),
      header?.arity,
    );
    const arity = header?.arity?.count ?? written[0]?.parameters.items.length ?? null;
    return { kind: "function", start, end: this.lastEnd(), name, arity, clauses };
  }

  /** Gives where a clause's name goes: below the header's first letter, if the clause starts its line. */
  private nameOffset(header: number, clause: number): number {
    const lineStart = spacesStart(this.text, clause);
    return this.text[lineStart - 1] === "\n"
      ? Math.min(clause, lineStart + header - spacesStart(this.text, header))
      : clause;
  }
}
