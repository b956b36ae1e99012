/** Lowering scripts and commands. */
import { CallSite } from '../vm/call-site.js';
import type { Definition } from '../vm/commands/definition.js';
import { attempt, isError, tclError } from '../vm/completion.js';
import { Op } from '../vm/instructions.js';
import { MAX_SYNTAX_NESTING, heedTime } from '../vm/limits.js';
import { BodySite, CommandSite } from '../vm/sites.js';
import type { Literal } from '../vm/values/literal.js';
import { toText } from '../vm/values/value.js';
import { lowerDirectForm } from './direct-forms.js';
import { DISCARD, type Operand, isNamed } from './emitter.js';
import { markOffsetIndices } from './indices.js';
import { expanded, expandedList } from './intrinsics.js';
import { type ParsedCommand, type Word, elementsOf, isRespelled } from './syntax.js';
import { ANYWHERE, type Destination, type Unit } from './unit.js';
import { inOrder, lowerList, lowerWord, lowerWords } from './words.js';

/** Lowers a script, whose result ends up in `register`, which is a temporary or `DISCARD`. */
export function lowerScript(unit: Unit, source: Literal, register: Operand): void {
  const { temporaries: mark, source: outer, language } = unit;
  const { commands, fault } = language.parser(source.text).script();
  unit.source = source;
  for (let index = 0; index < commands.length; index++) {
    if (index % 1024 === 1023) heedTime();
    const wanted = index === commands.length - 1 ? register : DISCARD;
    if (language.statement === undefined) lowerStatement(unit, commands[index], wanted);
    else lowerInDialect(unit, commands[index], wanted);
  }
  if (commands.length === 0) unit.move(register, unit.empty);
  if (fault !== undefined) {
    const site = openSite(unit, fault.commandStart, fault.offset + 1);
    unit.fail(fault.error);
    unit.close(site);
  }
  unit.source = outer;
  unit.temporaries = mark;
}

function lowerInDialect(unit: Unit, command: ParsedCommand, register: Operand): void {
  unit.language.statement?.(unit, register, (into) => lowerStatement(unit, command, into));
}

/** Lowers the commands of a substitution. */
export function lowerCommands(unit: Unit, commands: readonly ParsedCommand[], destination: Destination): Operand {
  if (commands.length === 0) return unit.empty;
  for (let index = 0; index < commands.length - 1; index++) lowerStatement(unit, commands[index], DISCARD);
  const command = commands[commands.length - 1];
  const site = openSite(unit, command.from, command.to);
  const result = lowerCommand(unit, command.words, destination);
  if (result >= 0) site.destination = result;
  unit.close(site);
  return result;
}

function openSite(unit: Unit, from: number, to: number): CommandSite {
  return unit.open(new CommandSite(unit.site, unit.pc, unit.source, from, to, unit.base, unit.direct));
}

/** A statement has at least one instruction, so that it can be patched. */
export function lowerStatement(unit: Unit, command: ParsedCommand, register: Operand): void {
  const mark = unit.temporaries;
  const site = openSite(unit, command.from, command.to);
  const result = lowerCommand(unit, command.words, register);
  if (register !== DISCARD) unit.move(register, result);
  if (unit.pc === site.start) unit.move(unit.temporary(), unit.empty);
  site.destination = register;
  unit.close(site);
  unit.temporaries = mark;
}

/** The result is never a variable's register, unless that is the destination. */
function lowerCommand(unit: Unit, words: readonly Word[], destination: Destination): Operand {
  for (let at = 0; at < words.length; at++) if (words[at].expands) return lowerExpanded(unit, words, destination);
  const inlined =
    unit.language.command?.(unit, words, destination) ??
    (words[0].text === undefined ? undefined : lowerBuiltin(unit, words, destination));
  if (inlined !== undefined) return inlined;
  const mark = unit.temporaries;
  return unit.call(destination, mark, lowerWords(unit, words, true));
}

/** The words that a `{*}` word stands for, if they are written out in it; otherwise the word itself. */
function expandLiteral(word: Word): Word[] {
  const isWrittenOut = word.expands && word.verbatim && word.text?.includes('\\') === false;
  return (isWrittenOut ? attempt(() => elementsOf(word, word.offset)) : undefined) ?? [word];
}

function lowerExpanded(unit: Unit, written: readonly Word[], destination: Destination): Operand {
  const words = written.flatMap(expandLiteral);
  if (words.length === 0) return unit.empty;
  if (!words.some((word) => word.expands)) return lowerCommand(unit, words, destination);
  const mark = unit.temporaries;
  const operands = inOrder(unit, words, (word) => (word.expands ? lowerList(unit, word) : lowerWord(unit, word)));
  const flags = words.map((word) => word.expands);
  if (words[0].text === 'list' && !flags[0] && meansList(unit)) {
    unit.assume('list');
    return unit.applyPure(expandedList, destination, mark, [unit.attachment(flags.slice(1)), ...operands.slice(1)]);
  }
  const list = unit.intrinsic(expanded, ANYWHERE, [unit.attachment(flags), ...operands]);
  unit.known = undefined;
  return unit.produce(Op.CallList, destination, mark, [unit.attachment(new CallSite()), list]);
}

