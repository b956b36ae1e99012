/** The loops, `break` and `continue`. A loop runs from its head to the one `Loop` instruction that goes back there. */
import { Code, tclError } from '../../vm/completion.js';
import { Op } from '../../vm/instructions.js';
import { BodySite, CatchSite, LoopSite } from '../../vm/sites.js';
import { toList } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { DISCARD, Label, type Operand } from '../emitter.js';
import { collect, completionFor, keyAt, newDict, nextSlot, parsedDict, putEntry, valueAt } from '../intrinsics.js';
import type { Inliner } from '../language.js';
import { lowerBody } from '../scripts.js';
import { type Word, allLiteral } from '../syntax.js';
import { ANYWHERE, type Destination, type Unit } from '../unit.js';
import { assignTo, lowerList, lowerParts, lowerWord } from '../words.js';
import { lowerTestWord } from './branches.js';

export interface Loop {
  /** Jumps to `end` when the loop is over. Returns false if it is known to be over at once. */
  test(end: Label): boolean | undefined | void;
  body(): void;
  /** Runs after the body and after `continue`. `break` works in it. */
  step?(): void;
}

export function lowerLoop(unit: Unit, loop: Loop): void {
  unit.known = undefined;
  // A command's first instruction may be patched to evaluate the whole command, so it must not be the loop's head.
  if (unit.pc === unit.site?.start) unit.move(unit.temporary(), unit.empty);
  const head = unit.place(new Label());
  const next = new Label();
  const end = new Label();
  if (loop.test(end) === false) return;
  const body = unit.open(new LoopSite(unit.site, unit.pc, end, next));
  loop.body();
  unit.close(body);
  unit.place(next);
  const step = unit.open(new LoopSite(unit.site, unit.pc, end, undefined));
  loop.step?.();
  unit.close(step);
  unit.emit(Op.Loop, [head]);
  unit.place(end);
}

const whileCommand: Inliner = (unit, args) => {
  if (!allLiteral(args)) return undefined;
  lowerLoop(unit, {
    test: (end) => lowerTestWord(unit, args[0], end),
    body: () => lowerBody(unit, args[1], DISCARD, '"while" body'),
  });
  return unit.empty;
};

const forCommand: Inliner = (unit, args) => {
  if (!allLiteral(args)) return undefined;
  const [start, test, next, body] = args;
  lowerBody(unit, start, DISCARD, '"for" initial command', false);
  lowerLoop(unit, {
    test: (end) => lowerTestWord(unit, test, end),
    body: () => lowerBody(unit, body, DISCARD, '"for" body'),
    step: () => lowerBody(unit, next, DISCARD, '"for" loop-end command', false),
  });
  return unit.empty;
};

function assignLoopVariable(unit: Unit, command: string, name: string, produce: (into: Destination) => Operand): void {
  const label = `setting ${command} loop variable "${name}"`;
  const site = unit.invoked ? unit.open(new BodySite(unit.site, unit.pc, label, false)) : undefined;
  assignTo(unit, name, produce);
  if (site !== undefined) unit.close(site);
}

interface Cursor {
  readonly names: readonly string[];
  readonly list: Operand;
  readonly index: Operand;
}

/** `foreach`, or `lmap`. */
function listLoop(command: 'foreach' | 'lmap'): Inliner {
  return (unit, args) => {
    const body = args[args.length - 1];
    if (args.length % 2 === 0 || !args.every((word, at) => at % 2 === 1 || word.text !== undefined)) return undefined;
    const nameLists = args
      .filter((word, at) => at % 2 === 0 && word !== body)
      .map((word) => toList(word.text ?? '').map(toText));
    if (nameLists.some((names) => names.length === 0)) {
      throw tclError(`${command} varlist is empty`, 'TCL', 'OPERATION', command.toUpperCase(), 'NEEDVARS');
    }
    unit.invoked ||= !unit.hasLocals;
    const results = command === 'lmap' ? unit.temporary() : undefined;
    const mark = unit.temporaries;
    const cursors = nameLists.map((names, at) => ({
      names,
      list: lowerList(unit, args[2 * at + 1]),
      index: unit.temporary(),
    }));
    for (const { index } of cursors) unit.move(index, unit.constant(0));
    if (results !== undefined) unit.emit(Op.MakeList, [results], []);
    lowerLoop(unit, {
      test: (end) => lowerAdvance(unit, command, cursors, end),
      body() {
        const value = results === undefined ? DISCARD : unit.temporary();
        lowerBody(unit, body, value, `"${command}" body`);
        if (results !== undefined) unit.intrinsic(collect, results, [results, value]);
      },
    });
    unit.temporaries = mark;
    return results ?? unit.empty;
  };
}

