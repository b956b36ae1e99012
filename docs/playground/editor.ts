/** The source editor, and the mark that it puts on the line of an error. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  WidgetType,
  highlightActiveLine,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import { element } from './elements.js';
import { tclLanguage } from './tcl-language.js';

interface EditorEvents {
  run(): void;
  change(): void;
  moveToLine(line: number): void;
}

const MAX_NOTE_LENGTH = 300;

class ErrorNote extends WidgetType {
  constructor(private readonly message: string) {
    super();
  }

  toDOM(): HTMLElement {
    return element('div', 'error-note', this.message.slice(0, MAX_NOTE_LENGTH));
  }
}

const setMarks = StateEffect.define<DecorationSet>();

/** An edit clears it. */
const errorMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

const highlighter = tagHighlighter(
  (['keyword', 'name', 'variableName', 'string', 'number', 'comment'] as const).map((name) => ({
    tag: tags[name],
    class: `tok-${name}`,
  })),
);

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, events: EditorEvents) {
    const run = (): boolean => {
      events.run();
      return true;
    };
    const extensions = [
      keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
      history(),
      lineNumbers(),
      highlightActiveLine(),
      bracketMatching(),
      indentOnInput(),
      indentUnit.of('    '),
      tclLanguage,
      syntaxHighlighting(highlighter),
      errorMarks,
      EditorView.contentAttributes.of({ 'aria-label': 'Tcl source' }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) events.change();
        if (docChanged || selectionSet) events.moveToLine(state.doc.lineAt(state.selection.main.head).number);
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone. */
  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  goToLine(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).from }, scrollIntoView: true });
  }

  markError(line: number, message: string): void {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    const marks = Decoration.set([
      Decoration.line({ class: 'error-line' }).range(from),
      Decoration.widget({ widget: new ErrorNote(message), block: true, side: 1 }).range(to),
    ]);
    this.view.dispatch({ effects: [setMarks.of(marks), EditorView.scrollIntoView(from, { yMargin: 60 })] });
  }

  clearError(): void {
    this.view.dispatch({ effects: setMarks.of(Decoration.none) });
  }
}
