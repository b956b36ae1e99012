/** The grammar of control commands, where more than their inliners need it. */
import { choices } from '../vm/commands/usage.js';
import { tclError } from '../vm/completion.js';
import type { Value } from '../vm/values/value.js';
import type { Word } from './syntax.js';

export interface IfClauses {
  readonly clauses: readonly { readonly test: Word; readonly body: Word }[];
  readonly fallback: Word | undefined;
}

/** The error for a control command whose arguments do not fit its grammar. */
export function wrongShape(message: string, ...errorCode: string[]): unknown {
  return tclError(`wrong # args${message}`, 'TCL', ...(errorCode.length > 0 ? errorCode : ['WRONGARGS']));
}

function noScript(after: Word): unknown {
  return wrongShape(`: no script following "${after.text}" argument`);
}

export function parseIf(args: readonly Word[]): IfClauses {
  const clauses: { test: Word; body: Word }[] = [];
  let at = 0;
  do {
    const test = args[at++];
    if (test === undefined) throw wrongShape(`: no expression after "${at === 1 ? 'if' : 'elseif'}" argument`);
    if (args[at]?.text === 'then') at++;
    if (at >= args.length) throw noScript(args[at - 1]);
    clauses.push({ test, body: args[at++] });
  } while (args[at]?.text === 'elseif' && ++at);
  if (args[at]?.text === 'else' && ++at === args.length) throw noScript(args[at - 1]);
  if (at < args.length - 1) throw wrongShape(': extra words after "else" clause in "if" command');
  return { clauses, fallback: args[at] };
}

const substOption = choices('option', ['-nobackslashes', '-nocommands', '-novariables']);

/** The initials of the substitutions that the options of `subst` turn off. */
export function disabledBy(options: readonly Value[]): string {
  return options.map((option) => substOption(option)['-no'.length]).join('');
}
