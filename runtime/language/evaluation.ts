import { disabledBy } from '../../compiler/clauses.js';
import { type Definition, builtin, withBodies } from '../../vm/commands/definition.js';
import { wrongArguments } from '../../vm/commands/usage.js';
import { concatenate } from '../../vm/values/concatenation.js';
import type { Value } from '../../vm/values/value.js';
import { looksLikeLevel, scopeAt } from '../../vm/variables/links.js';

/** The words from `first` on, as one script. A lone word keeps what it has been compiled to. */
export function scriptOf(words: readonly Value[], first: number): Value {
  return words.length === first + 1 ? words[first] : concatenate(words.slice(first));
}

function expression(name: string): Definition {
  const definition = builtin(`${name} arg ?arg ...?`, [1, Infinity], (interp, words) =>
    interp.evalSource('expression', scriptOf(words, 1)),
  );
  definition.takesExpression = true;
  return definition;
}

const UPLEVEL_USAGE = '?level? command ?arg ...?';

export const EVALUATION_COMMANDS: Definition[] = [
  expression('expr'),
  expression('calc'),

  builtin('eval arg ?arg ...?', [1, Infinity], (interp, words) =>
    interp.evalJoined(words, 1, '"eval" body', interp.scope),
  ),

  builtin(`uplevel ${UPLEVEL_USAGE}`, [1, Infinity], (interp, words) => {
    const hasLevel = looksLikeLevel(words[1]);
    const scope = scopeAt(interp, interp.scope, hasLevel ? words[1] : 1);
    if (hasLevel && words.length === 2) throw wrongArguments(interp, words, 1, UPLEVEL_USAGE);
    return interp.evalJoined(words, hasLevel ? 2 : 1, '"uplevel" body', scope);
  }),

  withBodies(
    builtin('subst ?-nobackslashes? ?-nocommands? ?-novariables? string', [1, Infinity], (interp, words) => {
      const kind = words.length === 2 ? 'template:' : (`template:${disabledBy(words.slice(1, -1))}` as const);
      return interp.evalSource(kind, words[words.length - 1]);
    }),
  ),
];
