/** What the Safe Base lets one child see. The child knows each directory only by a token such as `$p(:0:)`. */
import { type Completion, attempt, tclError } from '../../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../../vm/interpreter.js';
import { toList } from '../../../vm/values/list.js';
import type { Value } from '../../../vm/values/value.js';
import { normalizePath } from '../../files/normalize.js';
import { childPath, splitPath } from '../../files/path.js';

export const loggerOf = perInterpreter<{ prefix: Value }>(() => ({ prefix: '' }));

export class Policy {
  /** The directories whose own files the child may source. A token is an index here. */
  accessPath: string[] = [];
  statics = true;
  nested = false;
  deleteHook: Value = '';

  constructor(
    readonly parent: Interpreter,
    readonly child: Interpreter,
    readonly name: string,
  ) {}

  tokenOf(directory: string): string | undefined {
    const index = this.accessPath.indexOf(directory);
    return index < 0 ? undefined : `$p(:${index}:)`;
  }

  /** The token of a directory, which is added if it has none. */
  allow(directory: string): string {
    return this.tokenOf(directory) ?? `$p(:${this.accessPath.push(directory) - 1}:)`;
  }

  /** The real directory that the child means, if it is on the access path. */
  resolve(name: string): string {
    const [first = '', ...rest] = splitPath(name);
    const index = /^\$p\(:(\d+):\)$/.exec(first)?.[1];
    const path = rest.reduce(childPath, index === undefined ? first : (this.accessPath[Number(index)] ?? first));
    const normalize = (directory: string): string | undefined => attempt(() => normalizePath(this.parent, directory));
    const wanted = rest.includes('..') ? undefined : normalize(path);
    const allows = (directory: string): boolean => directory === path || normalize(directory) === wanted;
    if (wanted !== undefined && (this.accessPath.includes(path) || this.accessPath.some(allows))) return wanted;
    throw this.refuse('permission denied', `"${path}": not in access path`);
  }

  log(severity: 'NOTICE' | 'ERROR', message: string): void {
    const prefix = toList(loggerOf(this.parent).prefix);
    if (prefix.length > 0) this.parent.call([...prefix, `${severity} for slave ${this.name} : ${message}`]);
  }

  /** The child learns only `message`. The parent's log gets the `detail`. */
  refuse(message: string, detail = message): Completion {
    this.log('ERROR', detail);
    return tclError(message);
  }
}

/** A child's policy, once the Safe Base manages it. */
export const policyOf = perInterpreter<{ policy?: Policy }>(() => ({}));
