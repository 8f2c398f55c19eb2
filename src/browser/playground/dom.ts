export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** An element that the playground's markup is known to have. */
export function elementIn<Kind extends Element = HTMLElement>(
  root: Element,
  selector: string,
): Kind {
  return root.querySelector<Kind>(selector)!;
}

/** Buttons and selects are typed as inputs, whose members they share. */
export function controlNamed(root: Element, name: string): HTMLInputElement {
  return elementIn(root, `[name=${name}]`);
}

/** Sets the text of a live region. Setting the same text again would make a screen reader repeat it. */
export function announce(region: Element, text: string): void {
  if (region.textContent !== text) region.textContent = text;
}
