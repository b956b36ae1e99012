import type { Binding } from './commands/bindings.js';
import type { Register } from './frame.js';
import { Op, instructionLength } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import type { FramelessEntry } from './jit/frameless.js';
import type { Tiering } from './jit/tiering.js';
import type { Namespace } from './namespace.js';
import type { Procedure } from './procedure.js';
import { CommandSite, type Site, type Target } from './sites.js';
import { Literal } from './values/literal.js';
import type { Value } from './values/value.js';
import { UNBOUND, type Variable } from './variables/variable.js';

/**
 * What text can be compiled as. A `program` is a script that tclsh would evaluate a command at a time, as it does its
 * main file. A template is text for `subst`, with the initials of the substitutions that are turned off.
 */
export type SourceKind = 'script' | 'program' | 'expression' | `template:${string}`;

/** How the VM asks for code. */
export interface Compiler {
  compile(interp: Interpreter, namespace: Namespace, source: Literal, kind: SourceKind): Bytecode;
  /** The parameters take the first registers. */
  procedure(interp: Interpreter, namespace: Namespace, procedure: Procedure): Bytecode;
  /** Code that invokes the list in its first register as one command. */
  invocation(interp: Interpreter): Bytecode;
  /** Starts a control command that was not inlined. Only the arguments for which `isData` holds may vary cheaply. */
  runControlCommand(interp: Interpreter, name: string, args: readonly Value[], isData: (at: number) => boolean): null;
}

/** The command that a call found last. */
export class CallSite {
  name: Value | undefined = undefined;
  binding: Binding | undefined = undefined;
  /** What a `Dispatcher` keeps about it. */
  memo: object | undefined = undefined;
  /** How often compiled code has found no way to call its method without a frame. */
  refusals = 0;
  needsFrame = false;
}

export type JumpTable = ReadonlyMap<string, Target>;

export interface Detour {
  readonly site: CommandSite;
  readonly script: Literal;
  /** The opcode that `Op.Detour` replaced. */
  readonly op: Op;
}

/** A compiled body. It belongs to one interpreter, and runs in any namespace that it `fits`. */
export class Bytecode {
  instructions = NO_INSTRUCTIONS;
  /** Values; and the call sites, functions and tables that `c` operands name. */
  readonly constants: unknown[] = [undefined];
  /** The first registers are these variables. The rest are temporaries. */
  readonly names: string[] = [];
  /** The registers of a proc's own variables. Other names are looked up when first used. */
  locals: ReadonlyMap<string, number> = NO_LOCALS;
  /** The registers of a new frame. */
  template: Register[] = [];
  /** In order of their starts, outer before inner. */
  readonly sites: Site[] = [];
  /** The meanings of the names that were inlined or folded. */
  assumptions: Binding[] = [];
  /** Whether a register may hold a variable object: one that is looked up by name, or a local that ever has. */
  boxed: boolean[] = [];
  /** What each qualified name was last found to be; and from which namespace, if it is relative. */
  readonly lastBound: { variable: Variable; namespace: Namespace | undefined; epoch: number }[] = [];
  /** Set once the assumptions have failed. Frames that are already running it finish by these. */
  detours: Map<number, Detour> | undefined = undefined;
  /** The resolver and epoch for which the assumptions were last checked. */
  resolver: Namespace | undefined = undefined;
  epoch = 0;
  /** For a `procedure`: whose body it is. */
  procedure: Procedure | undefined = undefined;
  /** Counts calls and loop turns down. While it is negative, the VM offers frames to the JIT. */
  budget = 0;
  /** How many frames have been made for it as the body of a call, until that is no longer of interest. */
  calls = 0;
  tiering: Tiering | undefined = undefined;
  frameless: FramelessEntry | undefined = undefined;
  /** For a `command`: the words that were compiled in. */
  shape: readonly string[] | undefined = undefined;
  /** Whether inlining was on when it was compiled. */
  inlined = true;

