/** Where code is written, as people are told it. */
import { abbreviate } from '../../vm/completion.js';
import type { Literal } from '../../vm/values/literal.js';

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

/** A value on one line. */
export function oneLine(text: string): string {
  return abbreviate(text, MAX_WIDTH).replaceAll('\n', '\\n');
}
