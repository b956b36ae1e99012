/**
 * The REPL. Entries and event handlers run synchronously, as a script does, with the terminal in its ordinary mode so
 * that `gets stdin`, `exec` and Ctrl-C work. Between them Node's event loop serves the editor, timers and channels.
 */
import type { Interface } from 'node:readline';
import { Completion, attempt } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { Exit } from '../../channels/exit.js';
import { standardChannelOf, writeStandard } from '../../channels/table.js';
import { eventLoopOf } from '../../events/loop.js';
import { type Work, runOneEvent, withoutYield } from '../../events/waiting.js';
import { hostOf } from '../../host.js';
import { Interruption } from '../../interps/crossing.js';
import { builtin } from '../../node/builtins.js';
import { interrupts } from '../../node/interrupts.js';
import { keyboard } from '../../node/terminal.js';
import { readGlobal, writeGlobal } from '../../packages/globals.js';
import { paintFor } from '../colour.js';
import { handleCtrlC } from '../ctrl-c.js';
import { explain } from '../diagnosis.js';
import type { Dialect } from '../dialect.js';
import { endingOf } from '../ending.js';
import { complete } from './completion.js';
import { HISTORY_SIZE, HistoryFile } from './history.js';
import { Screen } from './screen.js';

/** How long events may be served before the editor has a turn, in milliseconds. */
const TURN = 10;
/** How long a handler may run before the terminal is taken from the editor, so that Ctrl-C can stop it. */
const PATIENCE = 100;

/** Resolves when the user leaves, to the `Exit` if a script asked for that. */
export function runRepl(interp: Interpreter, dialect: Dialect): Promise<Exit | undefined> {
  return new Promise((resolve) => new Repl(interp, dialect, resolve).start());
}

class Repl {
  private readonly history = new HistoryFile();
  private readonly paint = paintFor(1);
  private readonly screen: Screen;
  private readonly editor: Interface;
  /** The lines so far of an entry that is not complete. */
  private entry = '';
  private stopWaiting: (() => void) | undefined = undefined;
  /** When the terminal must go back to its ordinary mode; infinite unless code is running while it is raw. */
  private rawUntil = Infinity;
  private exit: Exit | undefined = undefined;
  private isClosed = false;

  constructor(
    private readonly interp: Interpreter,
    private readonly dialect: Dialect,
    private readonly end: (exit: Exit | undefined) => void,
  ) {
    this.screen = new Screen(hostOf(interp));
    const interrupt = (): never => {
      this.screen.noteEcho();
      throw new Interruption(interp, 'interrupted', 'TCL', 'CANCEL', 'INTERRUPT');
    };
    handleCtrlC(interp, interrupt, (time) => time > this.rawUntil && this.releaseTerminal());
    this.editor = builtin('readline').createInterface({
      input: keyboard(),
      output: this.screen.output,
      history: this.history.load(),
      historySize: HISTORY_SIZE,
      completer: (line: string) => attempt(() => complete(interp, this.entry + line)) ?? [[], ''],
    });
  }

  start(): void {
    const { editor, interp } = this;
    editor.on('line', (line) => this.takeLine(line));
    editor.on('SIGINT', () => this.discardEntry());
    editor.on('SIGCONT', () => editor.prompt(true));
    editor.on('close', () => this.close());
    editor.on('error', () => editor.close());
    // Node 20 puts pasted text at the end of the line, wherever the cursor is, unless it is taken as typed.
    keyboard().prependListener('keypress', (key) => {
      if (key !== '\t' && editor.cursor < editor.line.length) Object.assign(editor, { isCompletionEnabled: true });
    });
    this.releaseTerminal();
    writeGlobal(interp, 'tcl_interactive', 1);
    this.guard(() => this.dialect.startRepl(interp));
    this.prompt();
  }

