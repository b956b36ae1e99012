/** The bytecode of the source, with the instructions of the cursor's line picked out. */
import { Interp, type Listing } from '../../runtime/api/index.js';
import { element } from './elements.js';

const MAX_ROWS = 4000;
const COMPILE_LIMIT_MS = 1000;

/** A row names its line only where that changes. */
function instructionRow({ pc, line, text }: Listing['instructions'][number], lineBefore?: number): HTMLElement {
  const label = line === undefined || line === lineBefore ? '' : `line ${line}`;
  const nameEnd = text.search(/ |$/);
  const row = element(
    'div',
    '',
    element('span', 'position', `${label.padEnd(8)}${String(pc).padStart(4)}  `),
    element('span', 'tok-name', text.slice(0, nameEnd)),
    text.slice(nameEnd),
  );
  if (line !== undefined) row.dataset.line = String(line);
  return row;
}

function* rowsOf(listings: readonly Listing[]): Generator<HTMLElement> {
  let room = MAX_ROWS;
  for (const { title, instructions } of listings) {
    yield element('h3', '', title);
    for (const [at, instruction] of instructions.entries()) {
      if (room-- === 0) return yield element('p', '', `Only the first ${MAX_ROWS} instructions are shown.`);
      yield instructionRow(instruction, instructions[at - 1]?.line);
    }
  }
}

export class BytecodePane {
  private readonly compiler = new Interp({ limits: { timeMs: COMPILE_LIMIT_MS } });
  private line = 0;

  constructor(
    private readonly pane: HTMLElement,
    chooseLine: (line: number) => void,
  ) {
    pane.addEventListener('click', ({ target }) => {
      const line = (target as Element).closest<HTMLElement>('[data-line]')?.dataset.line;
      if (line !== undefined) chooseLine(Number(line));
    });
  }

  show(source: string): void {
    try {
      this.pane.replaceChildren(...rowsOf(this.compiler.disassemble(source)));
    } catch (error) {
      this.pane.replaceChildren(element('p', '', (error as Error).message));
    }
    this.highlight(this.line);
  }

  highlight(line: number): void {
    const { pane } = this;
    this.line = line;
    for (const row of pane.querySelectorAll('.current')) row.classList.remove('current');
    const rows = [...pane.querySelectorAll<HTMLElement>(`[data-line="${line}"]`)];
    for (const row of rows) row.classList.add('current');
    const isInSight = ({ offsetTop, offsetHeight }: HTMLElement): boolean =>
      offsetTop >= pane.scrollTop && offsetTop + offsetHeight <= pane.scrollTop + pane.clientHeight;
    // `scrollIntoView` would scroll the window too, away from the editor.
    if (rows.length > 0 && !rows.some(isInSight)) pane.scrollTop = rows[0].offsetTop - pane.clientHeight / 3;
  }
}
