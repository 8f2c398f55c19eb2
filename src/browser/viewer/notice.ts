/** Shows a sentence on the plate. It may come with a button that leads back to the fern. */
export function showNotice(
  plate: HTMLElement,
  message: string,
  { hasBackButton = false } = {},
): void {
  const [status, backButton] = plate.querySelectorAll<HTMLElement>(".notice > *");
  // A screen reader would read the same sentence out again.
  if (status.textContent !== message) status.textContent = message;
  // Hiding a button that has the focus would take the keyboard away from the plate.
  if (!hasBackButton && backButton === document.activeElement) {
    plate.querySelector<HTMLElement>(".stage")!.focus({ preventScroll: true });
  }
  backButton.hidden = !hasBackButton;
}

export function clearNotice(plate: HTMLElement): void {
  showNotice(plate, "");
}
