/**
 * A verdict without exploration, for a flat pattern: a row of constraints and of characters that may repeat greedily,
 * grouped in any way. Given two matches from one start, the later of each pair of boundaries makes a match too. So the
 * one that backtracking finds first has every boundary as late as can be, which is what Tcl's rules ask.
 */
import { type Node, type Syntax, atomsOf, isAboutWords } from '../syntax/tree.js';
import { Agreement, type Verdict } from './analysis.js';

const MAX_SIZE = 200;

/** Undefined unless the pattern is flat and quick to translate. The degree may be higher than `analyse` would find. */
export function analyseFlat({ root, size }: Syntax): Verdict | undefined {
  if (size > MAX_SIZE) return undefined;
  const atoms = atomsOf(root);
  if (!atoms.every(isSimple)) return undefined;
  const choices = atoms.slice(0, -1).filter((atom) => atom.kind === 'repeat' && atom.min < atom.max).length;
  const first = atoms.at(0);
  return {
    agreement: Agreement.Groups,
    degree: Math.max(choices, 1),
    failsLate: choices > 0,
    isAnchored: first?.kind === 'constraint' && ['textStart', 'firstLineStart'].includes(first.constraint),
  };
}

/** Named classes, and so words, are left out: listing their members takes milliseconds. */
function isSimple(atom: Node): boolean {
  if (atom.kind === 'repeat')
    return atom.preference !== 'shortest' && atom.body.kind === 'character' && isSimple(atom.body);
  return atom.kind === 'character'
    ? !atom.set.hasClasses
    : atom.kind === 'constraint' && !isAboutWords(atom.constraint);
}
