/** Views and popovers as plain state, which is the same on every host. */
import type { Predicate } from '../predicate/index.js';

/** In CSS pixels, from the lower-left corner of a view. */
export type Rectangle = readonly [left: number, bottom: number, width: number, height: number];
export type Size = readonly [width: number, height: number];
export type ViewClass = 'Root' | 'View' | 'Button' | 'TextField' | 'PredicateEditor';
export type KeyType = 'string' | 'number' | 'date';

export const enum Edge {
  Left,
  Bottom,
  Right,
  Top,
}

export const enum Behavior {
  ApplicationDefined,
  Transient,
  SemiTransient,
}

/** A command prefix, as it was written and as its words. */
export interface Callback {
  readonly text: string;
  readonly words: readonly string[];
}

const NO_CALLBACK: Callback = { text: '', words: [] };

export const ALWAYS: Predicate = { kind: 'constant', value: true };

/** It has the fields of every class, and uses those of its own. */
export class View {
  token = '';
  frame: Rectangle = [0, 0, 100, 100];
  parent: View | undefined = undefined;
  readonly children = new Set<View>();
  /** Only ever true of a live root. */
  visible = false;
  title = '';
  command = NO_CALLBACK;
  text = '';
  editable = true;
  predicate = ALWAYS;
  keys: ReadonlyMap<string, KeyType> = new Map();

  constructor(readonly kind: ViewClass) {}
}

/** Where a popover points. */
export interface Target {
  /** Undefined for the page. */
  readonly anchor?: View;
  /** Undefined for the anchor's bounds, whatever they become. */
  readonly area?: Rectangle;
  readonly edge: Edge;
}

export class Popover {
  token = '';
  state: 'closed' | 'shown' | 'detached' = 'closed';
  animates = true;
  behavior = Behavior.Transient;
  closeProc = NO_CALLBACK;
  detachable = false;
  oneShot = false;
  /** That of the latest `show`. */
  rect: Rectangle = [0, 0, 0, 0];
  target: Target = { edge: Edge.Bottom };
  /** Undefined until it is set. */
  size: Size | undefined = undefined;
  content: View | undefined = undefined;
}

/** What draws the state. It is told after each change, and runs no script while it draws. */
export interface Display {
  drawView(view: View, changes: Partial<View>): void;
  eraseView(view: View): void;
  /** Brings its element into being, up to date or to an end. `isShowing` also raises it. */
  drawPopover(popover: Popover, isShowing?: boolean): void;
  pageBounds(): Rectangle;
  /** The text caret, or else the pointer, within the page. */
  currentPosition(): Rectangle;
  dispose(): void;
}

export function sizeOf({ size, content }: Popover): Size {
  return size ?? (content ? [content.frame[2], content.frame[3]] : [0, 0]);
}

/** The view that holds this one and has no parent: a root, a popover's content or a loose view. */
export function outermost(view: View): View {
  while (view.parent) view = view.parent;
  return view;
}

/** A view counts as within itself. */
export function isWithin(view: View | undefined, container: View | undefined): boolean {
  while (view && view !== container) view = view.parent;
  return view !== undefined;
}
