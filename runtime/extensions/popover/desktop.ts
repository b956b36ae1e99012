/** One interpreter's views and popovers, and the rules by which commands and input change them. */
import type { Interp } from '../../api/index.js';
import {
  Behavior,
  type Callback,
  type Display,
  Popover,
  type Rectangle,
  type Target,
  type View,
  isWithin,
  outermost,
} from './model.js';
import { Tokens, popoverError } from './tokens.js';

export class Desktop {
  readonly views = new Tokens<View>('view');
  readonly popovers = new Tokens<Popover>('popover');
  display: Display | undefined = undefined;
  /** What runs callbacks: undefined before the package is loaded, and once the interpreter is gone. */
  tcl: Interp | undefined = undefined;

  changeView(view: View, changes: Partial<View>): void {
    if ('parent' in changes && changes.parent !== view.parent) {
      view.parent?.children.delete(view);
      changes.parent?.children.add(view);
    }
    Object.assign(view, changes);
    this.display?.drawView(view, changes);
    this.closeStranded();
  }

  deleteView(view: View): void {
    view.parent?.children.delete(view);
    view.parent = undefined;
    view.visible = false;
    const doomed = [view];
    for (const each of doomed) {
      for (const child of each.children) doomed.push(child);
      this.views.delete(each.token);
      this.display?.eraseView(each);
    }
    for (const popover of this.popovers.values()) if (popover.content === view) popover.content = undefined;
    this.closeStranded();
  }

  changePopover(popover: Popover, changes: Partial<Popover>): void {
    Object.assign(popover, changes);
    if (popover.content) this.display?.drawPopover(popover);
    else this.close(popover);
  }

  deletePopover(popover: Popover): void {
    this.popovers.delete(popover.token);
    popover.state = 'closed';
    this.display?.drawPopover(popover);
  }

  /** Fails if a popover other than `asker` has the view on display. */
  requireAvailable(view: View, asker: Popover): void {
    for (const other of this.popovers.values()) {
      if (other === asker || other.content !== view || other.state === 'closed') continue;
      throw popoverError('STATE', `${view.token} is on display in ${other.token}`);
    }
  }

  show(popover: Popover, target: Target): void {
    const { anchor, area } = target;
    if (!popover.content) throw popoverError('STATE', `${popover.token} has no content view`);
    this.requireAvailable(popover.content, popover);
    if (anchor && !outermost(anchor).visible) throw popoverError('STATE', `${anchor.token} is not in a visible root`);
    if (popover.state !== 'detached') {
      popover.state = 'shown';
      popover.target = target;
      popover.rect = area ?? this.boundsOf(anchor);
    }
    this.display?.drawPopover(popover, true);
  }

  close(popover: Popover): void {
    if (popover.state === 'closed') return;
    popover.state = 'closed';
    this.display?.drawPopover(popover);
    this.callBack(popover.closeProc, popover.token);
    if (popover.oneShot) this.deletePopover(popover);
  }

  /** The pointer goes down on a view, on a popover's background or, given neither, on the bare page. */
  press(pressed?: View | Popover): void {
    const view = pressed instanceof Popover ? pressed.content : pressed;
    const top = view && outermost(view);
    this.closeEach(({ state, behavior, content, target: { anchor } }) => {
      if (state !== 'shown' || top === content) return false;
      if (behavior !== Behavior.SemiTransient) return behavior === Behavior.Transient;
      return anchor !== undefined && top === outermost(anchor) && !isWithin(view, anchor);
    });
  }

  escape(): void {
    this.closeEach(({ state, behavior }) => state === 'shown' && behavior !== Behavior.ApplicationDefined);
  }

  drag(popover: Popover): void {
    if (popover.state === 'shown' && popover.detachable) this.changePopover(popover, { state: 'detached' });
  }

  /** The user has clicked a button or made an edit. */
  activate(view: View): void {
    if (this.views.has(view.token)) this.callBack(view.command, view.token);
  }

  /** The script may change anything here. */
  private callBack({ words }: Callback, token: string): void {
    try {
      if (words.length > 0) this.tcl?.eval([...words, token]);
    } catch (error) {
      this.tcl?.reportError(error);
    }
  }

  private boundsOf(anchor: View | undefined): Rectangle {
    return anchor ? [0, 0, anchor.frame[2], anchor.frame[3]] : (this.display?.pageBounds() ?? [0, 0, 800, 600]);
  }

  private closeStranded(): void {
    this.closeEach(
      ({ state, content, target: { anchor } }) =>
        state !== 'closed' && (!content || (state === 'shown' && anchor !== undefined && !outermost(anchor).visible)),
    );
  }

  /** Spares a popover that a callback shows meanwhile, or moves out of harm's way. */
  private closeEach(isDue: (popover: Popover) => boolean): void {
    for (const popover of [...this.popovers.values()].filter(isDue)) if (isDue(popover)) this.close(popover);
  }
}
