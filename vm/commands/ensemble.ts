import { Code, Completion, isError, tclError } from '../completion.js';
import type { Interpreter } from '../interpreter.js';
import type { Namespace } from '../namespace.js';
import { Dict } from '../values/dict.js';
import { List, toList } from '../values/list.js';
import { type Value, toText } from '../values/value.js';
import type { Command, Outcome } from './command.js';
import { Definition } from './definition.js';
import { Route, type Router } from './route.js';
import { Rewrite, matchPrefix, rewriteWords, wrongArguments } from './usage.js';

/** The options of `namespace ensemble configure`. */
export interface EnsembleOptions {
  /** From subcommand to a command prefix, whose first word is fully qualified. */
  readonly map: Dict | undefined;
  readonly subcommands: readonly Value[];
  readonly parameters: readonly Value[];
  readonly unknown: readonly Value[];
  readonly prefixes: boolean;
  /** The lists as they were given, by option. */
  readonly written: Readonly<Record<string, Value | undefined>>;
}

export const DEFAULT_OPTIONS: EnsembleOptions = {
  map: undefined,
  subcommands: [],
  parameters: [],
  unknown: [],
  prefixes: true,
  written: {},
};

export class Ensemble implements Router {
  private table: Map<string, readonly Value[]> | undefined = undefined;
  private tableEpoch = 0;
  private readonly routes = new Map<string, Route>();
  version = 0;

  /** Makes `command` an ensemble. Its `run` must call `dispatch`. */
  constructor(
    readonly command: Command,
    readonly namespace: Namespace,
    public options: EnsembleOptions,
  ) {
    command.ensemble = command.router = this;
  }

  route(word: Value): Route | undefined {
    const text = toText(word);
    const known = this.routes.get(text);
    if (known?.isCurrent) return known;
    const route = this.options.parameters.length > 0 ? undefined : this.findRoute(text);
    if (route !== undefined) this.routes.set(text, route);
    return route;
  }

  /** It does not list the subcommands, which may change far more often than they are called. */
  private findRoute(name: string): Route | undefined {
    const { namespace, options } = this;
    if (options.subcommands.length === 0 && options.map === undefined) {
      const command = namespace.isExported(name) ? namespace.command(name) : undefined;
      return command && new Route(this, name, [namespace.qualify(name)], namespace, command);
    }
    const mapped = options.subcommands.length === 0 ? options.map?.get(name) : undefined;
    const prefix =
      options.subcommands.length > 0 ? this.targets.get(name) : mapped === undefined ? mapped : toList(mapped).slice();
    return prefix && new Route(this, name, prefix, namespace);
  }

  configure(interp: Interpreter, options: EnsembleOptions): void {
    this.options = options;
    this.table = undefined;
    this.version++;
    interp.bindings.dropCommand(this.command);
  }

  /** The command prefix for each subcommand. */
  get targets(): ReadonlyMap<string, readonly Value[]> {
    const { namespace, options } = this;
    if (this.table !== undefined && this.tableEpoch === namespace.epoch) return this.table;
    const listed = options.subcommands.length > 0 ? options.subcommands.map(toText) : options.map?.keys();
    const names = listed ?? [...namespace.commands.keys()].filter((name) => namespace.isExported(name));
    const targetOf = (name: string): readonly Value[] => {
      const mapped = options.map?.get(name);
      return mapped !== undefined ? [...toList(mapped)] : [listed === undefined ? namespace.qualify(name) : name];
    };
    this.tableEpoch = namespace.epoch;
    return (this.table = new Map(names.map((name) => [name, targetOf(name)])));
  }

  /** The full name of the subcommand that a word selects. */
  select(word: string): string | undefined {
    const { targets } = this;
    if (targets.has(word)) return word;
    return this.options.prefixes ? matchPrefix([...targets.keys()], word) : undefined;
  }

  dispatch(interp: Interpreter, words: readonly Value[], mayAskHandler = true): Outcome {
    const route = words.length > 1 ? this.route(words[1]) : undefined;
    if (route !== undefined) return route.follow(interp, words);
    const { parameters, unknown } = this.options;
    const at = 1 + parameters.length;
    if (words.length <= at) {
      const usage = `${parameters.length > 0 ? `${new List([...parameters]).toString()} ` : ''}subcommand ?arg ...?`;
      throw wrongArguments(interp, words, 1, usage);
    }
    const word = toText(words[at]);
    const exact = parameters.length === 0 ? undefined : this.targets.get(word);
    if (exact !== undefined) return this.forward(interp, words, exact);
    const name = this.options.prefixes ? this.select(word) : undefined;
    if (name !== undefined) {
      const rewritten = interp.rewrite?.words === words ? interp.rewrite : undefined;
      const spelledOut = words.with(at, name);
      if (rewritten !== undefined) interp.rewrite = respelled(rewritten, spelledOut, at);
      return this.dispatch(interp, spelledOut);
    }
    if (mayAskHandler && unknown.length > 0) return this.askHandler(interp, words);
    throw this.unknownSubcommand(word);
  }

