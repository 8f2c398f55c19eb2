/** Shows a sentence on the plate, or takes it away. It may come with a way back to the fern. */
export function notify(plate: HTMLElement, words = "", offersWayBack = false): void {
  const [status, button] = plate.querySelectorAll<HTMLElement>(".notice > *");
  if (status.textContent !== words) status.textContent = words;
  if (!offersWayBack && button === document.activeElement) {
    plate.querySelector<HTMLElement>(".stage")!.focus({ preventScroll: true });
  }
  button.hidden = !offersWayBack;
}
