/**
 * A synopsis is the usage text of Tcl's "wrong # args" message, and also declares the arguments: `name` is required,
 * `?name?` is optional, and a `?...?` group that ends in an ellipsis takes any number, as an array.
 */
import type { Value } from '../values/value.js';

type Group<Text extends string> = Text extends `${string}...` ? Value[] : Value | undefined;

type Usage<Text extends string> = Text extends ''
  ? []
  : Text extends ` ${infer Rest}`
    ? Usage<Rest>
    : Text extends `?${infer Inside}?${infer Rest}`
      ? [Group<Inside>, ...Usage<Rest>]
      : Text extends `${string} ${infer Rest}`
        ? [Value, ...Usage<Rest>]
        : [Value];

/** The parameters of the function that implements a synopsis. */
export type Arguments<Synopsis extends string> = Synopsis extends `${string} ${infer Rest}` ? Usage<Rest> : [];

export type Argument = Value | Value[] | undefined;

type Parameter = 'required' | 'optional' | 'rest';

export class Signature {
  readonly min: number;
  readonly max: number;
  /** Whether arguments and parameters simply correspond, from the left. */
  readonly isPositional: boolean;
  /** If the last parameter takes any number of arguments and all others are required, its position; otherwise -1. */
  readonly restAt: number;

  constructor(
    private readonly parameters: readonly Parameter[],
    min?: number,
    max?: number,
  ) {
    this.min = min ?? parameters.filter((parameter) => parameter === 'required').length;
    this.max = max ?? (parameters.includes('rest') ? Infinity : parameters.length);
    this.isPositional = !parameters.includes('rest') && parameters.lastIndexOf('required') < this.min;
    const firstFree = parameters.findIndex((parameter) => parameter !== 'required');
    this.restAt = firstFree === parameters.length - 1 && parameters[firstFree] === 'rest' ? firstFree : -1;
  }

  static parse(usage: string): Signature {
    const groups = usage.match(/\?[^?]*\?|\S+/g) ?? [];
    return new Signature(
      groups.map((group) => (group[0] !== '?' ? 'required' : group.endsWith('...?') ? 'rest' : 'optional')),
    );
  }

  accepts(count: number): boolean {
    return count >= this.min && count <= this.max;
  }

  /** Deals out the items after the first `skip`, an accepted number of them, to the parameters. */
  bind<Item>(items: readonly Item[], skip: number): (Item | Item[] | undefined)[] {
    const { parameters } = this;
    const bound = new Array<Item | Item[] | undefined>(parameters.length);
    let spare = items.length - skip - (parameters.length === 1 && parameters[0] === 'rest' ? 0 : this.min);
    for (let at = 0, next = skip; at < parameters.length; at++) {
      if (parameters[at] === 'required') bound[at] = items[next++];
      else if (parameters[at] === 'rest') {
        bound[at] = items.slice(next, (next += spare));
        spare = 0;
      } else if (spare > 0) {
        bound[at] = items[next++];
        spare--;
      }
    }
    return bound;
  }
}