  private forward(interp: Interpreter, words: readonly Value[], prefix: readonly Value[]): Outcome {
    const count = this.options.parameters.length;
    const target = prefix.slice();
    for (let at = 1; at < words.length; at++) if (at !== count + 1) target.push(words[at]);
    return interp.invoke(rewriteWords(interp, words, count + 2, target, prefix.length + count), this.namespace);
  }

  private askHandler(interp: Interpreter, words: readonly Value[]): Outcome {
    const call = [...this.options.unknown, this.command.fullName, ...words.slice(1)];
    return interp.andThen(
      () => interp.evalScript(new List(call)),
      (result) => {
        if (result instanceof Completion) throw handlerFailure(result, call);
        if (this.command.deleted) {
          const error = tclError(
            'unknown subcommand handler deleted its ensemble',
            'TCL',
            'ENSEMBLE',
            'UNKNOWN_DELETED',
          );
          throw handlerFailure(error, call);
        }
        let prefix: readonly Value[];
        try {
          prefix = toList(result);
        } catch (thrown) {
          const context = '\n    while parsing result of ensemble unknown subcommand handler';
          throw isError(thrown) ? thrown.extendTrace(context) : thrown;
        }
        return prefix.length > 0 ? this.forward(interp, words, prefix) : this.dispatch(interp, words, false);
      },
    );
  }

  private unknownSubcommand(word: string): Completion {
    const names = [...this.targets.keys()].sort();
    const last = names.pop();
    const fault = `unknown${this.options.prefixes && last !== undefined ? ' or ambiguous' : ''} subcommand "${word}"`;
    const advice =
      last === undefined
        ? `namespace ${this.namespace.fullName} does not export any commands`
        : `must be ${names.length > 0 ? `${names.join(', ')}, or ` : ''}${last}`;
    return tclError(`${fault}: ${advice}`, 'TCL', 'LOOKUP', 'SUBCOMMAND', word);
  }
}

/** The rewrite for `words`, whose subcommand at `at` is now written in full. */
function respelled(rewrite: Rewrite, words: readonly Value[], at: number): Rewrite {
  const { written, inserted } = rewrite;
  const shown = at < inserted ? written.lastIndexOf(rewrite.words[at]) : -1;
  return new Rewrite(words, inserted, shown < 0 ? written : written.with(shown, words[at]), written.length, undefined);
}

function handlerFailure(result: Completion, call: Value[]): Completion {
  if (result.code === Code.Error) return result.note('ensemble unknown subcommand handler');
  const code = ['return', 'break', 'continue'][result.code - Code.Return] ?? result.code;
  const error = tclError(`unknown subcommand handler returned bad code: ${code}`, 'TCL', 'ENSEMBLE', 'UNKNOWN_RESULT');
  return error.extendTrace(`\n    result of ensemble unknown subcommand handler: ${new List(call).toString()}`);
}

/** Subcommands that are commands of another family, by their full names. */
type Delegates = Readonly<Record<string, string>>;

/** A built-in ensemble. Each subcommand is also a command of its own, in `home`. */
export class EnsembleDefinition extends Definition {
  constructor(
    name: string,
    readonly home: string,
    rows: readonly Definition[],
    private readonly prefixes: boolean,
    private readonly delegates: Delegates,
  ) {
    super(`${name} subcommand ?arg ...?`, () => '');
    this.subcommands = rows;
    this.hasBodies = rows.some((row) => row.hasBodies);
  }

  override instantiate(command: Command): void {
    let namespace = command.namespace;
    while (namespace.parent !== undefined) namespace = namespace.parent;
    for (const name of this.home.split('::').slice(1)) namespace = namespace.children.get(name) ?? namespace;
    const rows = this.subcommands.map(({ name }): [string, string] => [name, `${this.home}::${name}`]);
    const map = Dict.from([...rows, ...Object.entries(this.delegates)]);
    const ensemble = new Ensemble(command, namespace, { ...DEFAULT_OPTIONS, map, prefixes: this.prefixes });
    command.definition = this;
    command.run = (interp, words) => ensemble.dispatch(interp, words);
  }
}

/** Declares a built-in ensemble, such as `string` with its subcommands in `::tcl::string`. Rows may be ensembles. */
export function ensemble(
  name: string,
  home: string,
  rows: readonly Definition[],
  { prefixes = true, delegates = {} }: { prefixes?: boolean; delegates?: Delegates } = {},
): Definition {
  return new EnsembleDefinition(name, home, rows, prefixes, delegates);
}
