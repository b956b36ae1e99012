/**
 * A verdict without exploration, for a flat pattern: a row of constraints and of characters that may repeat greedily,
 * grouped in any way. Given two matches from one start, the later of each pair of boundaries makes a match too. So the
 * one that backtracking finds first has every boundary as late as can be, which is what Tcl's rules ask.
 */
import type { CharacterSet } from '../syntax/character-set.js';
import { type Node, type Syntax, atomsOf, isAboutWords } from '../syntax/tree.js';
import { Agreement, type Verdict } from './analysis.js';

const MAX_SIZE = 200;

/**
 * Undefined unless the pattern is flat and quick to translate. The degree may be higher than `analyse` would find.
 * Named classes are listed only within Latin-1: listing all their members takes milliseconds.
 */
export function analyseFlat({ root, size }: Syntax): Verdict | undefined {
  if (size > MAX_SIZE) return undefined;
  const atoms = atomsOf(root);
  if (!atoms.every(isSimple)) return undefined;
  const choices = atoms.slice(0, -1).filter((atom) => atom.kind === 'repeat' && atom.min < atom.max).length;
  const retries = atoms.filter((atom, at) => mayRetry(atom, atoms[at + 1])).length;
  const first = atoms.at(0);
  return {
    agreement: Agreement.Groups,
    degree: Math.max(Math.min(choices, retries + 1), 1),
    failsLate: choices > 0,
    isAnchored: first?.kind === 'constraint' && ['textStart', 'firstLineStart'].includes(first.constraint),
    needsLatin: atoms.some((atom) => setOf(atom)?.hasClasses),
  };
}

function setOf(atom: Node): CharacterSet | undefined {
  return atom.kind === 'repeat' ? setOf(atom.body) : atom.kind === 'character' ? atom.set : undefined;
}

/** Whether a match can get any further once a repetition has given a character back to the next atom. */
function mayRetry(atom: Node, next: Node | undefined): boolean {
  if (atom.kind !== 'repeat' || atom.min === atom.max || next === undefined) return false;
  const own = setOf(atom)?.ranges(true);
  const wanted = setOf(next)?.ranges(true);
  if (own === undefined || wanted === undefined || (next.kind === 'repeat' && next.min === 0)) return true;
  return own.some(([first, last]) => wanted.some((range) => range[0] <= last && first <= range[1]));
}

function isSimple(atom: Node): boolean {
  if (atom.kind === 'repeat') return atom.preference !== 'shortest' && atom.body.kind === 'character';
  return atom.kind === 'character' || (atom.kind === 'constraint' && !isAboutWords(atom.constraint));
}