/** Assigns the next elements to the loop variables, or jumps to `end` if every list is used up. */
function lowerAdvance(unit: Unit, command: string, cursors: readonly Cursor[], end: Label): void {
  if (cursors.length === 1 && cursors[0].names.length === 1) {
    const [{ names, list, index }] = cursors;
    return assignLoopVariable(unit, command, names[0], (into) => {
      const item = unit.resultRegister(into, unit.temporaries);
      unit.emit(Op.Next, [item, list, index, end]);
      return item;
    });
  }
  const more = new Label();
  cursors.forEach(({ list, index }, at) => {
    const length = unit.produce(Op.ListLength, ANYWHERE, unit.temporaries, [list]);
    unit.emit(Op.JumpLess, at < cursors.length - 1 ? [more, index, length, 1] : [end, index, length, 0]);
    unit.temporaries--;
  });
  unit.place(more);
  for (const { names, list, index } of cursors) {
    names.forEach((name, at) => {
      assignLoopVariable(unit, command, name, (into) =>
        unit.produce(Op.Item, into, unit.temporaries, [list, index, at]),
      );
    });
    unit.emit(Op.Add, [index, index, unit.constant(names.length)]);
  }
}

/** `dict for`, or `dict map`. */
function dictLoop(subcommand: 'for' | 'map'): Inliner {
  return (unit, [variables, source, body]: readonly Word[]) => {
    if (!allLiteral([variables, body])) return undefined;
    const names = toList(variables.text ?? '').map(toText);
    if (names.length !== 2) throw tclError('must have exactly two variable names', 'TCL', 'SYNTAX', 'dict', subcommand);
    unit.invoked ||= !unit.hasLocals;
    const results = subcommand === 'map' ? unit.temporary() : undefined;
    const mark = unit.temporaries;
    const dict = unit.intrinsic(parsedDict, ANYWHERE, [lowerWord(unit, source)]);
    const slot = unit.temporary();
    unit.move(slot, unit.constant(-1));
    if (results !== undefined) unit.intrinsic(newDict, results, []);
    lowerLoop(unit, {
      test(end) {
        unit.intrinsic(nextSlot, slot, [dict, slot]);
        unit.emit(Op.JumpLess, [end, slot, unit.constant(0), 1]);
        assignTo(unit, names[0], (into) => unit.intrinsic(keyAt, into, [dict, slot]));
        assignTo(unit, names[1], (into) => unit.intrinsic(valueAt, into, [dict, slot]));
      },
      body() {
        const value = results === undefined ? DISCARD : unit.temporary();
        lowerBody(unit, body, value, `"dict ${subcommand}" body`);
        if (results === undefined) return;
        const key = lowerParts(unit, [{ kind: 'variable', name: names[0], key: undefined }]);
        unit.intrinsic(putEntry, results, [results, key, value]);
      },
    });
    unit.temporaries = mark;
    return results ?? unit.empty;
  };
}

/** A jump, if the loop is in this body with no handler in between. */
function loopExit(code: Code.Break | Code.Continue): Inliner {
  return (unit) => {
    for (let site = unit.site; site !== undefined && !(site instanceof CatchSite); site = site.parent) {
      const target = site instanceof LoopSite ? (code === Code.Break ? site.onBreak : site.onContinue) : undefined;
      if (!(target instanceof Label)) continue;
      unit.emit(Op.Jump, [target]);
      return unit.empty;
    }
    return unit.raise(unit.intrinsic(completionFor, ANYWHERE, [unit.constant(code)]));
  };
}

export const LOOP_INLINERS: Record<string, Inliner> = {
  while: whileCommand,
  for: forCommand,
  foreach: listLoop('foreach'),
  lmap: listLoop('lmap'),
  '::tcl::dict::for': dictLoop('for'),
  '::tcl::dict::map': dictLoop('map'),
  break: loopExit(Code.Break),
  continue: loopExit(Code.Continue),
};
