/** From jumps to JavaScript's loops and labelled blocks. */
import type { Bytecode } from '../bytecode.js';
import { Op } from '../instructions.js';

interface Span {
  start: number;
  readonly end: number;
  readonly isLoop: boolean;
}

/** The loops of a body, each from its head to the end of its `Loop` instruction; inner ones first. */
export function findLoops(code: Bytecode): Span[] {
  const loops: Span[] = [];
  for (let pc = 0; pc < code.length; pc = code.after(pc)) {
    if (code.instructions[pc] === Op.Loop)
      loops.push({ start: code.instructions[pc + 1], end: code.after(pc), isLoop: true });
  }
  return loops;
}

/** The place that function entry counts as, before the first instruction. */
const TOP = -1;

/**
 * Nests the statements of each pc, so that `break B<pc>` reaches a forward target and `continue L<pc>` a loop's head.
 * `firstJumps` has the earliest source of each forward target. Execution starts at the one of `entries` that the
 * variable `entry` holds: it goes to the head of each loop around that in turn, so every loop keeps a single entrance.
 */
export function layOut(
  statements: ReadonlyMap<number, string>,
  allLoops: readonly Span[],
  firstJumps: Map<number, number>,
  entries: readonly number[],
  labels = '',
): string {
  const pcs = [...statements.keys()];
  const loops = allLoops.filter(
    (loop) => statements.has(loop.start) || entries.some((pc) => pc > loop.start && pc < loop.end),
  );
  const routes = routeEntries(loops, firstJumps, entries);
  const blocks = [...firstJumps].map(([end, start]) => ({ start, end, isLoop: false }));
  const spans = nest([...loops.map((loop) => ({ ...loop })), ...blocks]);
  const opening = groupBy(spans.toReversed(), (span) => span.start);
  const closing = groupBy(spans, (span) => span.end);
  const places = [...new Set([TOP, ...pcs, ...opening.keys(), ...closing.keys()])].sort((a, b) => a - b);
  let text = '';
  for (const pc of places) {
    for (const span of closing.get(pc) ?? []) text += span.isLoop ? 'break;}\n' : '}\n';
    for (const span of opening.get(pc) ?? [])
      text += span.isLoop ? `L${span.start}: for (;;) {\n` : `B${labels}${span.end}: {\n`;
    if (routes.has(pc)) text += `if (entry !== 0) switch (entry) {${routes.get(pc)}}\n`;
    text += statements.get(pc) ?? '';
  }
  return text;
}

/** The cases to dispatch on at the top and at each loop's head. Their jumps are added to `firstJumps`. */
function routeEntries(
  loops: readonly Span[],
  firstJumps: Map<number, number>,
  entries: readonly number[],
): Map<number, string> {
  const routes = new Map<number, string>();
  for (const entry of entries.filter((pc) => pc !== 0)) {
    const heads = loops.filter((loop) => loop.start < entry && entry < loop.end).map((loop) => loop.start);
    let from = TOP;
    for (const to of [...heads.reverse(), entry]) {
      routes.set(from, `${routes.get(from) ?? ''}case ${entry}: ${to === entry ? 'entry = 0; ' : ''}break B${to}; `);
      firstJumps.set(to, Math.min(firstJumps.get(to) ?? from, from));
      from = to;
    }
  }
  return routes;
}

/** Opens blocks earlier until no two spans overlap without nesting. Returns them inner first. */
function nest(spans: Span[]): Span[] {
  spans.sort((a, b) => a.end - b.end || +b.isLoop - +a.isLoop);
  const outermost: Span[] = [];
  for (const span of spans) {
    for (let last = outermost.at(-1); last !== undefined && last.end > span.start; last = outermost.at(-1)) {
      span.start = Math.min(span.start, last.start);
      outermost.pop();
    }
    outermost.push(span);
  }
  return spans;
}

function groupBy(spans: readonly Span[], keyOf: (span: Span) => number): Map<number, Span[]> {
  const groups = new Map<number, Span[]>();
  for (const span of spans) groups.set(keyOf(span), [...(groups.get(keyOf(span)) ?? []), span]);
  return groups;
}
