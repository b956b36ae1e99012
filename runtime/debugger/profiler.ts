/** Timing calls. Each moment is charged to one path of calls; a suspended coroutine is charged nothing. */
import type { Coroutine } from '../../vm/coroutine.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Procedure } from '../../vm/procedure.js';
import type { Literal } from '../../vm/values/literal.js';
import { listenToCalls, nameOfCall } from './calls.js';

/** A proc, method or lambda. Those of one name count as one. */
export interface Routine {
  readonly name: string;
  readonly body: Literal | undefined;
  calls: number;
}

/** A routine, as reached by one path of calls. */
export class CallNode {
  readonly children = new Map<Routine, CallNode>();
  /** Milliseconds. */
  selfTime = 0;

  constructor(readonly routine: Routine) {}

  child(routine: Routine): CallNode {
    let node = this.children.get(routine);
    if (node === undefined) this.children.set(routine, (node = new CallNode(routine)));
    return node;
  }
}

/** A coroutine that is running, and where its calls start in the path. */
interface Segment {
  readonly coroutine: Coroutine;
  readonly start: number;
}

export class Profiler {
  private readonly root = new CallNode({ name: '(global)', body: undefined, calls: 1 });
  private readonly path = [this.root];
  private readonly segments: Segment[] = [];
  /** The calls under way in each suspended coroutine, outermost first. */
  private readonly suspended = new WeakMap<Coroutine, Routine[]>();
  private readonly byName = new Map<string, Routine>();
  private readonly byProcedure = new WeakMap<Procedure, Routine>();
  private readonly stopListening: () => void;
  private since: number;

  /** It starts at once. */
  constructor(
    private readonly interp: Interpreter,
    private readonly clock = (): number => performance.now(),
  ) {
    this.since = clock();
    this.stopListening = listenToCalls(interp, { entered: (call) => this.enter(call), switched: () => this.update() });
  }

  /** Stops, and gives the tree of calls. */
  finish(): CallNode {
    this.update();
    this.stopListening();
    return this.root;
  }

  private enter(call: Frame): void {
    const routine = this.routineOf(call);
    routine.calls++;
    this.update();
    this.descend(routine);
    call.ensureEpilogue().actions.push(this.leave);
  }

  private readonly leave = (): void => {
    this.update();
    if (this.path.length > (this.segments.at(-1)?.start ?? 1)) this.path.pop();
  };

  private descend(routine: Routine): void {
    this.path.push(this.path[this.path.length - 1].child(routine));
  }

  /** Charges the time since the last event, and makes the path agree with the coroutines that are running. */
  private update(): void {
    const { path, segments } = this;
    const time = this.clock();
    path[path.length - 1].selfTime += time - this.since;
    this.since = time;
    for (let top; (top = segments.at(-1)) !== undefined && !top.coroutine.running; segments.pop()) {
      const routines = path.splice(top.start).map((node) => node.routine);
      this.suspended.set(top.coroutine, routines);
    }
    const { coroutine } = this.interp;
    if (coroutine === undefined || coroutine === segments.at(-1)?.coroutine) return;
    segments.push({ coroutine, start: path.length });
    for (const routine of this.suspended.get(coroutine) ?? []) this.descend(routine);
  }

  private routineOf(call: Frame): Routine {
    const procedure = call.procedure as Procedure;
    const known = this.byProcedure.get(procedure);
    if (known !== undefined) return known;
    const name = nameOfCall(call);
    const routine = this.byName.get(name) ?? { name, body: procedure.body, calls: 0 };
    this.byName.set(name, routine);
    this.byProcedure.set(procedure, routine);
    return routine;
  }
}
