/** The element of one popover, from when it is shown until it closes. */
import type { Desktop } from '../desktop.js';
import { type Popover, type Size, sizeOf } from '../model.js';
import { type Box, keepInViewport, place } from '../placement.js';
import { box, focusedElement, setPixels, symbolButton } from './elements.js';

const FADE_MILLISECONDS = 150;
/** How far a popover is dragged before it tears off. */
const TEAR_PIXELS = 10;
const CONTROLS = 'button,input,select,label';

function viewportSize(): Size {
  // In quirks mode the root element is as tall as its content.
  const { clientWidth, clientHeight } = document.scrollingElement ?? document.documentElement;
  return [clientWidth, clientHeight];
}

export class Panel {
  private readonly body = box('body');
  private readonly arrow = box('arrow');
  readonly element = box('popover', this.arrow, this.body);
  /** What had the focus before. It is `#private` so that the memory limit does not count it. */
  readonly #opener = focusedElement();
  private corner: readonly number[] | undefined = undefined;

  constructor(
    private readonly popover: Popover,
    private readonly desktop: Desktop,
  ) {
    // As a manual popover it is in the top layer, where nothing clips or covers it, and the browser never closes it.
    Object.assign(this.element, { role: 'dialog', tabIndex: -1, popover: 'manual' });
    this.element.dataset.tclvmToken = popover.token;
    this.element.onpointerdown = (event) => this.startDrag(event);
  }

  update(content: HTMLElement): void {
    const { element, body, popover } = this;
    const [width, height] = sizeOf(popover);
    const isDetached = popover.state === 'detached';
    if (content.parentNode !== body) body.replaceChildren(content);
    setPixels(body, { width, height });
    element.ariaLabel = popover.target.anchor?.title || 'Popover';
    element.classList.toggle('tclvm-draggable', isDetached || popover.detachable);
    if (!isDetached || !this.arrow.parentNode) return;
    element.classList.add('tclvm-detached');
    delete element.dataset.edge;
    this.arrow.replaceWith(symbolButton('×', 'Close', () => this.desktop.close(popover)));
    this.animate({ opacity: [0.7, 1] });
  }

  raise(): void {
    const { element } = this;
    if (!element.isConnected) return;
    element.togglePopover(false);
    element.togglePopover(true);
  }

  /** Points at `area`, or stays where it is if it is detached. */
  position(area: Box | undefined, isShowing = false): void {
    const { element, corner } = this;
    if (area) {
      const placement = place(area, this.size(), this.popover.target.edge, viewportSize());
      element.dataset.edge = String(placement.edge);
      setPixels(element, { '--arrow': placement.arrow });
      this.moveTo(placement.corner);
    } else if (corner) this.moveTo(corner);
    if (!isShowing) return;
    const offset = corner?.map((start, axis) => `${start - (this.corner ?? corner)[axis]}px`).join(' ');
    this.animate(offset ? { translate: [offset, '0 0'] } : { opacity: [0, 1] });
  }

  takeFocus(): void {
    if (this.hasFocus()) return;
    const control = this.body.querySelector<HTMLElement>('button:enabled,select,input:not([readonly])');
    (control ?? this.element).focus({ preventScroll: true });
  }

  /** What fades is an inert copy of the content, as the content itself may be shown elsewhere at once. */
  close(): void {
    const { element, body } = this;
    if (this.hasFocus() || focusedElement() === document.body) this.#opener?.focus({ preventScroll: true });
    const fade = this.animate({ opacity: [1, 0] });
    const content = body.firstElementChild;
    content?.remove();
    if (!fade) return element.remove();
    if (content) body.append(lifelessCopy(content));
    delete element.dataset.tclvmToken;
    Object.assign(element, { inert: true, role: null, ariaHidden: 'true' });
    fade.onfinish = fade.oncancel = () => element.remove();
  }

  private hasFocus(): boolean {
    return this.element.contains(focusedElement());
  }

  private size(): Size {
    return [this.element.offsetWidth, this.element.offsetHeight];
  }

  private moveTo(corner: readonly number[]): void {
    const [left, top] = (this.corner = keepInViewport(corner, this.size(), viewportSize()));
    setPixels(this.element, { left, top });
  }

  private animate(keyframes: PropertyIndexedKeyframes): Animation | undefined {
    if (!this.popover.animates || matchMedia('(prefers-reduced-motion)').matches) return undefined;
    return this.element.animate(keyframes, { duration: FADE_MILLISECONDS, easing: 'ease-out' });
  }

  private startDrag(start: PointerEvent): void {
    const { element, popover, corner } = this;
    const target = start.target as Element;
    const isDetached = (): boolean => popover.state === 'detached';
    const isScrollBar = start.offsetX > target.clientWidth || start.offsetY > target.clientHeight;
    if (start.button || !corner || isScrollBar || target.closest(CONTROLS)) return;
    if (isDetached()) this.raise();
    else if (!popover.detachable) return;
    element.setPointerCapture(start.pointerId);
    element.onlostpointercapture = () => (element.onpointermove = null);
    element.onpointermove = ({ x, y }) => {
      if (Math.hypot(x - start.x, y - start.y) > TEAR_PIXELS) this.desktop.drag(popover);
      if (isDetached()) this.moveTo([corner[0] + x - start.x, corner[1] + y - start.y]);
    };
  }
}

function lifelessCopy(content: Element): Element {
  const copy = content.cloneNode(true) as Element;
  const menus = content.querySelectorAll('select');
  copy.querySelectorAll('select').forEach((menu, at) => (menu.value = menus[at].value));
  for (const each of [copy, ...copy.querySelectorAll('*')]) each.removeAttribute('data-tclvm-token');
  return copy;
}
