/** A `ref` that gives its element the focus as it appears. The attribute `autofocus` does that only once in a page's life. */
export function takeFocus(element: HTMLElement | null): void {
  if (element instanceof HTMLInputElement) element.selectionStart = element.value.length;
  element?.focus();
}
