import { InstructionCache } from './caches.js';
import type { Outcome } from './commands/command.js';
import type { Definition } from './commands/definition.js';
import type { Completion } from './completion.js';
import { type Decoded, DecodedTable, Shortcut } from './decoded.js';
import type { Register } from './frame.js';
import { Op, PADDING, instructionLength } from './instructions.js';
import type { Interpreter } from './interpreter.js';
import { NEVER, thresholdOf } from './jit/thresholds.js';
import type { Tiering } from './jit/tiering.js';
import type { Namespace } from './namespace.js';
import type { Procedure } from './procedure.js';
import { CommandSite, type Site, type Target } from './sites.js';
import { Literal } from './values/literal.js';
import type { Value } from './values/value.js';
import { Name } from './variables/name.js';
import { UNBOUND } from './variables/variable.js';

/**
 * What text can be compiled as. A `program` is a script that tclsh would evaluate a command at a time, as it does its
 * main file. A template is text for `subst`, with the initials of the substitutions that are turned off.
 */
export type SourceKind = 'script' | 'program' | 'expression' | `template:${string}`;

/** How the VM asks for code. */
export interface Compiler {
  /** Whether every text is standard Tcl to it. */
  readonly isStandard: boolean;
  /** Code for one run of a text that is not compiled; undefined if it must be. */
  walk(interp: Interpreter, source: Literal, kind: SourceKind): Bytecode | undefined;
  compile(interp: Interpreter, namespace: Namespace, source: Literal, kind: SourceKind): Bytecode;
  /** The parameters take the first registers. */
  procedure(interp: Interpreter, namespace: Namespace, procedure: Procedure): Bytecode;
  /** Starts a control command that was not inlined. Only the arguments for which `isData` holds may vary cheaply. */
  runControlCommand(interp: Interpreter, name: string, args: readonly Value[], isData: (at: number) => boolean): null;
}

/** One run of a script straight from the parser. */
export interface Walk {
  /** The innermost site that it has reached. */
  readonly site: Site | undefined;
  /** Goes on, given the result that it was waiting for, to its end or until control goes elsewhere again. */
  resume(result: Value | Completion): Outcome;
}

/** That a name means a built-in, which has not been changed since its `version`. */
export interface Assumption {
  readonly name: string;
  readonly definition: Definition;
  readonly version: number;
}

export type JumpTable = ReadonlyMap<string, Target>;

export interface Detour {
  readonly site: CommandSite;
  readonly script: Literal;
  /** The opcode that `Op.Detour` replaced. */
  readonly op: Op;
}

/** A compiled body. It belongs to one interpreter, and serves there wherever its text is run in a namespace that it `fits`. */
export class Bytecode {
  /** Up to `length`, and then some padding. */
  instructions: number[] = NO_INSTRUCTIONS;
  length = 0;
  /** Made when the VM first runs it. */
  private decoded: DecodedTable | undefined = undefined;
  /** Values; and the caches, functions and tables that `c` operands name. */
  constants: unknown[] = [undefined];
  /** The first registers are these variables. The rest are temporaries. */
  names: string[] = [];
  /** The registers of a proc's own variables. Other names are looked up when first used. */
  locals: ReadonlyMap<string, number> = NO_LOCALS;
  /** The registers of a new frame. */
  template: Register[] = [];
  /** In order of their starts, outer before inner. */
  sites: Site[] = [];
  /** The meanings of the names that were inlined or folded. */
  assumptions: Assumption[] = [];
  /** Whether a register may hold a variable object: one that is looked up by name, or a local that ever has. */
  boxed: boolean[] = [];
  /** By register: the names that have been looked up, with what they last meant. */
  private lookups: (Name | undefined)[] | undefined = undefined;
  /** Set once the assumptions have failed. Frames that are already running it finish by these. */
  detours: Map<number, Detour> | undefined = undefined;
  /** The resolver and epoch for which the assumptions were last checked. */
  resolver: Namespace | undefined = undefined;
  epoch = 0;
  /** For a `procedure`: its parameters' names, and whether locals may be linked before it starts. */
  parameters: readonly string[] = NO_NAMES;
  prelinked = false;
  /** Whether an instruction may change a parameter, so that a call must keep its words apart. */
  changesParameters = false;
  /** Whether nothing of its interpreter was compiled into it, so that another may use a copy. */
  isPortable = true;
  /** Counts calls and loop turns down. While it is negative, the VM offers frames to the JIT. */
  budget = 0;
  /** How many frames have been made for it as the body of a call, until that is no longer of interest. */
  calls = 0;
  /** Set once compiled code that had it in line has had to leave it for the VM too often. */
  resistsInlining = false;
  tiering: Tiering | undefined = undefined;
  /** For a `command`: the words that were compiled in. */
  shape: readonly string[] | undefined = undefined;
  /** Whether inlining was on when it was compiled. */
  inlined = true;
  /** Set on code that is only a stand-in for a script that is being walked. */
  walk: Walk | undefined = undefined;
  /** Whether it is one command of such a script. Errors and `info frame` treat its frame as part of the caller's. */
  isFragment = false;

  /** @param kind `command` is one control command, compiled when it was invoked rather than inlined. */
  constructor(
    readonly interp: Interpreter | undefined,
    readonly kind: SourceKind | 'procedure' | 'command' | 'invocation' | 'native',
    readonly source: Literal,
  ) {}

