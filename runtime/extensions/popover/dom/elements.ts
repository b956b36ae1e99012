/** Making elements. A string child is a text node, so no text is ever read as HTML. */

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function box(name: string, ...children: (Node | string)[]): HTMLDivElement {
  return element('div', { className: `tclvm-${name}` }, ...children);
}

/** A button that shows a symbol, and has `label` for its name and its tooltip. */
export function symbolButton(symbol: string, label: string, onclick: () => void): HTMLButtonElement {
  return element(
    'button',
    { type: 'button', className: 'tclvm-symbol', ariaLabel: label, title: label, onclick },
    symbol,
  );
}

export function setPixels(target: HTMLElement, lengths: Readonly<Record<string, number>>): void {
  for (const name in lengths) target.style.setProperty(name, `${lengths[name]}px`);
}

/** Looks into shadow trees. */
export function focusedElement(): HTMLElement | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused as HTMLElement | null;
}
