/** The chain of frames as the debugger shows it: bodies, each at one of its statements. */
import type { Frame } from '../../vm/frame.js';
import { Op } from '../../vm/instructions.js';
import { CommandSite, PROTECTED } from '../../vm/sites.js';
import { List } from '../../vm/values/list.js';
import type { Literal } from '../../vm/values/literal.js';
import { firstLine, oneLine, placeText } from './places.js';

/** A command of a script, with the substitutions in its words, in the frame that is running it. */
export interface Statement {
  readonly frame: Frame;
  readonly site: CommandSite;
}

/** A proc's body, a file or a script that was passed as data. The scripts written inside it are part of it. */
export interface Body {
  readonly frame: Frame;
  /** The innermost statement that is under way in it. */
  readonly statement: Statement;
}

export function statementIn(frame: Frame): Statement | undefined {
  let site = frame.code.commandAt(frame.pc);
  if (site === undefined) return undefined;
  while (site.parent instanceof CommandSite && site.parent.source === site.source) site = site.parent;
  return { frame, site };
}

/** The statement that is waiting for `frame`. */
export function statementBelow(frame: Frame): Statement | undefined {
  for (let below = frame.caller; below !== undefined; below = below.caller) {
    const statement = statementIn(below);
    if (statement !== undefined) return statement;
  }
  return undefined;
}

/** Whether the call that its frame is making is its first, so that it has done nothing yet but read variables. */
export function isStarting({ frame: { code, pc }, site }: Statement): boolean {
  for (let at = site.start; at < pc; at = code.after(at)) {
    const op = code.instructions[at];
    if (op === Op.Call || op === Op.CallList) return false;
  }
  return true;
}

export function isWrittenIn(text: Literal, outer: Literal): boolean {
  for (let { parent } = text; parent !== undefined; parent = parent.parent) if (parent === outer) return true;
  return false;
}

export function bodyOf(statement: Statement): Body {
  let inner = statement;
  while (!inner.frame.hasLocals) {
    const outer = statementBelow(inner.frame);
    if (outer === undefined || !isWrittenIn(inner.site.source, outer.site.source)) break;
    inner = outer;
  }
  return { frame: inner.frame, statement };
}

/** Innermost first. */
export function stackFrom(top: Statement | undefined): Body[] {
  const stack: Body[] = [];
  for (let statement = top; statement !== undefined;) {
    const body = bodyOf(statement);
    stack.push(body);
    statement = statementBelow(body.frame);
  }
  return stack;
}

export function isCalledFromProtected(call: Frame): boolean {
  return statementBelow(call)?.site.source.root.isProtected ?? false;
}

/** `3: incr total $n`, with the line counted within the body. */
export function commandText({ frame, statement: { site } }: Body): string {
  const text = site.source.root.isProtected ? PROTECTED : firstLine(site.text);
  return `${site.source.writtenLineAt(site.from, frame.code.source)}: ${text}`;
}

function title({ scope, code }: Frame): string {
  if (scope.level === 0) return '<global>';
  if (code.source.root.isProtected || isCalledFromProtected(scope)) return PROTECTED;
  return oneLine(scope.hasLocals ? new List([...scope.words]) : `namespace eval ${scope.namespace.fullName}`);
}

/** `#0 add 1 2 at job.tcl:3` */
export function frameText({ statement: { frame, site } }: Body, number: number): string {
  const place = placeText(site.source, site.from);
  return `#${number} ${title(frame)}${place === undefined ? '' : ` at ${place}`}`;
}
