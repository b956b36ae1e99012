/**
 * The first tier: running a script straight from the parser, a command at a time. Most scripts run once, and lowering
 * them took about a fifth of a short run. It knows `if` and `expr`, and has any other command with a body, such as a
 * loop, compiled on its own as a *fragment*.
 *
 * Its generators yield whenever a command has handed control elsewhere, and are resumed with that command's result.
 * A completion abandons them, with `site` left where it happened. Only a template then goes on.
 */
import { Bytecode, type SourceKind, type Walk } from '../../vm/bytecode.js';
import type { Command, Outcome } from '../../vm/commands/command.js';
import { Completion, attempt } from '../../vm/completion.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { announceSize, checkListLength } from '../../vm/limits.js';
import { BodySite, CommandSite, type Site } from '../../vm/sites.js';
import { toList } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { literalValue } from '../../vm/values/number.js';
import { type Value, joinParts, toText } from '../../vm/values/value.js';
import { lookupVariable, splitElement } from '../../vm/variables/lookup.js';
import { readValue } from '../../vm/variables/operations.js';
import { type IfClauses, parseIf } from '../clauses.js';
import { compileFragment } from '../lowering.js';
import { Parser } from '../parser.js';
import {
  type ParsedCommand,
  type Part,
  type Position,
  SyntaxFault,
  type VariablePart,
  type Word,
  allLiteral,
  deservesLiteral,
  isRespelled,
} from '../syntax.js';
import { testText, walkExpression } from './expressions.js';
import { Template } from './templates.js';

/** Bodies that nest deeper are left to the compiler, which knows how deep they may go. */
const MAX_NESTING = 16;

/** The control commands that are inlined even if their last word is computed. */
const TAKE_COMPUTED_TEXT = ['catch', 'try', 'expr', 'calc'];

export class Walker implements Walk, Position {
  readonly code: Bytecode;
  site: Site | undefined = undefined;
  source: Literal;
  base: Literal;
  direct: boolean;
  nesting = 0;
  /** Values that wait in a generator while a command runs. A memory limit would not find them there. */
  readonly waiting: Value[] = [];
  private readonly template: Template | undefined;
  private steps: Steps;

  constructor(
    readonly interp: Interpreter,
    source: Literal,
    kind: SourceKind,
  ) {
    this.code = Bytecode.walking(interp, kind, source, this);
    this.source = this.base = source;
    this.direct = kind === 'program';
    this.template = kind.startsWith('template') ? new Template(this, kind.slice('template:'.length)) : undefined;
    this.steps = this.template?.steps() ?? (kind === 'expression' ? walkExpression(this, false) : this.script());
  }

  resume(result: Value | Completion): Outcome {
    if (this.template === undefined || !(result instanceof Completion)) return this.steps.next(result as Value).value;
    this.source = this.base = this.code.source;
    this.nesting = 0;
    return (this.steps = this.template.steps(result)).next().value;
  }

  /** Runs `source` as a script. */
  private *script(): Steps {
    const parser = new Parser(this.source.text);
    const { waiting } = this;
    const mark = waiting.length;
    let result: Value = '';
    for (let command; (command = this.nextCommand(parser)) !== undefined;) {
      result = yield* this.command(command);
      while (waiting.length > mark) waiting.pop();
    }
    return result;
  }

  private nextCommand(parser: Parser): ParsedCommand | undefined {
    try {
      return parser.nextCommand();
    } catch (thrown) {
      if (!(thrown instanceof SyntaxFault)) throw thrown;
      this.site = new CommandSite(
        this.site,
        0,
        this.source,
        thrown.commandStart,
        thrown.offset + 1,
        this.base,
        this.direct,
      );
      throw thrown.error;
    }
  }

  private *command(parsed: ParsedCommand): Steps {
    const { interp, site: outer } = this;
    const { words } = parsed;
    const name = words[0].expands ? undefined : words[0].text;
    this.site = new CommandSite(outer, 0, this.source, parsed.from, parsed.to, this.base, this.direct);
    const binding = name === undefined ? undefined : interp.bindings.bind(interp.namespace, name);
    let result: Value;
    if ((parsed.expands && words.some(isWrittenExpansion)) || this.wouldInline(binding?.command, words)) {
      result = yield* this.control(parsed, binding?.command);
    } else {
      const values: Value[] = [];
      for (let at = 0; at < words.length; at++) {
        const word = words[at];
        const { text, parts } = word;
        let value: Value;
        if (text === undefined) this.waiting.push((value = this.atOnce(parts) ?? (yield* this.parts(parts))));
        else if (at === 0) value = text;
        else value = deservesLiteral(text) ? this.literal(word) : literalValue(text);
        if (word.expands) expandInto(values, value);
        else values.push(value);
      }
      const command = binding?.holdsIn(interp.namespace) ? binding.command : undefined;
      result = (command === undefined ? interp.invoke(values) : command.run(interp, values)) ?? (yield null);
    }
    this.site = outer;
    return result;
  }