  /** @param kind `command` is one control command, compiled when it was invoked rather than inlined. */
  constructor(
    readonly interp: Interpreter | undefined,
    readonly kind: SourceKind | 'procedure' | 'command' | 'invocation' | 'native',
    readonly source: Literal,
  ) {}

  /** Notes that a local's register holds a variable object, which compiled code must from now on expect. */
  markBoxed(register: number): void {
    this.boxed[register] = true;
    if (this.tiering === undefined) return;
    this.tiering.discard();
    this.interp?.disturbFrames(this);
  }

  /** The registers for a new frame. Literals are allocated in line, which made calls of small methods 5% faster. */
  newRegisters(): Register[] {
    const from = this.template;
    switch (from.length) {
      case 1:
        return [from[0]];
      case 2:
        return [from[0], from[1]];
      case 3:
        return [from[0], from[1], from[2]];
      case 4:
        return [from[0], from[1], from[2], from[3]];
      case 5:
        return [from[0], from[1], from[2], from[3], from[4]];
      default:
        return from.slice();
    }
  }

  isLocal(register: number): boolean {
    return this.template[register] !== UNBOUND;
  }

  /** Whether a new frame may run it in a namespace. */
  fits(interp: Interpreter, namespace: Namespace): boolean {
    if (this.resolver === namespace.resolver && this.epoch === interp.bindings.epoch) return true;
    if (this.interp !== interp || this.detours !== undefined || this.inlined !== (interp.inliningHolds === 0))
      return false;
    const bindings = this.rebind(interp, namespace);
    if (bindings === undefined) return false;
    this.assumptions = bindings;
    this.resolver = namespace.resolver;
    this.epoch = interp.bindings.epoch;
    return true;
  }

  /** Bindings that give each assumed name the same meaning in a namespace, if there are such. */
  private rebind(interp: Interpreter, namespace: Namespace): Binding[] | undefined {
    const bindings: Binding[] = [];
    for (const assumed of this.assumptions) {
      const binding = assumed.command && interp.bindings.bind(namespace, assumed.name);
      if (binding === undefined || binding.command !== assumed.command) return undefined;
      binding.assumed = true;
      bindings.push(binding);
    }
    return bindings;
  }

  /** If an assumption has failed, sends each command that depends on any by way of its source from now on. */
  revalidate(interp: Interpreter): void {
    if (this.detours !== undefined || this.assumptions.length === 0) return;
    if (interp.inliningHolds === 0 && this.assumptions.every((binding) => binding.command !== undefined)) return;
    this.detours = new Map();
    this.resolver = undefined;
    this.tiering?.discard();
    for (const site of this.sites) {
      if (!(site instanceof CommandSite) || !site.assumes || site.destination === undefined) continue;
      if (this.detours.has(site.start)) continue;
      const script = new Literal(site.text, site.source, site.from);
      this.detours.set(site.start, { site, script, op: this.instructions[site.start] });
      this.instructions[site.start] = Op.Detour;
    }
  }

  /** Where the instruction after the one at `pc` starts. */
  after(pc: number): number {
    return pc + instructionLength(this.instructions, pc, this.detours?.get(pc)?.op);
  }

  /** The innermost site around an instruction. A frame that is on a detour has the complement of its pc. */
  siteAt(pc: number): Site | undefined {
    if (pc < 0) return this.detours?.get(~pc)?.site;
    let low = 0;
    for (let high = this.sites.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.sites[middle].start <= pc) low = middle + 1;
      else high = middle;
    }
    let site = low > 0 ? this.sites[low - 1] : undefined;
    while (site !== undefined && site.end <= pc) site = site.parent;
    return site;
  }

  /** The innermost command around an instruction. */
  commandAt(pc: number): CommandSite | undefined {
    let site = this.siteAt(pc);
    while (site !== undefined && !(site instanceof CommandSite)) site = site.parent;
    return site;
  }
}

const NO_INSTRUCTIONS = new Int32Array(0);
const NO_LOCALS: ReadonlyMap<string, number> = new Map();

/** The code of frames that have none: the root, and continuations. */
export const NO_CODE = new Bytecode(undefined, 'native', new Literal(''));
