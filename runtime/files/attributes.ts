/** `file attributes`. */
import { variadic } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { asInteger, toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { FileStatus } from './file-system.js';
import { filesOf, withFile } from './locate.js';
import { parsePermissions } from './permissions.js';
import { statusOf } from './status.js';

const OPTIONS = ['-group', '-owner', '-permissions'] as const;
type Attribute = (typeof OPTIONS)[number];
const attributeOption = choices('option', OPTIONS);

function getAttribute(interp: Interpreter, { mode, uid, gid }: FileStatus, attribute: Attribute): Value {
  if (attribute === '-permissions') return `0${(mode & 0o77777).toString(8).padStart(4, '0')}`;
  const id = attribute === '-owner' ? uid : gid;
  return filesOf(interp).findAccount(attribute === '-owner' ? 'user' : 'group', id)?.name ?? id;
}

function accountId(interp: Interpreter, kind: 'user' | 'group', value: Value, context: string): number {
  const id = asInteger(value) === undefined ? filesOf(interp).findAccount(kind, toText(value))?.id : toInt(value) >>> 0;
  if (id !== undefined) return id;
  const code = kind === 'user' ? ['SETOWN', 'NO_USER'] : ['SETGRP', 'NO_GROUP'];
  throw tclError(`${context}: ${kind} "${toText(value)}" does not exist`, 'TCL', 'OPERATION', ...code);
}

function setAttribute(interp: Interpreter, name: string, attribute: Attribute, value: Value): void {
  const action = `could not set ${attribute.slice(1)} for file`;
  const idOf = (kind: 'user' | 'group'): number => accountId(interp, kind, value, `${action} "${name}"`);
  const currentMode = (): number => statusOf(interp, name).mode;
  withFile(interp, action, name, (files, path) => {
    if (attribute === '-owner') files.setOwner(path, idOf('user'), -1);
    else if (attribute === '-group') files.setOwner(path, -1, idOf('group'));
    else files.setPermissions(path, parsePermissions(value, currentMode));
  });
}

export const attributes = variadic('attributes name ?-option value ...?', [1, Infinity], (interp, args) => {
  const name = toText(args[0]);
  if (args.length <= 2) {
    const wanted = args.length === 2 ? attributeOption(args[1]) : undefined;
    const status = statusOf(interp, name);
    if (wanted !== undefined) return getAttribute(interp, status, wanted);
    return new List(OPTIONS.flatMap((option) => [option, getAttribute(interp, status, option)]));
  }
  for (let at = 1; at < args.length; at += 2) {
    const attribute = attributeOption(args[at]);
    if (at + 1 === args.length) {
      throw tclError(`value for "${toText(args[at])}" missing`, 'TCL', 'OPERATION', 'FATTR', 'NOVALUE');
    }
    setAttribute(interp, name, attribute, args[at + 1]);
  }
  return '';
});
