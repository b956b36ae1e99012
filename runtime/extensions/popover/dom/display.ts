/** Draws a desktop in a page, and feeds it the user's input. */
import type { Desktop } from '../desktop.js';
import { type Display, type Popover, type Rectangle, type View, isWithin } from '../model.js';
import type { Box } from '../placement.js';
import { caretRectangle } from './caret.js';
import { box } from './elements.js';
import { Panel } from './panel.js';
import { STYLE } from './style.js';
import { type ViewEvents, createViewElement, nameField, updateViewElement } from './views.js';

export class PageDisplay implements Display {
  /** Covers the page, and holds all that is drawn. */
  private readonly layer = box('page');
  private readonly sheet = new CSSStyleSheet();
  /** `#private`, so that the memory limit does not count the embedder's page. */
  readonly #tree: Document | ShadowRoot;
  private readonly elements = new Map<View | undefined, HTMLElement>();
  private readonly panels = new Map<Popover, Panel>();
  /** What each element of a view or a popover stands for. */
  private readonly owners = new WeakMap<EventTarget, View | Popover>();
  private readonly lifetime = new AbortController();
  /** Ends the listeners that open popovers need. Undefined while none is open. */
  private watch: AbortController | undefined = undefined;
  private pointer: DOMRect | undefined = undefined;
  private topRoot = 0;
  private isDrawing = false;

  constructor(
    private readonly desktop: Desktop,
    page: HTMLElement,
  ) {
    const { signal } = this.lifetime;
    this.#tree = page.isConnected ? (page.getRootNode() as ShadowRoot) : document;
    this.sheet.replaceSync(STYLE);
    this.#tree.adoptedStyleSheets.push(this.sheet);
    // A body that is not positioned stands for the first screenful, as it is often no taller than its text.
    if (page !== document.body && page !== document.documentElement) {
      const { position } = page.style;
      if ((getComputedStyle(page).position || 'static') === 'static') page.style.position = 'relative';
      signal.onabort = () => (page.style.position = position);
    }
    page.append(this.layer);
    this.elements.set(undefined, this.layer);
    for (const type of ['pointermove', 'pointerup'] as const) {
      document.addEventListener(type, ({ x, y }) => (this.pointer = new DOMRect(x, y)), { capture: true, signal });
    }
  }

  drawView(view: View, changes: Partial<View>): void {
    const events: ViewEvents = {
      press: () => this.desktop.press(view),
      activate: () => this.outsideDrawing(() => this.desktop.activate(view)),
    };
    this.draw(() => {
      const drawn = this.elements.get(view) ?? this.adopt(view, createViewElement(view, events));
      updateViewElement(drawn, view, changes, events);
      if (changes.visible) drawn.style.zIndex = String(++this.topRoot);
      if ('parent' in changes && !this.isContent(view)) this.attach(view, drawn);
      nameField(drawn);
      nameField(drawn.nextElementSibling);
      for (const [popover] of this.panels) {
        if (view === popover.content || isWithin(popover.target.anchor, view)) this.refresh(popover);
      }
    });
  }

  eraseView(view: View): void {
    this.draw(() => this.elements.get(view)?.remove());
    this.elements.delete(view);
  }

  drawPopover(popover: Popover, isShowing = false): void {
    this.draw(() => {
      if (popover.state === 'closed') {
        this.panels.get(popover)?.close();
        this.panels.delete(popover);
      } else this.refresh(popover, isShowing);
    });
    if (this.panels.size > 0) this.watch ??= this.startWatching();
    else this.stopWatching();
  }

  pageBounds(): Rectangle {
    return [0, 0, this.layer.offsetWidth, this.layer.offsetHeight];
  }

  currentPosition(): Rectangle {
    const spot = caretRectangle() ?? this.pointer;
    const { left, bottom } = this.layer.getBoundingClientRect();
    return spot ? [spot.left - left, bottom - spot.bottom, 0, spot.height] : [0, 0, 0, 0];
  }

  dispose(): void {
    const tree = this.#tree;
    this.stopWatching();
    this.lifetime.abort();
    this.draw(() => this.layer.remove());
    tree.adoptedStyleSheets = tree.adoptedStyleSheets.filter((sheet) => sheet !== this.sheet);
  }

  private draw(work: () => void): void {
    this.isDrawing = true;
    try {
      work();
    } finally {
      this.isDrawing = false;
    }
  }

  /** A field commits its edit when drawing takes the focus from it, and no script may run just then. */
  private outsideDrawing(action: () => void): void {
    if (this.isDrawing) queueMicrotask(action);
    else action();
  }

  private adopt(view: View, drawn: HTMLElement): HTMLElement {
    drawn.dataset.tclvmToken = view.token;
    this.elements.set(view, drawn);
    this.owners.set(drawn, view);
    if (view.kind === 'Root') this.layer.append(drawn);
    return drawn;
  }

  private isContent(view: View): boolean {
    return [...this.panels.keys()].some((popover) => popover.content === view);
  }

  private attach({ parent }: View, drawn: HTMLElement): void {
    const outer = parent && this.elements.get(parent);
    const holder = parent?.kind === 'Root' ? outer?.lastElementChild : outer;
    if (!holder) drawn.remove();
    else if (drawn.parentNode !== holder) holder.appendChild(drawn);
  }

  private refresh(popover: Popover, isShowing = false): void {
    const content = popover.content && this.elements.get(popover.content);
    if (!content) return;
    const panel = this.panels.get(popover) ?? this.open(popover);
    panel.update(content);
    if (isShowing) panel.raise();
    panel.position(this.areaOf(popover), isShowing);
    if (isShowing) panel.takeFocus();
  }

  private open(popover: Popover): Panel {
    const panel = new Panel(popover, this.desktop);
    this.panels.set(popover, panel);
    this.owners.set(panel.element, popover);
    this.layer.append(panel.element);
    return panel;
  }

  /** Undefined for a popover that points at nothing on the screen. */
  private areaOf({ state, target: { anchor, area } }: Popover): Box | undefined {
    const bounds = state === 'shown' && this.elements.get(anchor)?.getClientRects()[0];
    if (!bounds) return undefined;
    const [left, bottom, width, height] = area ?? [0, 0, bounds.width, bounds.height];
    return [bounds.left + left, bounds.bottom - bottom - height, width, height];
  }

  private startWatching(): AbortController {
    const watch = new AbortController();
    const options = { capture: true, signal: watch.signal };
    const follow = (): void => this.panels.forEach((panel, popover) => panel.position(this.areaOf(popover)));
    const press = (event: Event): void => {
      const owners = event.composedPath().map((target) => this.owners.get(target));
      this.desktop.press(owners.find(Boolean));
    };
    const escape = ({ key, isComposing }: KeyboardEvent): void => {
      if (key === 'Escape' && !isComposing) this.desktop.escape();
    };
    document.addEventListener('pointerdown', press, options);
    document.addEventListener('keydown', escape, options);
    for (const tree of [document, this.#tree]) tree.addEventListener('scroll', follow, options);
    addEventListener('resize', follow, options);
    const observer = new ResizeObserver(follow);
    observer.observe(this.layer);
    watch.signal.onabort = () => observer.disconnect();
    return watch;
  }

  private stopWatching(): void {
    this.watch?.abort();
    this.watch = undefined;
  }
}
