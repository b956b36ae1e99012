/**
 * Reading a pkgIndex.tcl of the usual form without evaluating it: checks of Tcl's version, and offers that source one
 * file each. A first `package require` reads every index on the path, and evaluating them was a third of its time.
 */
import { attempt } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { joinPath } from '../files/path.js';
import { decodeScript, readScriptBytes } from '../files/source.js';
import { packagesOf } from './database.js';
import { providedVersion } from './require.js';
import { type Version, satisfies, toRequirement, toVersion } from './versions.js';

/** The commands that reading an index would run. */
const COMMANDS = ['apply', 'global', 'source', 'if', 'return', 'package', 'list', 'file', '::tcl::file::join'];

/** Keeps the engine's stack for backtracking small. */
const MAX_LENGTH = 50_000;

/** Blank lines and comments. */
const GAP = String.raw`[ \t\n]*(?:#[^\n\\]*\n[ \t\n]*)*`;
const VERSION = String.raw`\d+(?:\.\d+)*`;

/** A pattern for a command and the gap after it. A space stands for any that separates words. */
function commandPattern(words: string): RegExp {
  const spaced = words.replaceAll(' ', String.raw`(?:[ \t]|\\\n)+`).replaceAll('GAP', GAP);
  return new RegExp(String.raw`${spaced}[ \t]*\n${GAP}`, 'y');
}

const START = new RegExp(GAP, 'y');
const CHECK = commandPattern(
  String.raw`if \{\x20?!\[package vsatisfies \[package (?:provide|require) Tcl\] (${VERSION}-?)\]\x20?\} (?:return|\{GAPreturn[\x20\t\n]*\})`,
);
const OFFER = commandPattern(
  String.raw`package ifneeded ([\w:.-]+) (${VERSION}) \[[\x20\t\n]*list source \[file join \$dir ([\w./-]+)\]\]`,
);

function areBuiltIn({ bindings, global, library }: Interpreter): boolean {
  return COMMANDS.every((name) => {
    const command = bindings.bind(global, name)?.command;
    return command?.version === 0 && command.definition !== undefined && library.nameOf(command.definition) === name;
  });
}

/** The matches of the offers that an index makes to this version of Tcl; undefined if it has any other command. */
function offersIn(text: string, tcl: Version): RegExpExecArray[] | undefined {
  const offers: RegExpExecArray[] = [];
  START.lastIndex = 0;
  START.test(text);
  for (let at = START.lastIndex; at < text.length;) {
    const pattern = text[at] === 'i' ? CHECK : OFFER;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match === null) return undefined;
    if (pattern === OFFER) offers.push(match);
    else if (!satisfies(tcl, [toRequirement(match[1])])) break;
    at = pattern.lastIndex;
  }
  return offers;
}

/** Does what sourcing the index in a directory would, and says so; or else does nothing. */
export function readPlainIndex(interp: Interpreter, directory: string, file: string): boolean {
  const tcl = providedVersion(interp, 'Tcl');
  if (tcl === undefined || !interp.compiler.isStandard || interp.inliningHolds > 0 || !areBuiltIn(interp)) return false;
  if (--interp.fuel < 0) interp.poll();
  const bytes = attempt(() => readScriptBytes(interp, file));
  const offers =
    bytes === undefined || bytes.length > MAX_LENGTH ? undefined : offersIn(`${decodeScript(interp, bytes)}\n`, tcl);
  if (offers === undefined) return false;
  const database = packagesOf(interp);
  for (let at = 0; at < offers.length; at++) {
    const match = offers[at];
    const script = formatList(['source', joinPath([directory, match[3]])]);
    database.ensure(match[1]).offer({ version: toVersion(match[2]), script });
  }
  return true;
}
