/** What the jobs need of an embedded engine: the same few programs in its language, and its own API to run them. */

export interface Limits {
  readonly timeMs: number;
  readonly memoryBytes: number;
}

export interface Instance {
  /** Runs a script whose result is a number. */
  evaluate(script: string): number;
  set(name: string, value: number): void;
  /** A function of `w` and `h` that gives their product. */
  compileArea(): (w: number, h: number) => number;
  define(name: string, work: (argument: number) => number): void;
}

/** One of the ten-line functions of a long script: see `tariff` in `jobs.ts`. */
export interface Tariff {
  readonly name: string;
  readonly threshold: number;
  readonly rate: number;
}

export interface Language {
  /** Gives 42. */
  readonly first: string;
  /** Gives `price * quantity - threshold` if that is positive and `quantity` is under 10, and otherwise 0. */
  rule(threshold: number): string;
  /** Defines each tariff, and gives the sum of what they charge for 12 units. */
  tariffs(tariffs: readonly Tariff[]): string;
  /** Gives the sum of `host(i)` for each `i` from 0 up to `count`. */
  hostCalls(count: number): string;
  fibonacci(n: number): string;
  readonly endless: string;
}

export interface Engine {
  readonly language: Language;
  /** Imports the package and readies any WebAssembly, and gives what makes an instance. */
  load(): Promise<(limits?: Limits) => Promise<Instance>>;
}