function meansList(unit: Unit): boolean {
  const definition = unit.lookUp('list')?.definition;
  return definition !== undefined && unit.interp.library.nameOf(definition) === 'list';
}

interface Builtin {
  readonly definition: Definition;
  /** The names that lead to it: the command's, and the targets of any ensembles. */
  readonly names: readonly string[];
}

/** The built-in that the first words name, through ensembles whose subcommands are written out. */
function findBuiltin(unit: Unit, words: readonly Word[]): Builtin | undefined {
  const names = [words[0].text ?? ''];
  for (let command = unit.lookUp(names[0]); command?.definition !== undefined;) {
    const { ensemble, definition } = command;
    if (ensemble === undefined)
      return definition.signature.accepts(words.length - names.length) ? { definition, names } : undefined;
    const word = words[names.length]?.text;
    if (word === undefined || ensemble.options.parameters.length > 0 || ensemble.options.map === undefined)
      return undefined;
    const prefix = (ensemble.route(word) ?? ensemble.route(ensemble.select(word) ?? word))?.prefix;
    if (prefix?.length !== 1) return undefined;
    names.push(toText(prefix[0]));
    command = unit.lookUp(toText(prefix[0]));
  }
  return undefined;
}

function lowerBuiltin(unit: Unit, words: readonly Word[], destination: Destination): Operand | undefined {
  const builtin = findBuiltin(unit, words);
  if (builtin === undefined) return undefined;
  const { definition, names } = builtin;
  const args = markOffsetIndices(definition, words.slice(names.length));
  const mark = unit.temporaries;
  let result =
    tryInliner(unit, definition, args, destination) ??
    lowerDirectForm(unit, names[names.length - 1], definition, args, destination);
  const form = result === undefined ? (definition.pureFor?.(args.map((word) => word.text)) ?? definition) : undefined;
  if (form?.pure !== undefined) {
    result = unit.applyPure(form, destination, mark, lowerWords(unit, args));
  } else if (result === undefined && names.length > 1 && definition.implementation !== undefined) {
    result = unit.call(destination, mark, [unit.constant(names[names.length - 1]), ...lowerWords(unit, args)]);
  }
  if (result !== undefined) for (let at = 0; at < names.length; at++) unit.assume(names[at]);
  return result;
}

/** How deep bodies may nest in one script, for each level of the recursion limit. */
const NESTING_PER_LEVEL = 1.25;

function tryInliner(
  unit: Unit,
  definition: Definition,
  args: readonly Word[],
  destination: Destination,
): Operand | undefined {
  const inliner = unit.language.inliners.get(unit.interp.library.nameOf(definition) ?? '');
  if (inliner === undefined || unit.nesting >= MAX_SYNTAX_NESTING) return undefined;
  if (unit.nesting > unit.interp.recursionLimit * NESTING_PER_LEVEL) {
    unit.code.isPortable = false;
    return unit.fail(tclError('too many nested compilations (infinite loop?)', 'TCL', 'LIMIT', 'STACK'));
  }
  const { invoked, nesting, pc } = unit;
  unit.invoked = unit.direct || args.some(isRespelled);
  unit.nesting++;
  try {
    return inliner(unit, args, destination);
  } catch (thrown) {
    if (isError(thrown) && unit.pc === pc) return undefined;
    throw thrown;
  } finally {
    unit.invoked = invoked;
    unit.nesting = nesting;
  }
}

/**
 * Runs `lower` for a part of a control command, whose text is `source`. If tclsh would have invoked the command,
 * errorInfo says `label` of the part, followed by a line number if `countsLines`.
 */
export function lowerPartOfCommand<Result>(
  unit: Unit,
  source: Literal,
  label: string | undefined,
  countsLines: boolean,
  lower: () => Result,
): Result {
  const { base, direct, invoked } = unit;
  const site = invoked ? unit.open(new BodySite(unit.site, unit.pc, label, countsLines)) : undefined;
  if (invoked) unit.base = source;
  unit.direct = false;
  const result = unit.within(source, lower);
  if (site !== undefined) unit.close(site);
  unit.base = base;
  unit.direct = direct;
  unit.invoked = invoked;
  return result;
}

/** Lowers a word that is a script, whose result ends up in `register`: a temporary, or `DISCARD`. */
export function lowerBody(unit: Unit, word: Word, register: Operand, label?: string, countsLines = true): void {
  const source = unit.literal(word);
  lowerPartOfCommand(unit, source, label, countsLines, () => lowerScript(unit, source, register));
}

/** A register that several paths can each put the result in. */
export function joinRegister(unit: Unit, destination: Destination): Operand {
  return destination === ANYWHERE || isNamed(destination) ? unit.temporary() : destination;
}
