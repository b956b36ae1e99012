/** Where code is written, as people are told it. */
import { abbreviate } from '../../vm/completion.js';
import { toCompletion } from '../../vm/limits.js';
import type { Literal } from '../../vm/values/literal.js';
import { type Value, toText } from '../../vm/values/value.js';

const MAX_WIDTH = 200;

/** `job.tcl:12`, for text that is in a file. */
export function placeText(source: Literal, offset: number): string | undefined {
  const { file } = source.root;
  return file && `${file.slice(file.lastIndexOf('/') + 1)}:${source.writtenLineAt(offset)}`;
}

/** The first line of a text, with a mark if there is more. */
export function firstLine(text: string): string {
  const [first, ...rest] = text.trimEnd().split('\n', 2);
  return abbreviate(rest.length > 0 ? `${first} ...` : first, MAX_WIDTH);
}

/** A value on one line. One that is too large or too deep to have a text must not fail the program that holds it. */
export function oneLine(value: Value): string {
  try {
    return abbreviate(toText(value), MAX_WIDTH).replaceAll('\n', '\\n');
  } catch (thrown) {
    if (toCompletion(thrown).fatal) throw thrown;
    return '<too large to show>';
  }
}
