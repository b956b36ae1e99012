/** Indices such as `$i+1`, which would otherwise be joined into text only to be parsed again. */
import type { Definition } from '../vm/commands/definition.js';
import type { Word } from './syntax.js';

/** What synopses call the parameters that are indices. */
const INDEX_PARAMETER = /^\??(?:first|last|index|charIndex|startIndex)\b/;
const OFFSET = /^[-+][1-9]\d{0,5}$/;

function hasOffset({ parts }: Word): boolean {
  return parts.length === 2 && typeof parts[0] !== 'string' && typeof parts[1] === 'string' && OFFSET.test(parts[1]);
}

/** The arguments of a pure command, with `isOffsetIndex` set on each index that is a substitution plus a constant. */
export function markOffsetIndices(definition: Definition, args: readonly Word[]): readonly Word[] {
  if (definition.pure === undefined || !args.some(hasOffset)) return args;
  const parameters = definition.usage.match(/\?[^?]*\?|\S+/g) ?? [];
  const bound = definition.signature.bind(args, 0);
  const indices = bound.filter((_words, at) => INDEX_PARAMETER.test(parameters[at] ?? '')).flat();
  return args.map((word) => (indices.includes(word) && hasOffset(word) ? { ...word, isOffsetIndex: true } : word));
}
