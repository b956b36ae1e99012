/** `help` and `find`. */
import { type Definition, command } from '../../../vm/commands/definition.js';
import { tclError } from '../../../vm/completion.js';
import { toText } from '../../../vm/values/value.js';
import { write } from '../../channels/printing.js';
import { TOPICS } from '../topics.js';

function fill(text: string): string {
  return text.replace(/(\S.{0,75})(?: |$)/g, '  $1\n');
}

/** The text of each topic, by its name in lower case, sorted. */
function readTopics(): Map<string, string> {
  const topics = [...TOPICS.matchAll(/^(\S.*?) =(?: (.*))?\n {2}(.*)$/gm)].flatMap(([, names, forms, text]) =>
    names.split(',').map((name): [string, string] => [name, `${forms?.replaceAll(', ', '\n') ?? name}\n${fill(text)}`]),
  );
  return new Map(topics.sort(([left], [right]) => (left < right ? -1 : 1)));
}

export function helpCommands(): Definition[] {
  return [
    command('help ?topic ...?', (interp, words) => {
      const topics = readTopics();
      const name = words.map(toText).join(' ');
      const text = name === '' ? `Topics:\n${fill([...topics.keys()].join(', '))}` : topics.get(name.toLowerCase());
      if (text === undefined) throw tclError(`there is no help on "${name}"`, 'TICOL', 'HELP', name);
      return write(interp, 'stdout', text);
    }),
    command('find text', (interp, wanted) => {
      const mentions = (text: string): boolean =>
        text.toLowerCase().replace(/\s+/g, ' ').includes(toText(wanted).toLowerCase());
      const found = [...readTopics()].filter((topic) => topic.some(mentions));
      return write(interp, 'stdout', found.map(([name]) => `${name}\n`).join(''));
    }),
  ];
}
