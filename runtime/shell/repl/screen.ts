/** Sharing the terminal between the line being edited and the script's own output. */
import type { Interface } from 'node:readline';
import type { Device } from '../../channels/device.js';
import type { Host } from '../../host.js';
import { builtin } from '../../node/builtins.js';

const NEWLINE = 10;

export class Screen {
  readonly output = process.stdout;
  /** The editor, while its prompt is showing. */
  private showing: Interface | undefined = undefined;
  /** Whether the script's output has stopped short of the end of a line. */
  private isMidLine = false;
  /** Collects the script's output in place of the terminal. */
  private captured: Uint8Array[] | undefined = undefined;

  constructor({ stdout, stderr }: Host) {
    for (const device of [stdout, stderr]) if (typeof device === 'object') this.follow(device);
  }

  private follow(device: Device): void {
    const write = device.write?.bind(device);
    if (write === undefined) return;
    device.write = (bytes) => {
      if (this.captured?.push(bytes.slice())) return bytes.length;
      if (!device.isTerminal || bytes.length === 0) return write(bytes);
      this.hidePrompt();
      this.isMidLine = bytes[bytes.length - 1] !== NEWLINE;
      return write(bytes);
    };
  }

  /** What `work` writes to standard output and error, which do not get it. */
  capture(work: () => void): string {
    const chunks: Uint8Array[] = (this.captured = []);
    try {
      work();
      return Buffer.concat(chunks).toString();
    } finally {
      this.captured = undefined;
    }
  }

  /** Shows the prompt and what has been typed, unless they are showing. */
  showPrompt(editor: Interface): void {
    if (this.showing !== undefined) return;
    this.endLine();
    // The editor starts by going up to where it believes that its first row is.
    this.output.write('\n'.repeat(editor.line === '' ? 0 : editor.getCursorPos().rows));
    editor.prompt(true);
    this.showing = editor;
  }

  /** Call when the editor has moved on to a new line. */
  leavePrompt(): void {
    this.showing = undefined;
  }

  /** Call when the terminal has echoed something, such as `^C`. */
  noteEcho(): void {
    this.hidePrompt();
    this.isMidLine = true;
  }

  endLine(): void {
    if (this.isMidLine) this.output.write('\n');
    this.isMidLine = false;
  }

  hidePrompt(): void {
    const { showing, output } = this;
    if (showing === undefined) return;
    this.showing = undefined;
    if (!showing.terminal) return void output.write('\n');
    const { moveCursor, cursorTo, clearScreenDown } = builtin('readline');
    moveCursor(output, 0, -showing.getCursorPos().rows);
    cursorTo(output, 0);
    clearScreenDown(output);
  }
}
