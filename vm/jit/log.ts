/** Telling what the JIT does, for `--jit-log` and `--jit-dump`. */
import type { Bytecode } from '../bytecode.js';
import { Command } from '../commands/command.js';
import type { CallContext } from '../frame.js';
import type { Procedure } from '../procedure.js';
import { PROTECTED } from '../sites.js';
import { toText } from '../values/value.js';
import type { Target } from './builder.js';

export interface JitObserver {
  /** Given a line for each translation, refusal and bail-out. */
  readonly log?: (line: string) => void;
  /** Given the source of each generated function. */
  readonly dump?: (source: string) => void;
}

/** Whether it is from a protected script, of which no name, number or instruction is shown. */
export function isProtected(code: Bytecode): boolean {
  return code.source.root.isProtected;
}

/** The name of a proc or method, or else the kind of code. */
export function bodyName(code: Bytecode, procedure: Procedure | undefined, context?: CallContext): string {
  if (isProtected(code)) return PROTECTED;
  const owner = procedure?.owner;
  if (owner instanceof Command) return owner.fullName;
  if (owner !== undefined) return 'lambda';
  const [, method, , declarer] = context?.describe?.() ?? [];
  return declarer === undefined ? code.kind.split(':')[0] : `${toText(declarer)} ${toText(method)}`;
}

/** What profiles call a body's function. It has only the characters of an identifier, whatever the name has. */
export function functionName(name: string): string {
  return `tcl$${name
    .slice(0, 80)
    .replace(/^::/, '')
    .replace(/::| /g, '$')
    .replace(/[^\w$]/g, '_')}`;
}

/** Reports an event at an instruction: `translated ::fib (job.tcl:3): without a frame`. */
export function logEvent(
  { interp, name, code }: Pick<Target, 'interp' | 'name' | 'code'>,
  event: string,
  pc: number,
  detail: string,
): void {
  const log = interp.jitObserver?.log;
  if (log === undefined) return;
  const site = code.commandAt(pc);
  const line = (site?.source ?? code.source).writtenLineAt(site?.from ?? 0);
  const { file } = code.source.root;
  log(
    `${event} ${name} (${file === undefined ? 'line ' : `${file}:`}${line}): ${isProtected(code) ? PROTECTED : detail}`,
  );
}
