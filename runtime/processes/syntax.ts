/** The words of a pipeline, as `exec` and `open` take them. */
import { type Completion, tclError } from '../../vm/completion.js';

export type Redirection =
  | { readonly kind: 'file' | 'append' | 'channel' | 'text'; readonly target: string }
  /** For errors only: they go wherever the output goes. */
  | { readonly kind: 'output' };

export interface Stage {
  readonly words: string[];
  /** Whether its errors go to the next stage as well. */
  pipesErrors: boolean;
}

export interface Plan {
  readonly stages: readonly Stage[];
  /** In the order written, by the descriptor that they redirect. The last for each counts. */
  readonly redirections: readonly (readonly [descriptor: 0 | 1 | 2, Redirection])[];
}

const OPERATOR = /^(?:<[<@]?|2>[>@]?|>>&?|>&?@?)/;

function syntaxError(message: string, kind = 'PIPESYNTAX'): Completion {
  return tclError(message, 'TCL', 'OPERATION', 'EXEC', kind);
}

function kindOf(operator: string): 'file' | 'append' | 'channel' | 'text' {
  if (operator.endsWith('@')) return 'channel';
  return operator === '<<' ? 'text' : operator.includes('>>') ? 'append' : 'file';
}

export function parsePipeline(words: readonly string[]): Plan {
  const stages: Stage[] = [{ words: [], pipesErrors: false }];
  const redirections: [0 | 1 | 2, Redirection][] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const stage = stages[stages.length - 1];
    const operator = OPERATOR.exec(word)?.[0];
    const isLast = at === words.length - 1;
    if (word === '|' || word === '|&') {
      stage.pipesErrors = word === '|&';
      stages.push({ words: [], pipesErrors: false });
    } else if (operator === undefined) stage.words.push(word);
    else if (word === '2>@1') {
      if (!isLast) throw syntaxError(`must specify "${word}" as last word in command`);
      redirections.push([2, { kind: 'output' }]);
    } else {
      if (word === operator && isLast) {
        throw syntaxError(`can't specify "${word}" as last word in command`, word === '<<' ? 'PIPESYNTAX' : 'SYNTAX');
      }
      const target = word === operator ? words[++at] : word.slice(operator.length);
      redirections.push([operator[0] === '<' ? 0 : operator[0] === '>' ? 1 : 2, { kind: kindOf(operator), target }]);
      if (operator.includes('&')) redirections.push([2, { kind: 'output' }]);
    }
  }
  if (stages.some((stage) => stage.words.length === 0)) throw syntaxError('illegal use of | or |& in command');
  return { stages, redirections };
}
