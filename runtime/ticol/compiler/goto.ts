/**
 * `goto_block` and `goto`. A block is a loop around a jump table. A `goto` that is compiled within it is a jump; any
 * other raises a completion, which the block catches.
 */
import { DISCARD, Label, type Operand } from '../../../compiler/emitter.js';
import { valueOf } from '../../../compiler/intrinsics.js';
import type { Inliner } from '../../../compiler/language.js';
import { lowerBody } from '../../../compiler/scripts.js';
import { type Word, elementsOf } from '../../../compiler/syntax.js';
import type { Outcome } from '../../../vm/commands/command.js';
import { Completion, tclError } from '../../../vm/completion.js';
import type { Frame } from '../../../vm/frame.js';
import { Op } from '../../../vm/instructions.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { CatchSite, type Site } from '../../../vm/sites.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { callAtRunTime } from './intrinsics.js';

/** The completion code of a `goto`, whose value is the label. It is far from those that scripts choose. */
const GOTO = 0x7469_0001;

class BlockSite extends CatchSite {
  /** @param selector The temporary with the label to go on at, after a jump to `again`. */
  constructor(
    parent: Site | undefined,
    start: number,
    register: number,
    readonly labels: ReadonlyMap<string, Label>,
    readonly selector: Operand,
    readonly again: Label,
  ) {
    super(parent, start, register);
  }
}

function malformed(message: string): Completion {
  return tclError(`bad goto_block: ${message}`, 'TICOL', 'GOTO', 'BLOCK');
}

function parseEntries(block: Word): Map<string, Word> {
  const words = elementsOf(block);
  const entries = new Map<string, Word>();
  for (let at = 0; at < words.length; at += 2) {
    const [{ text: label = '' }, body] = words.slice(at, at + 2);
    if (body === undefined || block.text?.[body.offset - 1] !== '{') throw malformed(`"${label}" has no braced body`);
    if (entries.has(label)) throw malformed(`the label "${label}" is repeated`);
    entries.set(label, body);
  }
  return entries;
}

function isJumpWithin(ending: Value | Completion, block: BlockSite): number {
  return ending instanceof Completion && ending.code === GOTO && block.labels.has(toText(ending.value)) ? 1 : 0;
}

export const gotoBlock: Inliner = (unit, [block], destination) => {
  if (block.text === undefined) return undefined;
  const entries = [...parseEntries(block)];
  if (entries.length === 0) return unit.empty;
  const labels = new Map(entries.map(([label]) => [label, new Label()]));
  const [result, selector] = [unit.temporary(), unit.temporary()];
  const end = new Label();
  unit.known = undefined;
  unit.move(selector, unit.constant(entries[0][0]));
  const head = unit.place(new Label());
  const site = unit.open(new BlockSite(unit.site, unit.pc, result, labels, selector, new Label()));
  unit.emit(Op.Switch, [selector, unit.attachment(labels)]);
  unit.within(unit.literal(block), () =>
    entries.forEach(([label, body], at) => {
      unit.place(labels.get(label) as Label);
      lowerBody(unit, body, at === entries.length - 1 ? result : DISCARD, `"${label}" entry`);
    }),
  );
  unit.close(site);
  unit.emit(Op.JumpTrue, [callAtRunTime(unit, isJumpWithin, [result, unit.attachment(site)]), end, 0]);
  unit.intrinsic(valueOf, selector, [result]);
  unit.place(site.again);
  unit.emit(Op.Loop, [head]);
  unit.place(end);
  return unit.raise(result, destination);
};

/** A jump, if the label is in this body with no handler in between. */
export const goto: Inliner = (unit, [{ text: label }]) => {
  for (let site = unit.site; site !== undefined && label !== undefined; site = site.parent) {
    if (!(site instanceof CatchSite)) continue;
    if (!(site instanceof BlockSite)) break;
    if (!site.labels.has(label)) continue;
    unit.move(site.selector, unit.constant(label));
    unit.emit(Op.Jump, [site.again]);
    return unit.empty;
  }
  return undefined;
};

function isWithinBlock(frame: Frame, label: string): boolean {
  for (let site = frame.code.siteAt(frame.pc); site !== undefined; site = site.parent) {
    if (site instanceof BlockSite && site.labels.has(label)) return true;
  }
  return false;
}

/** `goto`, when it is invoked. */
export function raiseGoto(interp: Interpreter, label: Value): Outcome {
  const { scope } = interp;
  for (
    let frame: Frame | undefined = interp.frame;
    frame !== undefined && frame !== scope.caller;
    frame = frame.caller
  ) {
    if (frame.scope === scope && isWithinBlock(frame, toText(label))) return interp.raise(new Completion(GOTO, label));
  }
  throw tclError(`no enclosing goto_block has the label "${toText(label)}"`, 'TICOL', 'GOTO', 'LABEL', label);
}
