/** Verdicts without exploration, for patterns of the usual shapes. They are quick enough to be had on first use. */
import type { CharacterSet } from '../syntax/character-set.js';
import { overlap } from '../syntax/classes.js';
import { type Node, type Syntax, atomsOf, childrenOf, contains, isAboutStart, isAboutWords } from '../syntax/tree.js';
import { Agreement, type Verdict } from './analysis.js';
import { isOneWay } from './one-way.js';

const MAX_SIZE = 200;
/** For a shallow pattern: its size, times the number of routes through it. */
const MAX_ROUTE_STEPS = 1000;

/**
 * Undefined if the pattern has none of the shapes. The verdict may be worse than `analyse` would give. Named classes
 * are listed only within Latin-1: listing all their members takes milliseconds.
 */
export function analyseShape({ root, size }: Syntax): Verdict | undefined {
  if (size > MAX_SIZE) return undefined;
  const atoms = atomsOf(root);
  const finding = ifFlat(atoms) ?? ifOneWay(root) ?? ifShallow(root, size, atoms);
  if (finding === undefined) return undefined;
  const { agreement, degree, failsLate } = finding;
  const isAnchored = atoms.length > 0 && isAboutStart(atoms[0]);
  return { agreement, degree, failsLate, isAnchored, needsLatin: contains(root, usesClasses) };
}

type Finding = Pick<Verdict, 'agreement' | 'degree' | 'failsLate'>;

function usesClasses(node: Node): boolean {
  return node.kind === 'character' ? node.set.hasClasses : node.kind === 'constraint' && isAboutWords(node.constraint);
}

/**
 * A flat pattern is a row of constraints and of characters that may repeat greedily, grouped in any way. Given two
 * matches from one start, the later of each pair of boundaries makes a match too. So the one that backtracking finds
 * first has every boundary as late as can be, which is what Tcl's rules ask.
 */
function ifFlat(atoms: readonly Node[]): Finding | undefined {
  if (!atoms.every(isFlat)) return undefined;
  let choices = 0;
  let retries = 0;
  for (let at = 0; at < atoms.length - 1; at++) {
    const atom = atoms[at];
    if (atom.kind !== 'repeat' || atom.min === atom.max) continue;
    choices++;
    if (mayRetry(atom, atoms[at + 1])) retries++;
  }
  return { agreement: Agreement.Groups, degree: Math.max(Math.min(choices, retries + 1), 1), failsLate: choices > 0 };
}

function isFlat(atom: Node): boolean {
  if (atom.kind === 'repeat') return atom.preference !== 'shortest' && atom.body.kind === 'character';
  return atom.kind === 'character' || atom.kind === 'constraint';
}

function setOf(atom: Node): CharacterSet | undefined {
  return atom.kind === 'repeat' ? setOf(atom.body) : atom.kind === 'character' ? atom.set : undefined;
}

/** Whether a match can get any further once a repetition has given a character back to the next atom. */
function mayRetry(repetition: Node, next: Node): boolean {
  const own = setOf(repetition)?.ranges(true);
  const wanted = setOf(next)?.ranges(true);
  return (
    own === undefined || wanted === undefined || (next.kind === 'repeat' && next.min === 0) || overlap(own, wanted)
  );
}

function ifOneWay(root: Node): Finding | undefined {
  return isOneWay(root) ? { agreement: Agreement.Groups, degree: 1, failsLate: loopCount(root) > 0 } : undefined;
}

/**
 * In a shallow pattern nothing but a single character is repeated, though anything may be optional. Backtracking tells
 * whether it matches, and also where if it must reach the end of the text.
 */
function ifShallow(root: Node, size: number, atoms: readonly Node[]): Finding | undefined {
  if (routeCount(root) * size > MAX_ROUTE_STEPS) return undefined;
  const last = atoms.at(-1);
  const reachesEnd = last?.kind === 'constraint' && last.constraint === 'textEnd';
  const loops = loopCount(root);
  return {
    agreement: reachesEnd ? Agreement.Span : Agreement.Existence,
    degree: Math.max(loops, 1),
    failsLate: loops > 0,
  };
}

/** The ways through a node, whatever its loops do; infinite if it is not shallow. */
function routeCount(node: Node): number {
  if (node.kind === 'backReference' || node.kind === 'lookahead') return Infinity;
  if (node.kind === 'choice') return node.items.reduce((sum, item) => sum + routeCount(item), 0);
  if (node.kind !== 'repeat') return childrenOf(node).reduce((product, child) => product * routeCount(child), 1);
  if (node.max === 1) return routeCount(node.body) + 1 - node.min;
  return node.body.kind === 'character' ? 1 : Infinity;
}

/** The most repetitions of varying length on one route. */
function loopCount(node: Node): number {
  if (node.kind === 'choice') return node.items.reduce((most, item) => Math.max(most, loopCount(item)), 0);
  const own = node.kind === 'repeat' && node.max > 1 && node.min < node.max ? 1 : 0;
  return childrenOf(node).reduce((sum, child) => sum + loopCount(child), own);
}