  static walking(interp: Interpreter, kind: SourceKind, source: Literal, walk: Walk): Bytecode {
    const code = new Bytecode(interp, kind, source);
    code.instructions = WALKING;
    code.length = WALKING.length - PADDING;
    code.decoded = WALKING_DECODED;
    code.template = WALKING_TEMPLATE;
    code.budget = NEVER;
    code.walk = walk;
    return code;
  }

  /** Notes that a local's register holds a variable object, which compiled code must from now on expect. */
  markBoxed(register: number): void {
    this.expectBoxed(register);
    if (this.tiering === undefined) return;
    this.tiering.discard();
    this.interp?.disturbFrames(this);
  }

  /** The same, for the JIT, whose next translation knows it already. */
  expectBoxed(register: number): void {
    if (this.boxed[register]) return;
    this.boxed[register] = true;
    this.decoded?.noteBoxed(this, register);
  }

  decodedAt(pc: number): Decoded {
    return (this.decoded ??= new DecodedTable(this.length)).at(pc);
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
      case 6:
        return [from[0], from[1], from[2], from[3], from[4], from[5]];
      case 7:
        return [from[0], from[1], from[2], from[3], from[4], from[5], from[6]];
      case 8:
        return [from[0], from[1], from[2], from[3], from[4], from[5], from[6], from[7]];
      default:
        return from.slice();
    }
  }

  isLocal(register: number): boolean {
    return this.template[register] !== UNBOUND;
  }

  /** The name of a register that is looked up. */
  lookup(register: number): Name {
    const lookups = (this.lookups ??= new Array<Name | undefined>(this.names.length).fill(undefined));
    return (lookups[register] ??= new Name(this.names[register]));
  }

  /** Whether a new frame may run it in a namespace. */
  fits(interp: Interpreter, namespace: Namespace): boolean {
    if (this.resolver === namespace.resolver && this.epoch === interp.bindings.epoch) return true;
    if (this.interp !== interp || this.detours !== undefined || !this.holdsIn(interp, namespace)) return false;
    this.resolver = namespace.resolver;
    this.epoch = interp.bindings.epoch;
    return true;
  }

  /** Itself or a copy for another interpreter, if that `fits`. */
  reusedIn(interp: Interpreter, namespace: Namespace): Bytecode | undefined {
    if (this.interp === interp) return this.fits(interp, namespace) ? this : undefined;
    const mayCopy = this.isPortable && this.detours === undefined && this.holdsIn(interp, namespace);
    return mayCopy ? this.copyFor(interp) : undefined;
  }

  private holdsIn(interp: Interpreter, namespace: Namespace): boolean {
    const { assumptions } = this;
    if (this.inlined !== (interp.inliningHolds === 0)) return false;
    for (let at = 0; at < assumptions.length; at++) {
      const { name, definition, version } = assumptions[at];
      const binding = interp.bindings.bind(namespace, name);
      if (binding?.command?.definition !== definition || binding.command.version !== version) return false;
      binding.assumed = true;
    }
    return true;
  }

  /** It shares what never changes. */
  copyFor(interp: Interpreter | undefined): Bytecode {
    const copy = new Bytecode(interp, this.kind, this.source);
    copy.instructions = this.instructions.slice();
    copy.length = this.length;
    copy.constants = this.constants.map((item) => (item instanceof InstructionCache ? item.blank() : item));
    copy.names = this.names;
    copy.locals = this.locals;
    copy.template = this.template;
    copy.sites = this.sites;
    copy.assumptions = this.assumptions;
    copy.boxed = this.boxed.slice();
    copy.parameters = this.parameters;
    copy.prelinked = this.prelinked;
    copy.changesParameters = this.changesParameters;
    copy.shape = this.shape;
    copy.inlined = this.inlined;
    copy.budget = thresholdOf(copy);
    return copy;
  }

  /** If an assumption has failed where a frame runs it, sends each command that depends on any by way of its source. */
  revalidate(interp: Interpreter, namespace: Namespace): void {
    if (this.detours !== undefined || this.assumptions.length === 0 || this.fits(interp, namespace)) return;
    this.detours = new Map();
    this.resolver = undefined;
    this.tiering?.discard();
    for (const site of this.sites) {
      if (!(site instanceof CommandSite) || !site.assumes || site.destination === undefined) continue;
      if (this.detours.has(site.start)) continue;
      const script = new Literal(site.text, site.source, site.from);
      this.detours.set(site.start, { site, script, op: this.instructions[site.start] });
      this.instructions[site.start] = Op.Detour;
      this.decodedAt(site.start).shortcut = Shortcut.Decode;
    }
  }

  /** Where the instruction after the one at `pc` starts. */
  after(pc: number): number {
    return pc + instructionLength(this.instructions, pc, this.detours?.get(pc)?.op);
  }

  /** The innermost site around an instruction. A frame that is on a detour has the complement of its pc. */
  siteAt(pc: number): Site | undefined {
    if (this.walk !== undefined) return this.walk.site;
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

const WALKING: number[] = [Op.Walk, 0, Op.Jump, 0, 0, 0, 0];
const WALKING_DECODED = new DecodedTable(WALKING.length);
const WALKING_TEMPLATE: Register[] = [undefined];
const NO_INSTRUCTIONS: number[] = [];
const NO_NAMES: readonly string[] = [];
const NO_LOCALS: ReadonlyMap<string, number> = new Map();

/** The code of frames that have none: the root, and continuations. */
export const NO_CODE = new Bytecode(undefined, 'native', new Literal(''));

/** The code of a frame that evaluates a list as one command, and waits for that to end. */
export const INVOCATION = new Bytecode(undefined, 'invocation', new Literal(''));
