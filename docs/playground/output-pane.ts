import { element } from './elements.js';
import { type Stream, Transcript } from './transcript.js';

/** Laying out a full transcript at every frame would leave no time for the user. */
const REDRAW_MS = 100;

export class OutputPane {
  private transcript = new Transcript();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly pane: HTMLElement) {}

  write(stream: Stream, text: string): void {
    this.transcript.add(stream, text);
    this.timer ??= setTimeout(() => this.draw(), REDRAW_MS);
  }

  /** Writes text that starts a line of its own. */
  writeLine(stream: Stream, text: string): void {
    const isMidLine = this.transcript.chunks.at(-1)?.text.endsWith('\n') === false;
    this.write(stream, `${isMidLine ? '\n' : ''}${text}\n`);
  }

  /** Forgets what was written. `isCut` says that more is to come of the same run. */
  clear(isCut = false): void {
    this.transcript = Object.assign(new Transcript(), { isCut });
  }

  draw(): void {
    const { pane, transcript } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    const isFollowing = pane.scrollTop + pane.clientHeight >= pane.scrollHeight - 4;
    pane.replaceChildren(...transcript.chunks.map(({ stream, text }) => element('span', stream, text)));
    if (transcript.isCut) pane.prepend(element('span', 'notice', 'Earlier output is not shown.\n'));
    if (isFollowing) pane.scrollTop = pane.scrollHeight;
  }
}