  private takeLine(line: string): void {
    const { interp, dialect } = this;
    if (this.isClosed) return;
    this.screen.leavePrompt();
    this.history.add(line);
    this.releaseTerminal();
    const entry = `${this.entry}${line}\n`;
    this.entry = '';
    this.guard(() => {
      if (!dialect.isComplete(interp, entry)) this.entry = entry;
      else if (entry.trim() !== '') this.evaluate(entry);
    });
    this.prompt();
  }

  private evaluate(entry: string): void {
    const { interp, dialect } = this;
    attempt(() => interp.call(['::history', 'add', entry.trimEnd()]));
    this.show(interp.complete(() => dialect.evalEntry(interp, entry)));
  }

  private show(result: Value): void {
    const text = toText(result);
    if (text === '') return;
    this.flush();
    writeStandard(this.interp, 'stdout', `${this.paint('cyan', text)}\n`);
  }

  /** Puts out what the script has written, and starts a fresh line. */
  private flush(): void {
    writeStandard(this.interp, 'stdout', '');
    this.screen.endLine();
  }

  /** Runs Tcl code, and reports any abrupt ending. */
  private guard(work: () => void): void {
    const { interp } = this;
    interrupts.clear();
    interp.pollWithin(1);
    try {
      work();
    } catch (thrown) {
      const ending = endingOf(interp, thrown);
      if (!(ending instanceof Completion)) return this.guard(() => this.show(ending));
      if (ending instanceof Exit) return void (this.exit = ending);
      this.flush();
      writeStandard(interp, 'stderr', `${explain(interp, ending)}\n`);
    }
  }

  private discardEntry(): void {
    const { editor, screen } = this;
    editor.write(null, { ctrl: true, name: 'e' });
    screen.output.write('^C\n');
    screen.leavePrompt();
    Object.assign(editor, { line: '', cursor: 0, prevRows: 0 });
    this.entry = '';
    this.prompt();
  }

  private prompt(): void {
    const isFirstLine = this.entry === '';
    this.editor.setPrompt(`${this.paint('bold', isFirstLine ? '%' : '>')} `);
    if (this.exit === undefined) this.guard(() => this.runPromptScript(isFirstLine ? 'tcl_prompt1' : 'tcl_prompt2'));
    this.resumeEditing();
  }

  /** As in tclsh, the variable may hold a script that prints the prompt. */
  private runPromptScript(name: string): void {
    const { interp } = this;
    const script = readGlobal(interp, name);
    if (script === undefined) return;
    this.flush();
    const print = (): void => {
      interp.eval(script);
      writeStandard(interp, 'stdout', '');
    };
    this.editor.setPrompt(this.screen.capture(print));
  }

  private releaseTerminal(): void {
    this.rawUntil = Infinity;
    if (this.editor.terminal) keyboard().setRawMode(false);
  }

  private resumeEditing(): void {
    const { editor, interp } = this;
    this.rawUntil = Infinity;
    if (this.exit !== undefined || standardChannelOf(interp, 'stdin') === undefined) return editor.close();
    writeStandard(interp, 'stdout', '');
    if (editor.terminal) keyboard().setRawMode(true);
    this.screen.showPrompt(editor);
    const loop = eventLoopOf(interp);
    this.stopWaiting?.();
    const isDue = loop.hasIdleWork || [...loop.sources].some((source) => source.isReady());
    this.stopWaiting = loop.listen(isDue ? 0 : Math.max(loop.timeToNextTimer(), 0), () => this.serveEvents());
  }

  private serveEvents(): void {
    const { interp } = this;
    const start = performance.now();
    function* serve(): Work {
      while ((yield* runOneEvent(interp, true)) && performance.now() < start + TURN);
    }
    this.rawUntil = start + PATIENCE;
    this.guard(() => interp.complete(() => withoutYield(interp, serve())));
    this.resumeEditing();
  }

  private close(): void {
    this.isClosed = true;
    this.stopWaiting?.();
    if (this.exit === undefined) this.screen.output.write('\n');
    else this.screen.hidePrompt();
    this.screen.leavePrompt();
    keyboard().destroy();
    this.end(this.exit);
  }
}