  /** Whether the compiler might inline bodies of a command, which makes a difference to errorInfo and `info frame`. */
  private wouldInline(command: Command | undefined, words: readonly Word[]): boolean {
    const definition = command?.definition;
    if (definition === undefined || !(definition.hasBodies || definition.takesExpression)) return false;
    const isComputed = words[words.length - 1].text === undefined && !TAKE_COMPUTED_TEXT.includes(definition.name);
    if (isComputed || this.interp.inliningHolds > 0) return false;
    const route = command?.ensemble?.route(words[1]?.text ?? '');
    return route === undefined || route.bind(this.interp)?.command?.definition?.hasBodies === true;
  }

  private *control(parsed: ParsedCommand, command: Command | undefined): Steps {
    const { interp } = this;
    const args = parsed.words.slice(1);
    const isPlain = this.nesting < MAX_NESTING && allLiteral(args) && !parsed.expands;
    const definition = isPlain ? command?.definition : undefined;
    const invoked = this.direct || args.some(isRespelled);
    if (definition?.takesExpression && args.length === 1) {
      return yield* this.within(args[0], invoked, walkExpression(this, !invoked));
    }
    const clauses = definition?.name === 'if' ? attempt(() => parseIf(args)) : undefined;
    if (clauses !== undefined) return yield* this.branch(clauses, invoked);
    const { frame } = interp;
    // Entering a frame takes fuel, but a fragment is no further command to `interp limit`.
    interp.fuel++;
    interp.pushCode(compileFragment(interp, frame.code, this, parsed), undefined, frame.scope, frame.depth);
    return yield null;
  }

  private *branch({ clauses, fallback }: IfClauses, invoked: boolean): Steps {
    for (let at = 0; at < clauses.length; at++) {
      const { test, body } = clauses[at];
      if (yield* this.within(test, invoked, testText(this, !invoked)))
        return yield* this.within(body, invoked, this.script());
    }
    return fallback === undefined ? '' : yield* this.within(fallback, invoked, this.script());
  }

  /** Takes steps with a word of a control command as the text at hand. See `lowerPartOfCommand`. */
  private *within(word: Word, invoked: boolean, steps: Steps): Steps {
    const { site, source, base, direct } = this;
    this.source = this.literal(word);
    this.direct = false;
    this.nesting++;
    if (invoked) {
      this.site = new BodySite(site, 0, undefined, false);
      this.base = this.source;
    }
    const result = yield* steps;
    this.site = site;
    this.source = source;
    this.base = base;
    this.direct = direct;
    this.nesting--;
    return result;
  }

  private literal({ text = '', offset, joins }: Word): Literal {
    return new Literal(text, this.source, offset, joins);
  }

  /** The value of a lone piece of text or a lone scalar, which take no generator; otherwise undefined. */
  atOnce(parts: readonly Part[]): Value | undefined {
    if (parts.length !== 1) return parts.length === 0 ? '' : undefined;
    const part = parts[0];
    if (typeof part === 'string') return literalValue(part);
    return part.kind === 'variable' && part.key === undefined ? this.read(part, undefined) : undefined;
  }

  *parts(parts: readonly Part[]): Steps {
    let joined: Value = '';
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      let value: Value = '';
      if (typeof part === 'string') value = part;
      else if (part.kind === 'variable') value = this.read(part, part.key && toText(yield* this.parts(part.key)));
      else if (part.kind === 'script') {
        if (at > 0) this.waiting.push(joined);
        for (let index = 0; index < part.commands.length; index++) value = yield* this.command(part.commands[index]);
      }
      joined = at === 0 ? value : joinParts(joined, value);
    }
    if (parts.length > 1 && typeof joined === 'string') announceSize(joined.length);
    return joined;
  }

  private read({ name }: VariablePart, key: string | undefined): Value {
    const { interp } = this;
    if (key === undefined && name.endsWith(')')) [name, key] = splitElement(name);
    return readValue(interp, lookupVariable(interp, interp.frame.scope, name), name, key);
  }
}

/** The compiler takes its elements for words of the command. */
function isWrittenExpansion(word: Word): boolean {
  return word.expands && word.text !== undefined;
}

function expandInto(words: Value[], list: Value): void {
  const items = toList(list);
  checkListLength(words.length + items.length);
  for (let at = 0; at < items.length; at++) words.push(items[at]);
}
