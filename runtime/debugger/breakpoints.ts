import { tclError } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import { splitName } from '../../vm/namespace.js';
import { nameOfCall, withoutRoot } from './calls.js';
import { type Statement, statementBelow } from './stack.js';

export interface Breakpoint {
  readonly number: number;
  /** The line, in a file whose path ends with `name`; or without one, the start of each call of `name`. */
  readonly line: number | undefined;
  readonly name: string;
  /** An expression that must be true. */
  readonly condition: string | undefined;
}

export function breakpointText({ number, name, line, condition }: Breakpoint): string {
  const place = line === undefined ? name : `${name}:${line}`;
  return `Breakpoint ${number} at ${place}${condition === undefined ? '' : ` if ${condition}`}`;
}

function lineOf({ site }: Statement): number {
  return site.source.writtenLineAt(site.from);
}

/** Whether the statement around it, such as an `if` written on one line, has already reached its line. */
function sharesLine(statement: Statement): boolean {
  const outer = statement.frame.hasLocals ? undefined : statementBelow(statement.frame);
  return outer?.site.source.root === statement.site.source.root && lineOf(outer) === lineOf(statement);
}

export class Breakpoints {
  all: readonly Breakpoint[] = [];
  private count = 0;

  /** @param place `12`, `job.tcl:12`, or the name of a proc or method. A bare line is in `currentFile`. */
  add(place: string, condition: string | undefined, currentFile: string | undefined): Breakpoint {
    const [, file = currentFile, line] = /^(?:(.*[^:]):)?(\d+)$/.exec(place) ?? [];
    const name = line === undefined ? withoutRoot(place) : file?.replace(/^(\.\.?\/)+/, '');
    if (name === undefined) throw tclError('this code is not in a file: give file:line or the name of a proc');
    const breakpoint = { number: ++this.count, name, line: line === undefined ? undefined : Number(line), condition };
    this.all = [...this.all, breakpoint];
    return breakpoint;
  }

  remove(number: string): void {
    const others = this.all.filter((breakpoint) => String(breakpoint.number) !== number);
    if (others.length === this.all.length) throw tclError(`no breakpoint "${number}"`);
    this.all = others;
  }

  atStatement(statement: Statement): Breakpoint[] {
    const { file } = statement.site.source.root;
    if (file === undefined || this.all.length === 0) return [];
    const here = lineOf(statement);
    const found = this.all.filter(({ name, line }) => line === here && (file === name || file.endsWith(`/${name}`)));
    return found.length > 0 && sharesLine(statement) ? [] : found;
  }

  atCall(call: Frame): Breakpoint[] {
    if (this.all.length === 0) return [];
    const full = nameOfCall(call);
    const names = [full, call.context === undefined ? splitName(full)[1] : full.slice(full.lastIndexOf(' ') + 1)];
    return this.all.filter(({ name, line }) => line === undefined && names.includes(name));
  }
}
