/** The playground: connects the controls, the editor and the panes. */
import { BytecodePane } from './bytecode-pane.js';
import { Editor } from './editor.js';
import { byId } from './elements.js';
import type { Ending } from './evaluate.js';
import { EXAMPLES } from './examples/index.js';
import { OutputPane } from './output-pane.js';
import { type Listener, needsPage, runInPage, runInWorker } from './runners.js';

/** The pause in typing after which the bytecode is brought up to date. */
const TYPING_PAUSE_MS = 200;

const examples = byId<HTMLSelectElement>('examples');
const stopButton = byId<HTMLButtonElement>('stop');
const output = new OutputPane(byId('output'));
const bytecode = new BytecodePane(byId('bytecode'), (line) => editor.goToLine(line));
const editor = new Editor(byId('source'), { run, change, moveToLine: (line) => bytecode.highlight(line) });

let stopScript: (() => void) | undefined;
let compileTimer: ReturnType<typeof setTimeout> | undefined;

function change(): void {
  clearTimeout(compileTimer);
  compileTimer = setTimeout(() => bytecode.show(editor.text), TYPING_PAUSE_MS);
}

function formatTime(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds.toFixed(1)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

/** Also brings the output up to date, so that it is complete when the status says so. */
function showStatus(text: string, className = ''): void {
  output.draw();
  Object.assign(byId('status'), { textContent: text, className });
}

function stop(): void {
  stopScript?.();
  stopScript = undefined;
  stopButton.disabled = byId('page-pane').hidden = true;
}

function reset(status: string): void {
  stop();
  output.clear();
  editor.clearError();
  showStatus(status);
}

function showEnding({ milliseconds, result, failure }: Ending, isLive: boolean, source: string): void {
  const time = formatTime(milliseconds);
  if (!isLive) stop();
  if (result) output.writeLine('result', `⇒ ${result}`);
  if (!failure) return showStatus(`Finished in ${time}${isLive ? ', waiting for events' : ''}`);
  output.writeLine('stderr', failure.trace);
  if (failure.line !== undefined && editor.text === source) editor.markError(failure.line, failure.message);
  showStatus(`Failed${failure.line === undefined ? '' : ` at line ${failure.line}`} after ${time}`, 'failed');
}

function run(): void {
  const source = editor.text;
  const listener: Listener = {
    write: (stream, text) => output.write(stream, text),
    cut: () => output.clear(true),
    end: (ending, isLive) => showEnding(ending, isLive, source),
  };
  const start = performance.now();
  const isInPage = needsPage(source);
  reset('Running…');
  byId('page-pane').hidden = !isInPage;
  stopButton.disabled = false;
  stopButton.onclick = () => {
    stop();
    showStatus(`Stopped after ${formatTime(performance.now() - start)}`);
  };
  stopScript = isInPage ? runInPage(source, listener, byId('page')) : runInWorker(source, listener);
}

function loadExample(): void {
  editor.text = EXAMPLES[examples.selectedIndex].source;
  byId('bytecode').scrollTop = 0;
  bytecode.show(editor.text);
  reset('Press Run, or Ctrl+Enter in the editor');
}

examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
examples.onchange = loadExample;
byId('run').onclick = run;
loadExample();
