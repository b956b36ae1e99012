/** Between completions and the errors that JavaScript sees. */
import { Completion, tclError } from '../../vm/completion.js';
import { errorInfoOf } from '../../vm/error-trace.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import type * as Public from './public.js';
import { toValue } from './values.js';

/** The script that a call was given. */
export interface Source {
  readonly text: string;
  readonly file: string | undefined;
}

export class TclError extends Error implements Public.TclError {
  static {
    this.prototype.name = 'TclError';
  }

  errorCode: string;
  errorInfo: string;
  file: string | undefined = undefined;
  line: number | undefined = undefined;

  constructor(message: string, options: Public.TclErrorOptions = {}) {
    super(message, options.cause === undefined ? undefined : options);
    this.errorCode = toText(toValue(options.errorCode ?? 'NONE'));
    this.errorInfo = this.message;
  }
}

/** What each error was made from, so that a host function that lets one through passes it on unchanged. */
const originals = new WeakMap<TclError, { readonly interp: Interpreter; readonly completion: Completion }>();

export function toTclError(completion: Completion, interp?: Interpreter, source?: Source): TclError {
  const errorCode = toText(completion.errorCode ?? 'NONE');
  const error = new TclError(toText(completion.value), { errorCode, cause: completion.cause });
  error.errorInfo = errorInfoOf(completion);
  if (interp !== undefined) originals.set(error, { interp, completion });
  return Object.assign(error, positionOf(completion, source));
}

/** A line means nothing in text that has no name, so there the command of `source` that led to it stands in. */
function positionOf({ origin, errorLine }: Completion, source?: Source): { file?: string; line?: number } {
  if (origin === undefined) return {};
  const { file, text } = origin.source.root;
  if (file === undefined && source !== undefined && text !== source.text) return { file: source.file, line: errorLine };
  return { file, line: origin.source.writtenLineAt(origin.offset) };
}

/** What a script sees of something that the embedder's code threw. */
export function fromThrown(interp: Interpreter, thrown: unknown): Completion {
  if (thrown instanceof Completion) return thrown;
  const original = thrown instanceof TclError ? originals.get(thrown) : undefined;
  if (original?.interp === interp) return Object.assign(original.completion, { logged: false });
  const completion = thrown instanceof TclError ? fromTclError(thrown) : fromForeign(thrown);
  completion.cause = thrown;
  return completion;
}

function fromTclError({ message, errorCode, errorInfo }: TclError): Completion {
  return Object.assign(tclError(message), { errorCode, errorInfo: errorInfo === message ? undefined : errorInfo });
}

function fromForeign(thrown: unknown): Completion {
  const { name, message } = Object(thrown) as Partial<Error>;
  const isDescribed = typeof message === 'string';
  const text = isDescribed ? message : typeof thrown === 'object' ? 'host function failed' : String(thrown);
  return tclError(text, 'JS', typeof name === 'string' ? name : 'Error', text);
}
