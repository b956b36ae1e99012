/** What is made of a tree of calls: a table, and a file for flame-graph viewers. */
import type { CallNode, Routine } from './profiler.js';

const BAR_WIDTH = 30;

/** Visits the nodes depth first, without recursion: the tree is as deep as the program's calls went. */
function walk(root: CallNode, enter: (node: CallNode) => void, leave?: (node: CallNode) => void): void {
  const open = [{ node: root, rest: root.children.values() }];
  enter(root);
  for (let top; (top = open.at(-1)) !== undefined;) {
    const { value: node } = top.rest.next();
    if (node === undefined) {
      open.pop();
      leave?.(top.node);
    } else {
      enter(node);
      open.push({ node, rest: node.children.values() });
    }
  }
}

class Row {
  self = 0;
  total = 0;
  /** How many of its calls the walk is inside. Only the outermost adds to the total. */
  depth = 0;

  constructor(readonly routine: Routine) {}
}

function rowsOf(root: CallNode): Row[] {
  const rows = new Map<Routine, Row>();
  let elapsed = 0;
  const enter = ({ routine, selfTime }: CallNode): void => {
    const row = rows.get(routine) ?? new Row(routine);
    rows.set(routine, row);
    if (row.depth++ === 0) row.total -= elapsed;
    row.self += selfTime;
    elapsed += selfTime;
  };
  walk(root, enter, ({ routine }) => {
    const row = rows.get(routine) as Row;
    if (--row.depth === 0) row.total += elapsed;
  });
  rows.delete(root.routine);
  return [...rows.values()].sort((left, right) => right.self - left.self);
}

/** One row for each routine, largest self time first. */
export function profileTable(root: CallNode): string {
  const rows = rowsOf(root);
  const width = rows.reduce((widest, { routine }) => Math.max(widest, routine.name.length), 0);
  const format = (figures: readonly string[], name: string, bar = ''): string =>
    `${`${figures.map((figure) => figure.padStart(11)).join('')}  ${name.padEnd(width)}  ${bar}`.trimEnd()}\n`;
  const lines = rows.map(({ routine: { calls, name }, total, self }) => {
    const bar = '*'.repeat(Math.round((BAR_WIDTH * self) / (rows[0].self || 1)));
    return format([String(calls), total.toFixed(3), self.toFixed(3)], name, bar);
  });
  return format(['calls', 'total ms', 'self ms'], 'name') + lines.join('');
}

function callFrame(functionName: string, body?: Routine['body']): object {
  const url = body?.root.file ?? '';
  const lineNumber = body === undefined || url === '' ? -1 : body.writtenLineAt(0) - 1;
  return { functionName, scriptId: '0', url, lineNumber, columnNumber: -1 };
}

/**
 * The Chrome DevTools protocol's `Profile`, as a `.cpuprofile` file holds it. Each path of calls is one sample, as long
 * as its self time. A sample lasts until the next, so an empty one closes the list.
 */
export function cpuProfile(root: CallNode): string {
  const ids = new Map<CallNode, number>();
  walk(root, (node) => ids.set(node, ids.size + 2));
  const nodes = [...ids].map(([{ routine, children }, id]) => ({
    id,
    callFrame: callFrame(routine.name, routine.body),
    children: [...children.values()].map((child) => ids.get(child)),
  }));
  const timeDeltas = [0, ...[...ids.keys()].map(({ selfTime }) => Math.round(selfTime * 1000))];
  return JSON.stringify({
    nodes: [{ id: 1, callFrame: callFrame('(root)'), children: [2] }, ...nodes],
    startTime: 0,
    endTime: timeDeltas.reduce((sum, delta) => sum + delta),
    samples: [...ids.values(), 2],
    timeDeltas,
  });
}
